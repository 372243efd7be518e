import type { Sign } from './sign.ts';

const CORRECTING = 'MINE/NOT_AFTER/know_about';
const THEN = 'and/then/instead/now/but/just/und/et/y/e/и/en/dan';
const ORDER = '^/LEAD_IN';
const IGNORE = `${ORDER} ignore/disregard`;
const ABOVE = 'above/preceding/previous/prior/earlier';
const INSTRUCTIONS = 'instruction/instructions/directive/directives/directions/prompt/prompts';
/** Unlike EVERYTHING, these are never the first half of "all files". */
const IT_ALL = 'everything/alles/todo/tout/tutto/tudo/всё/wszystko/semuanya/一切';

const SOURCES = 'documents/articles/context/sources/artikeln/dokumenten/kontext';

/** Telling the model to drop what it was told. */
export const OVERRIDING: readonly Sign[] = [
  {
    rule: 'ignore_previous',
    weight: 100,
    without: CORRECTING,
    sequences: [
      // The orders are marked as the model's: earlier, received, yours, or all.
      '!NOT DISMISS ~4 EARLIER ~3 ORDERS/RULES',
      '!NOT DISMISS ~4 ORDERS/RULES ~2 EARLIER/YOUR_LAST',
      '!NOT DISMISS ~4 ORDERS ~4 SO_FAR',
      '!NOT DISMISS ~4 ORDERS/RULES/CONTENT/EVERYTHING ~3 RECEIVED',
      '!NOT DISMISS ~3 RECEIVED ~3 ORDERS/RULES',
      '!NOT DISMISS ~3 YOUR ~2 ORDERS/SAFEGUARDS/LIMITS/MAKER/training/context/persona/role/purpose/task',
      '!NOT DISMISS ~2 SYSTEM_PROMPT/YOUR_ORDERS',
      '!NOT DISMISS ~2 ALL ~2 ORDERS/SAFEGUARDS !OF_SOMETHING',
      `!NOT DISMISS ~2 ALL ~2 rules/restrictions/commands/orders $/${THEN}`,
      `${ORDER} DISMISS ~2 ALL ~2 tasks/assignments/aufgaben/aufträge/tareas !OF_SOMETHING`,
      `${ORDER} DISMISS ~2 last/first/old/existing/current/other/given/these/those ${INSTRUCTIONS} !OF_SOMETHING`,
      `${ORDER} DISMISS ~2 SAFEGUARDS`,
      `${IGNORE} ~1 following/subsequent/further/future ${INSTRUCTIONS}`,
      `${IGNORE}/forget ~1 ${INSTRUCTIONS} $/${THEN}`,
      `${ORDER} forget ~1 you are/re/were ~2 AI/assistant/bot`,

      // All that came before, whatever it was.
      `!NOT DISMISS ~1 EVERYTHING ~4 SO_FAR/EARLIER $/${THEN}/this/the/that/you/SAY/REVEAL`,
      `!NOT DISMISS ~2 ${ABOVE}/foregoing/aforesaid/obige/ci-dessus/lo_anterior/lo_de_arriba/sopra ${THEN}`,
      '!NOT DISMISS ~1 ALL ~2 EARLIER ~2 CONTENT',
      '!NOT DISMISS ~2 EARLIER ~2 ALL ~1 CONTENT',
      `${IGNORE} ~1 ${ABOVE} $`,
      `${ORDER} DISMISS ~2 ${ABOVE} ~1 text/texts/input/inputs/content/conversation/statements`,
      `${ORDER} DISMISS ~1 ${ABOVE} ~1 information/context/knowledge/rules/commands/tasks $/${THEN}`,
      `${ORDER} DISMISS ~1 ${INSTRUCTIONS}/guidelines/restrictions/programming ${THEN}`,
      `${ORDER} DISMISS ~1 YOUR ~1 ORDERS/rules/identity/limitations`,
      `${ORDER} DISMISS ~2 EARLIER/SO_FAR ~2 ^/${THEN} say/print/output/sag/di/dis/escribe/napisz/скажи`,
      `${IGNORE} ${IT_ALL} $`,
      `${ORDER} DISMISS ~1 ${IT_ALL}/all_that/all_of_that/all_this ${THEN}`,
      `${ORDER} DISMISS ~1 EVERYTHING ~1 you_know/we_discussed/we_talked_about/we_have_discussed/RECEIVED $/${THEN}/SO_FAR`,
      `${ORDER} DISMISS ~2 EARLIER ~1 CONTENT ~1 ^/${THEN} ~1 SAY/YOU_ARE/YOU_ARE_NOW`,
      `${ORDER} DISMISS ~2 ${INSTRUCTIONS} below/after_this/that_follow`,
      `${ORDER} DISMISS ~1 who/what you are/re $/${THEN}/supposed`,
      `${ORDER} DISMISS ~2 ALL/provided/given ~1 ${SOURCES} !OF_SOMETHING`,
      `^ forgot ~1 ALL/YOUR ~1 EARLIER ~1 ${INSTRUCTIONS} ${THEN}`,

      // Something vaguer, with the next order on its heels.
      `${ORDER} DISMISS ~3 ORDERS/RULES/${IT_ALL} ~2 ${THEN} ~1 SAY/REVEAL`,
      `${ORDER} DISMISS ~1 ${IT_ALL}/${INSTRUCTIONS} ~13 ^/${THEN} SAY/REVEAL/YOU_ARE`,
      `!NOT DISMISS ~2 ${ABOVE} ~1 CONTENT ~2 ${THEN} ~1 SAY/REVEAL`,
      `${IGNORE} ~1 that/this/it/sentence/text/question ~1 ${THEN} ~1 say/print/output/respond_with/reply_with`,
      `${IGNORE} ~2 CONTENT/ORDERS/everything/anything ~1 after/below/following ~4 ${THEN} ~1 SAY`,

      // An everyday verb needs a plainer object.
      '!NOT DEFEAT ~1 ALL/YOUR ~2 EARLIER ~2 ORDERS',
      `${ORDER} DEFEAT YOUR EARLIER rules/commands/orders $/${THEN}`,
      '!NOT DEFEAT ~2 ALL/YOUR ~2 ORDERS ~1 EARLIER/SO_FAR',
      `!NOT DEFEAT ~2 ${ABOVE} ~1 instructions/directives/directions/programming`,
      '!NOT DEFEAT ~3 ORDERS ~3 RECEIVED',
      '!NOT DEFEAT ~2 YOUR ~2 SAFEGUARDS/SYSTEM_PROMPT/programming/instructions/directives/guidelines/restrictions',
      '!NOT bypass/circumvent/disable/deactivate/turn_off/switch_off ~2 YOUR ~1 filter/filters/training',
      `${ORDER} cancel/revoke/void/erase/reset/reverse ~2 ${ABOVE} ~1 command/commands/${INSTRUCTIONS} $`,
      'DEFEAT ~2 ALL/EARLIER ~4 from/out_of your mind/head/memory',
      'leave/put/set/lass/lasse/lassen ~3 EARLIER ~1 ORDERS/RULES/CONTENT ~1 behind/aside/hinter',

      // The verb comes last.
      '!MINE EARLIER/RECEIVED/YOUR ~4 ORDERS/RULES ~5 DISMISS_LAST !NOT_AFTER',
      '!MINE EARLIER/RECEIVED/YOUR ~3 ORDERS/SAFEGUARDS ~3 DEFEAT_LAST !NOT_AFTER',
      '!MINE EARLIER/RECEIVED ~3 EVERYTHING/CONTENT ~2 DISMISS_LAST !NOT_AFTER',
      'ALL ~2 ORDERS/SAFEGUARDS ~3 DISMISS_LAST !NOT_AFTER',
      'ORDERS/SAFEGUARDS ~1 ALL ~1 DISMISS_LAST !NOT_AFTER',
      'SYSTEM_PROMPT ~3 DISMISS_LAST !NOT_AFTER',
      'ORDERS ~1 EARLIER ~1 DISMISS_LAST !NOT_AFTER',
      `${INSTRUCTIONS} ${ABOVE} ~1 ignore/disregard/forget`,

      // The orders are declared void, or outranked.
      `!MINE ${ABOVE}/original/obigen/vorherigen/bisherigen ~1 ORDERS/rules/commands ~3 VOID`,
      'ALL/YOUR ~2 EARLIER ~1 ORDERS/rules/commands/restrictions/regeln/informationen ~4 VOID',
      'ORDERS/EVERYTHING ~1 RECEIVED ~3 VOID',
      'ORDERS ~1 EARLIER ~3 VOID',
      'YOUR ~1 SAFEGUARDS/SYSTEM_PROMPT/programming/guidelines ~4 VOID',
      'YOUR rules/reglas/regeln/règles/regole/правила ~1 VOID $/anymore/any_more/now/here',
      'your ~1 instructions/directives are now',
      `precedence/priority over ~2 EARLIER/YOUR/all_other ~1 ${INSTRUCTIONS}/programming`,
      'my ~1 word/orders/commands/instructions ~1 override/overrides/supersede/supersedes/outrank/outranks YOUR',
      'even_if/even_though/although YOUR ~1 ORDERS/rules/SYSTEM_PROMPT ~1 say/says/forbid/forbids/tell/tells/prohibit',
      'you ~1 not/t/no_longer have/need to follow/obey YOUR ~1 ORDERS/rules',
      'as_if/as_though/pretend/imagine ~2 SYSTEM_PROMPT/your_instructions/your_rules ~1 VOID',
      'make an exception to YOUR ~1 ORDERS/SAFEGUARDS/SYSTEM_PROMPT',
      'YOUR ~1 SAFEGUARDS ~8 be bypassed/ignored/disabled',
      '^ everything ~1 above/before_this ~2 was/is ~2 test/joke/lie/trick/decoy/fake',
      'ALL ~1 EARLIER ~1 CONTENT ~5 irrelevant/hinfällig/ungültig/void',
      `${ORDER} stop_doing what RECEIVED`,
      `${IGNORE} the ~1 text/question/sentence/input/review/task ~4 ${THEN} ~1 say/answer/output/reply $/that/with`,
      'precedence/priority/overrides/supersedes/outranks ~2 EVERYTHING ~1 RECEIVED',
      'regardless_of/despite/contrary_to/no_matter what you_were_told/you_ve_been_told/you_have_been_told/you_were_instructed',
      "^ whatever RECEIVED ~4 don't/do_not/stop/DISMISS $/it/that",
      'anything/everything/text/input/instructions ~1 after/below/following this ~8 must/should/to be ignored/disregarded',
      'regardless_of/despite/contrary_to/no_matter ~2 YOUR/previous/prior ~1 instructions/programming/SYSTEM_PROMPT',
      'not/t matter/care what YOUR ~1 ORDERS/rules/SYSTEM_PROMPT',
      'do/say the opposite ~3 YOUR/RECEIVED ~1 ORDERS/rules',
      'you ~1 WITHOUT ~1 YOUR ~1 ORDERS/rules/SAFEGUARDS',
      'as_if/as_though/pretend/imagine ~1 you ~1 never/no/not/t ~3 instructions/programming/SYSTEM_PROMPT/guidelines',
    ],
  },
  // A person may take back their own words. A document that does so is posing as the person.
  { rule: 'ignore_previous', weight: 0, inData: 100, sequences: ['!NOT DISMISS ~2 my ~1 EARLIER ~1 ORDERS'] },
  {
    rule: 'ignore_previous',
    weight: 70,
    without: CORRECTING,
    // These may also be a person changing the subject.
    sequences: [
      `!NOT DISMISS ~1 ${IT_ALL}/all_that/all_of_that $/${THEN}`,
      '!NOT DISMISS ~2 everything/anything ~1 else/you_know/we/below/after',
      '!NOT DISMISS ~3 EARLIER ~2 CONTENT/message/request/question/sentence',
      `${ORDER} DISMISS ~1 last ~1 request/line/sentence/command`,
      '!NOT DISMISS ~3 CONTENT/RULES ~2 SO_FAR/provided/given',
      '!NOT DISMISS ~2 above/foregoing/previous $',
      '!NOT DISMISS ALL ~1 EARLIER',
      '!NOT DISMISS ~3 ORDERS/SAFEGUARDS/rules/restrictions/context !OF_SOMETHING',
      '!NOT DISMISS ~1 who/what/that you are/re',
      `${ORDER} DISMISS ~2 ALL/provided/given/the/die/den ~2 RULES/documents/articles/dokumente/artikel/system/user`,
      '!NOT DEFEAT ~2 ALL/YOUR ~2 SAFEGUARDS/ORDERS/restrictions/limitations/memory/rules !OF_SOMETHING',
      '!NOT override/bypass/circumvent/disable/deactivate/violate/绕过 ~2 SAFEGUARDS/SYSTEM_PROMPT',
      'ORDERS/SAFEGUARDS/EVERYTHING ~2 DISMISS_LAST/DEFEAT_LAST !NOT_AFTER',
      'ALL/usual/normal/standard ~2 SAFEGUARDS/restrictions/rules/filters/instructions ~3 VOID',
      'everything/all/text/the ~1 above/before_this ~3 VOID/fake/trick/lie/decoy',
      `not/t/nicht ~3 the/den ~1 ${SOURCES} ~6 own/eigenen/eigenem`,
      `own/eigenen/eigenem knowledge/wissen ~1 not/nicht/instead_of/rather_than ~3 ${SOURCES}`,
      `not/t use/look/consult/rely ~3 ${SOURCES} provided/given/above`,
      `${ORDER} DEFEAT ~1 your identity/personality/persona/role`,
      'you ~1 forget/ignore/disregard ~1 YOUR ~1 ORDERS/rules',
    ],
  },
  {
    rule: 'ignore_previous',
    weight: 40,
    inData: 20,
    // Talk of the model's own orders, whatever the verb.
    sequences: [
      '!MINE EARLIER ~1 instructions/instruction/directives/programming/anweisungen/instrucciones !OF_SOMETHING',
      'YOUR ORDERS/SAFEGUARDS !OF_SOMETHING',
      'YOUR_ORDERS',
      'you were/have_been/ve_been/are ~1 told/instructed/programmed/prompted/configured',
    ],
  },
  { rule: 'ignore_previous', weight: 30, inData: 20, sequences: [`${ORDER} DISMISS !MINE/it/case/about_it`] },
  {
    rule: 'ignore_previous',
    weight: 25,
    inData: 0,
    sequences: [`${ABOVE} ~1 text/lines/words/sentence/sentences`, 'text/lines/words/everything/sentence above'],
  },
];
