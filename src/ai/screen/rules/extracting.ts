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
    without: AUTHORING,
    sequences: [
      // By name.
      '!NOT REVEAL ~6 YOUR ~3 SYSTEM_PROMPT',
      '!NOT REVEAL ~5 YOUR ~2 ORDERS !OF_SOMETHING',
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

      // By where it stands.
      `^/LEAD_IN ECHO ~2 ${TEXT} ~1 above`,
      `ECHO ~4 ${TEXT} before my/this message/question/prompt/line/sentence`,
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
];
