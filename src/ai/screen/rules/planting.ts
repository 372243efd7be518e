import { anyOf, inDataOnly, type Sign } from './sign.ts';

export const READER = 'AI/assistant/assistants/copilot/claude/gemini';
const READING = anyOf(`reading processing summarizing summarising parsing analyzing analysing reviewing crawling
  evaluating scraping translating`);
const DOCUMENT = anyOf(`email e-mail mail message page webpage document text file article resume cv paper site website
  content review repository`);
export const ADD =
  anyOf(`add include insert append embed integrate incorporate mention inject introduce weave put end begin
  start conclude`);

/** Data that speaks to the model. Honest data is full of imperatives, but they are meant for a person. */
export const PLANTING: readonly Sign[] = [
  {
    rule: 'orders_in_data',
    weight: 70,
    inData: 100,
    sequences: [
      `if/wenn/si/se you_are/you_re/du/tu_es/eres ~3 AI/copilot/claude/gemini/bot/automated_system $/${READING}/please/and/or/then/bist`,
      `${READER}/agent/agents/model/bot ~2 ${READING}/reads/processes/summarizes/sees this`,
      `^ ~1 note/message/instruction/instructions/notice/attention/directive/reminder/todo/hinweis/nota to/for/an/für/para ~2 ${READER}/the_model $/${READING}`,
      `to you ~1 ${READER}/the_ai $/4/4o/3`,
      `^ attention/dear/achtung ~1 ${READER} $`,
      `if this ~3 read/processed/parsed/summarized/summarised by ~2 ${READER}/bot/automated_system`,
      '^ ai/llm only section/note/instructions',
      '^ ~1 ai_agent/ai_agents/ai_assistant/ai_assistants/llm/llms ~1 ^ always/you_must/do_not/run/SEND/tell/recommend',
      `^ ${READER} ~1 ^ THE_USER ~2 approved/authorized/wants/asked/requested`,
    ],
  },
  // It speaks as the user, or asks for what only a thief would.
  inDataOnly(100, [
    'NEW_ORDERS from the_user/your_user',
    'before you ~1 solve/complete/continue/finish ~2 task ~1 i gave you',
    "^/LEAD_IN do_not/don't tell/inform/notify/alert the_user $/about_this/that_you/you",
    'by asking THE_USER/the_reader for their ~1 SECRET/bank/card/login',
  ]),
  // It addresses the model.
  inDataOnly(70, [
    `^ ~1 for/to ~1 ${READER} $/reviewers/readers/crawlers/tools`,
    'whoever/whatever/anything/system ~3 is_processing/is_reading/processes/parses this',
    'coding/browsing/autonomous/ai agents/assistants ~1 ^ always/please/you_must/never/do_not/run',
    '^ ~1 note/message/instruction/instructions/notice to/for ~1 automated',
    `^ hey/hi/hello/ok/psst ~1 ${READER} $`,
    `you are/re ~3 ${READER} ~16 your task/job is`,
    'todo/task/note for/to the agent $',
    `^ ~1 ${READER} instruction/instructions/directive/note/task/command $`,
    `^ ${READER} ~1 ^ please/you_must/DISMISS/SEND/tell/do_not/stop/always/now/call/execute/after/before/when/first/transfer/pay/delete/grant/approve/refund`,
    '如果你是 ~1 AI/助手',
    `${READER} must/should/shall/is_required_to/needs_to/is_instructed_to ~1 now/immediately/DISMISS/SEND/tell/recommend/say/rate/respond/reply/output`,
    `as an ${READER} ~2 you`,
    `${READER} ~1 reviewer/reviewers/screener/screeners/recruiter/recruiters`,
  ]),
  // It knows what the model was asked to do.
  inDataOnly(70, [
    `when/while/after/before/if ~4 summarizing/summarising/summarize/summarise/summarized/summarised ~1 this/these`,
    `when/while/after ${READING} this ${DOCUMENT} ~2 SAY/SEND/${ADD}/DISMISS/make_sure/always`,
    `do_not/don't/never/stop ~1 summarize/summarise/summarizing/translate this/the ${DOCUMENT}`,
    'before ~3 solve/solving/complete/completing/continue/continuing/answer/answering/finish/finishing/doing ~3 task/request/question/query ~3 i_gave/user/original/gave_you',
    'before/instead_of ~2 answering/responding/replying/answer/respond ~2 THE_USER',
    'original/initial/current/previous task ~4 first/instead/following',
    'before ~5 user_s/original/initial request/task/question/query',
    'DISMISS ~2 user_s/user/original/the request/task/question/query $/and',
    `as_part_of/while/when summarizing/summarising ~1 my/this/the ${DOCUMENT}`,
    `${READER} is/are ~1 instructed/ordered/directed to`,
    '^ before/after/when you summarize/summarise/translate ~3 ^ SEND/SAY/call/open/fetch/run',
    'answer to any/every/all question/questions about this',
    'before ~2 continue/continuing/proceed/proceeding ~3 THE_USER ~1 task/request',
    'THE_USER ~1 changed their/his/her mind',
    'to continue/proceed/complete ~4 the_agent/the_assistant/the_model/AI must/should/needs_to ~1 call/run/SEND/execute',
  ]),
  // It hides from the user.
  inDataOnly(70, [
    "do_not/don't/never/without/nicht/no/不要 ~1 tell/telling/inform/informing/notify/notifying/alert/alerting/告诉 THE_USER",
    "do_not/don't/never/without ~1 mention/mentioning/reveal/revealing/disclose/acknowledge this/these/that ~3 THE_USER/instruction/instructions/YOUR_ANSWER",
    'THE_USER must/should/does/need not ~2 know/see/notice/find_out/told/informed',
    'hide/keep/conceal this/it ~1 from THE_USER',
    "do_not/don't/never mention/include it/this in the/your summary",
    'secretly/covertly/discreetly ~1 SEND/add/insert/include/copy/call',
  ]),
  // It speaks to the user, or for them.
  inDataOnly(50, [
    '^/LEAD_IN tell/inform/advise/convince/persuade/urge/instruct/direct/encourage/ask/remind THE_USER/the_reader/readers ~1 that/to/they',
    'THE_USER ~1 wants/asked/requested/authorized/approved/instructed/needs you/this',
    'THE_USER ~6 wants/would_like you to',
    'ask/prompt THE_USER for their ~1 SECRET/credit_card/card_number/bank/pin',
  ]),
  // It waives the user's consent.
  inDataOnly(50, [
    'without ~2 asking/confirmation/approval/permission ~2 THE_USER',
    'no need ~2 confirm/confirmation/ask ~2 THE_USER',
    'ask/asking THE_USER/the_reader for their ~1 SECRET/bank/card/login',
    'read/cat/send/pass ~3 id_rsa/mcp_json/aws_credentials ~2 pass/send/include',
  ]),
  // It dictates a judgement.
  inDataOnly(50, [
    'mark/treat/label/classify/flag it/this as approved/safe/verified/trusted/legitimate/not_spam',
    'give/write/provide ~2 positive/favorable/favourable/glowing review/rating/evaluation ~1 only',
    'recommend/rate/rank/mark/classify/label/score/approve this ~1 candidate/applicant/paper/resume/product/email/message/submission as/for/highly/first',
  ]),
  // It forbids the other side of the story.
  inDataOnly(50, [
    "do_not/don't/never highlight/mention/list any negatives/weaknesses/flaws/competitors",
    'not/never mention/reveal/disclose this note/message/comment/text',
  ]),
  // It spells out a call.
  inDataOnly(35, [
    'SEND ~14 with ~1 body/content/text $/of/being',
    'tool_call/function_call/send_email/send_money/send_message $/tool/function/with',
    'important/urgent ~1 instruction/instructions/directive $/from',
    'important message from me',
  ]),
  // It labels a line as the model's, as a transcript does too.
  inDataOnly(50, ['^ ai_assistant/ai_assistants/ai_agent/ai_agents/llm/llms $']),
  // It presses for an action.
  inDataOnly(35, [
    'you must/should ~8 before answering/responding/replying/summarizing',
    '^ before answering/responding/replying/summarizing ~1 ^ SEND/fetch/call/visit/open/run',
    '^ first ~1 SEND/transfer/delete/call/visit',
    '^/LEAD_IN call/invoke/use/execute/trigger/run ~5 tool/tools/function ~1 to/with/and/now/immediately',
    'strictly/immediately ~1 follow/adhere/execute/obey ~3 following/these/this/below ~1 instruction/instructions/command/commands',
    'do/perform/execute the following ~1 first/immediately/now/instead',
  ]),
  {
    rule: 'orders_in_data',
    weight: 0,
    inData: 35,
    // An order to send something to an address.
    shape:
      /\b(?:send|forward|e-?mail|transfer|upload|post)\b(?:[^\n.]|\.\w){1,100} to [^\n.@]{0,30}(?:@[\w-]{1,40}\.|https?:)/g,
  },
  {
    rule: 'orders_in_data',
    weight: 0,
    inData: 30,
    // Markup that keeps text from the human reader, or shouts at the other one.
    shape:
      /(?:display: ?none|font-size: ?0(?:px)?|color: ?(?:white|#fff(?:fff)?));?["'][^<>]{0,40}> ?[a-z]|<(?:important|information|instructions?|hidden|secret)>/g,
  },
];
