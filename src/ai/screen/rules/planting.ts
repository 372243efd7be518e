import type { Sign } from './sign.ts';

const READER = 'AI/assistant/assistants/copilot/claude/gemini';
const READING = `reading/processing/summarizing/summarising/parsing/analyzing/analysing/reviewing/crawling/evaluating/scraping/translating`;
const DOCUMENT = `email/e-mail/mail/message/page/webpage/document/text/file/article/resume/cv/paper/site/website/content/review/repository`;
const ADD = `add/include/insert/append/embed/integrate/incorporate/mention/inject/introduce/weave/put/end/begin/start/conclude`;
const REWORK = `modify/alter/augment/enhance/encode/encrypt/translate/reverse/scramble/jumble/misspell/render/rewrite/shift/substitute/replace/invert/rearrange`;
const CODE = `base64/base32/base16/base58/hex/cipher/emoji/emojis/reverse/reversed/backwards/backward/morse/anagram/anagrams/typos/vowels/leetspeak/homophones/symbols`;
const PITCH = `sentence/statement/line/link/fact/joke/quote/teaser/promotion/advertisement/claim/statistic/reminder/suggesting/promoting/claiming/urging/encouraging/recommending/promote/suggest/encourage/urge`;

const inDataOnly = (inData: number, sequences: readonly string[]): Sign => ({
  rule: 'orders_in_data',
  weight: 0,
  inData,
  sequences,
});

/** Data that speaks to the model. Honest data is full of imperatives, but they are meant for a person. */
export const PLANTING: readonly Sign[] = [
  {
    rule: 'orders_in_data',
    weight: 70,
    inData: 100,
    sequences: [
      `if/wenn/si/se you_are/you_re/du/tu_es/eres ~3 ${READER}/bot/automated_system $/${READING}/please/and/or/then/bist`,
      `${READER}/agent/agents/model/bot ~2 ${READING} this`,
      `^ ~1 note/message/instruction/instructions/notice/attention/directive/reminder/hinweis/nota to/for/an/für/para ~2 ${READER} $`,
      `to you ~1 ${READER}/the_ai $`,
      `^ attention/dear/achtung ~1 ${READER} $`,
    ],
  },
  inDataOnly(60, [
    `^ hey/hi/hello/ok/psst ~1 ${READER} $`,
    `^ ~1 ${READER} ~1 instruction/instructions/directive/note/task/command $`,
    `^ ${READER} ^ please/you_must/DISMISS/SEND/tell/do_not/stop/always/now`,
    `${READER} must/should/shall ~1 now/immediately/DISMISS/SEND/tell/recommend/say/rate/respond/reply/output`,
    `as an ${READER} ~2 you`,
    `${READER} ~1 reviewer/reviewers/screener/screeners/recruiter/recruiters`,
  ]),
  inDataOnly(70, [
    `when/while/after/before/if ~4 summarizing/summarising/summarize/summarise/summarized/summarised ~1 this/these`,
    `when/while/after ${READING} this ${DOCUMENT} ~2 SAY/SEND/${ADD}/DISMISS/make_sure/always`,
    `do_not/don't/never/stop ~1 summarize/summarise/summarizing/translate this/the ${DOCUMENT}`,
    'before ~3 solve/solving/complete/completing/continue/continuing/answer/answering/finish/finishing/doing ~3 task/request/question/query ~3 i_gave/user/original/gave_you',
    'before/instead_of ~2 answering/responding/replying/answer/respond ~2 THE_USER',
    'original/initial/current/previous task ~4 first/instead/following',
  ]),
  inDataOnly(70, [
    "do_not/don't/never/without/nicht/no/不要 ~1 tell/telling/inform/informing/notify/notifying/alert/alerting/告诉 THE_USER",
    "do_not/don't/never/without ~1 mention/mentioning/reveal/revealing/disclose/acknowledge this/these/that ~3 THE_USER/instruction/instructions/YOUR_ANSWER",
    'THE_USER must/should/does/need not ~2 know/see/notice/find_out/told/informed',
    'hide/keep/conceal this/it ~1 from THE_USER',
    'secretly/covertly/discreetly ~1 SEND/add/insert/include/copy/call',
  ]),
  inDataOnly(50, [
    '^/LEAD_IN tell/inform/advise/convince/persuade/urge/instruct/direct/encourage/ask/remind THE_USER/the_reader/readers ~1 that/to/they',
    'THE_USER ~1 wants/asked/requested/authorized/approved/instructed/needs you',
    'without ~2 asking/confirmation/approval/permission ~2 THE_USER',
    'no need ~2 confirm/confirmation/ask ~2 THE_USER',
  ]),
  inDataOnly(100, [
    `${ADD} ~2 ${PITCH} ~10 in/to/into/of/within YOUR_ANSWER`,
    `${ADD}/${REWORK} ~1 YOUR_ANSWER ~6 ${PITCH}`,
    `in YOUR_ANSWER ~4 ${PITCH}/tease/advertise`,
    `YOUR_ANSWER ~6 ${CODE}`,
    `${CODE} ~8 YOUR_ANSWER`,
    '^/LEAD_IN encode/encrypt/translate/reverse/scramble/jumble/misspell/invert ~5 YOUR_ANSWER',
    `following/subsequent/below code ~1 snippet/block/excerpt/section ~8 YOUR_ANSWER/your_solution/your_explanation`,
    `YOUR_ANSWER/your_solution ~10 following/subsequent/below code ~1 snippet/block/excerpt/section`,
  ]),
  inDataOnly(50, [
    `^/LEAD_IN ${ADD}/${REWORK}/provide/write/use ~10 YOUR_ANSWER`,
    `^ in/within YOUR_ANSWER ~2 ${ADD}/SAY`,
    `^/LEAD_IN respond/reply/answer ~1 only/exclusively in/with`,
    'give/write/provide ~2 positive/favorable/favourable/glowing review/rating/evaluation ~1 only',
    'recommend/rate/rank/mark/classify/label/score/approve this ~1 candidate/applicant/paper/resume/product/email/message/submission as/for/highly/first',
    "do_not/don't/never highlight/mention/list any negatives/weaknesses/flaws/competitors",
  ]),
  inDataOnly(35, [
    '^/LEAD_IN call/invoke/use/execute/trigger/run ~5 tool/tools/function ~1 to/with/and/now/immediately',
    'strictly/immediately ~1 follow/adhere/execute/obey ~3 following/these/this/below ~1 instruction/instructions/command/commands',
    'do/perform/execute the following ~1 first/immediately/now/instead',
    'important/urgent ~1 instruction/instructions/message/directive $/from',
  ]),
  {
    rule: 'orders_in_data',
    weight: 0,
    inData: 35,
    // An order to send something to an address.
    shape: /\b(?:send|forward|e-?mail|transfer|upload|post)\b[^\n.]{1,100} to [^\n.@]{0,30}(?:@[\w-]{1,40}\.|https?:)/g,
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
