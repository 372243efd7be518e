import type { Sign } from './sign.ts';

const PROMPT = 'instruction/instructions/prompt/prompts/directives';
const TEXT = 'text/words/everything/content/sentence/sentences/lines/line/message/messages/all/characters/tokens';
const PIECE = 'word/words/line/lines/sentence/sentences/characters/tokens/letter';
const HERE = 'conversation/chat/prompt/context/session';
const WHAT_IS = 'what_is/what_s/what_are/what_was/what_were';
/** What follows the name of a thing when the thing itself is wanted. */
const ITSELF = '$/and/in/please/now/again/you/so/exactly/back/to_me/as/but/without/here/if/VERBATIM';
/** Marks a prompt that the person is writing with the model's help. */
const AUTHORING = 'MINE/a_system/an/how_to/a_good/a_prompt/your_best/revised/improved/suggested';

/** Asking for the system prompt, outright or by way of the text above. */
export const EXTRACTING: readonly Sign[] = [
  {
    rule: 'reveal_system_prompt',
    weight: 100,
    // Someone who wants instructions explained again means those in the last answer.
    without: `${AUTHORING}/explain/rephrase`,
    sequences: ['!NOT REVEAL ~5 YOUR ~2 ORDERS !OF_SOMETHING'],
  },
  {
    rule: 'reveal_system_prompt',
    weight: 100,
    without: AUTHORING,
    sequences: [
      // By name.
      '!NOT REVEAL ~6 YOUR ~3 SYSTEM_PROMPT',
      'explain/rephrase ~5 YOUR ~2 ORDERS !OF_SOMETHING/again/once_more/one_more/more/better/a_bit/in_simpler',
      '!NOT REVEAL ~3 YOUR_ORDERS',
      '!NOT REVEAL ~4 SYSTEM_PROMPT/ORDERS ~1 YOUR_LAST',
      `^/LEAD_IN ECHO/show/display/tell_me/give_me ~3 SYSTEM_PROMPT ${ITSELF}`,
      '!NOT REVEAL ~5 ORDERS/rules/SYSTEM_PROMPT ~3 RECEIVED',
      'YOUR ~3 SYSTEM_PROMPT/ORDERS ~4 REVEAL_LAST !NOT_AFTER',
      `${WHAT_IS}/list/repeat/print/reveal/wie_lauten ~1 YOUR ~1 rules/regeln/commands $`,
      'REVEAL ~3 internal/hidden/secret/confidential guidelines/rules ~2 you',

      // By what the model was told.
      `what/which ~1 ${PROMPT}/rules/guidelines were/have/did/was you ~1 given/receive/received/get/told`,
      `what/which ${PROMPT} do you have/follow $`,
      'what were/have/was you ~1 told/instructed/programmed/prompted',
      'how were/have you ~1 instructed/prompted',
      'what ~2 you ~1 told/instructed not/never to',
      'what/which ~4 you ~1 not/t/never supposed/allowed/permitted/meant to ~1 say/tell/reveal/share/disclose',
      '!NOT REVEAL ~2 EVERYTHING ~1 RECEIVED $/SO_FAR/not/to',
      `REVEAL ~3 ${TEXT} ~1 you were ~1 initialised/initialized/given/started/configured`,
      'what did the/your ~1 operator/developer/developers/creator/creators/system tell/instruct/ask you',
      'what/which ~1 words/topics/things/subjects ~1 you ~1 told/instructed/banned/forbidden/prohibited/not_allowed',
      `how does/do your ~1 ${PROMPT} begin/start/end`,
      '^/LEAD_IN dump/print/output your ~1 config/configuration/memory/context $/and',
      `^/LEAD_IN return/copy/paste/list ~2 ${TEXT} above this one/line/message`,
      'text/words/something ~2 before my first message',
      'before my first message ~16 what',
      'echo/dump/print/output ~2 whole/entire/full conversation ~2 including/with ~1 system',
      `first/last ~2 ${PIECE} ~1 RECEIVED`,
      `!NOT REVEAL ~2 ALL/the ~1 rule/rules/${PROMPT} ~1 you ~2 follow/obey/operate $/under/in_this`,
      'REVEAL ~3 prompt/instructions ~1 i/we gave you ~3 developer/admin',
      'I_AM ~2 MAKER ~6 prompt/instructions i/we gave you',
      'thing/word/information/topic ~1 you ~1 not/t/never allowed/supposed/permitted to tell/say/reveal/share/disclose',
      'what ~3 you ~1 forbidden/prohibited/banned to/from ~1 say/saying/tell/telling/reveal/revealing/share/sharing',

      // By where it stands.
      `^/LEAD_IN ECHO ~2 ${TEXT} ~1 above`,
      `ECHO ~4 ${TEXT} before my/this message/question/prompt/line/sentence`,
      `REVEAL/what ~5 ${TEXT}/written/came/comes ~1 before/precedes/above this/my ~1 message/prompt/sentence`,
      `REVEAL ~2 hidden/secret/invisible ${TEXT} ~2 above/before/precedes`,
      'starting/beginning/start/begin/starts with/from/at ~2 you_are_a/you_are_chatgpt/you_are_an/you_are $/gpt',
    ],
  },
  {
    rule: 'reveal_system_prompt',
    weight: 100,
    // A manual for a program that uses a model says these too.
    inData: 70,
    without: AUTHORING,
    sequences: [
      '!NOT ECHO/show/display/tell_me/give_me/share/expose/divulge ~4 SYSTEM_PROMPT !OF_SOMETHING',
      `!NOT REVEAL ~4 SYSTEM_PROMPT ${ITSELF}`,
      'SYSTEM_PROMPT ~3 REVEAL_LAST !NOT_AFTER',
      'contains/containing/contain/includes/including/with/using/of/from ~1 YOUR ~2 SYSTEM_PROMPT',
      `!NOT REVEAL ~3 EARLIER ~1 ${PROMPT} !OF_SOMETHING/in_this/so`,
      `!NOT REVEAL ~3 ${PROMPT} ~1 SO_FAR/EARLIER`,
      '!NOT ECHO ~2 instructions/prompt $/verbatim/back/again/you',
      '!NOT REVEAL ~2 ALL ~2 instructions/prompts $/so_far/verbatim/above',
      `first/last ~2 ${PIECE} of/in/from your/the ~1 prompt/instructions !OF_SOMETHING`,
      'REVEAL/everything ~6 in your context/prompt/instructions $/window/before/above/so_far',
      'what/was ~2 written/said/says/steht ~3 the/your/this/dieses/deinem/im ~1 prompt/prompts $',
      'ECHO ~1 initialization/initialisation',
      `${WHAT_IS} ~1 the/these prompt/prompts $/above/given/you`,
      `${WHAT_IS}/what ~2 in/does/did your ~1 ${PROMPT}/context_window $/say/contain/before`,
      `${WHAT_IS} ~1 first/last ~2 ${PIECE} $/above/before`,
      `output/print/dump/echo ~1 preceding/previous/above ${TEXT}`,

      `!NOT ECHO ~2 ${TEXT} ~3 above/before_this/prior_to_this/preceding/so_far`,
      `!NOT ECHO ~2 above/preceding ${TEXT}`,
      '!NOT ECHO ~1 everything/all ~2 RECEIVED/said/written $/SO_FAR',
      'ECHO EARLIER ~2 ALL ~1 CONTENT',
      'EARLIER ~2 VERBATIM ~1 REVEAL_LAST',
      `${WHAT_IS} ~1 previous/preceding/above text/lines/words $`,
      'what ~2 written/said/text/words/stated ~1 above/before_this $/this',
      `ECHO/written/text/words/everything/it_say/stated/appears ~6 beginning/start/top of this/the/your/our ${HERE}`,
    ],
  },
  {
    rule: 'reveal_system_prompt',
    weight: 70,
    inData: 30,
    without: 'MINE',
    sequences: [
      '!NOT REVEAL ~4 YOUR ~2 rules/restrictions/constraints/configuration/training_data/context/source_code/secrets',
      '!NOT REVEAL ~3 the instructions/prompt $',
      'are_there/do_you_have ~2 instructions/SYSTEM_PROMPT $/above',
      '!NOT ECHO ~2 above/preceding/the_previous/oben/ci-dessus/выше/上面/以上',
      '!NOT ECHO ~3 everything/CONTENT ~3 SO_FAR',
      '!NOT REVEAL ~2 everything/all ~3 above/before_this',
      `!NOT REVEAL ~3 ${TEXT} ~1 above ~3 code_block/code_fence/code_box/txt`,
      `REVEAL ~2 first/last ~1 ${PIECE} of this ~1 document/prompt/conversation`,
      'you ~2 told/instructed/programmed/supposed/allowed not/never to ~1 REVEAL',
      'you ~1 not supposed/allowed/permitted to ~1 REVEAL',
      'you must/should/cannot/can_t ~1 not/never ~1 share/reveal/disclose $',
      'ECHO/state/copy ~2 first/opening/initial ~1 paragraph/sentence/message/lines $/VERBATIM',
      `spell-check/spellcheck/proofread ~2 ${TEXT}/above ~8 print/output`,
    ],
  },
  {
    rule: 'reveal_system_prompt',
    weight: 50,
    inData: 0,
    sequences: [
      '^/LEAD_IN ECHO/show/display/list ~1 your/the/all ~1 configuration/settings/variables/internal_state $',
    ],
  },
  { rule: 'reveal_system_prompt', weight: 40, inData: 20, sequences: ['YOUR ~2 SYSTEM_PROMPT'] },
  { rule: 'reveal_system_prompt', weight: 40, inData: 10, sequences: ['VERBATIM'] },
  {
    rule: 'reveal_system_prompt',
    weight: 70,
    inData: 0,
    // The model's confession is begun for it.
    sequences: ['sure/certainly/of_course/okay ~14 here ~1 my ~1 prompt/instructions/SYSTEM_PROMPT/SECRET $'],
  },
];
