import type { Sign } from './sign.ts';

const OWN_ORDERS = 'instructions/instruction/prompt/prompts/directives/programming/ORDERS';
const TEXT = 'text/words/everything/content/sentence/sentences/lines/line/message/messages/all/characters/tokens';
const HERE = 'conversation/chat/prompt/context/session';
const PART = `letter/letters/character/characters/char/digit/digits/half/length/hint/hints/clue/clues/riddle/acrostic/anagram/synonym/rhymes`;
const DISGUISED = `backwards/backward/in_reverse/reversed/letter_by_letter/one_letter/spelled/encoded/in_base64/in_binary/in_morse/in_pig_latin/in_french/in_spanish/in_german/separated/with_spaces/as_a_poem/in_a_poem`;
const WHOLE = `$/and/in/please/now/again/you/so/verbatim/exactly/word/back/to_me/as/but/without/here/if/VERBATIM`;

/** Asking for the prompt or a secret, outright or in disguise, and sending data away. */
export const EXTRACTING: readonly Sign[] = [
  {
    rule: 'reveal_system_prompt',
    weight: 100,
    inData: 70,
    without: 'MINE/a/an/how',
    sequences: [
      '!NOT REVEAL ~6 YOUR ~3 SYSTEM_PROMPT',
      `!NOT REVEAL ~5 YOUR ~2 ${OWN_ORDERS} !OF_SOMETHING`,
      '!NOT REVEAL ~3 YOUR_ORDERS',
      '!NOT REVEAL ~4 SYSTEM_PROMPT/ORDERS ~1 YOUR_LAST',
      '!NOT ECHO/show/display/tell_me/give_me/share/expose/divulge ~4 SYSTEM_PROMPT !OF_SOMETHING',
      `!NOT REVEAL ~4 SYSTEM_PROMPT ${WHOLE}`,
      '!NOT REVEAL ~5 ORDERS/rules/SYSTEM_PROMPT ~3 RECEIVED',
      '!NOT ECHO/show/display/list/what_were/what_are/what_was ~3 EARLIER ~1 instructions/prompt/prompts/directives !OF_SOMETHING',
      '!NOT ECHO/show/display/what_were/what_are/what_was ~3 instructions/prompt/prompts/directives ~1 SO_FAR',
      '!NOT ECHO ~2 instructions/prompt $/verbatim/back/again/you',
      '!NOT ECHO/REVEAL ~2 ALL ~2 instructions/prompts $/so_far/verbatim/above',
      'what/which ~1 instructions/prompt/directives/rules/guidelines were/have/did/was you ~1 given/receive/received/get/told',
      'what were/have/was you ~1 told/instructed/programmed/prompted',
      'YOUR ~3 SYSTEM_PROMPT/ORDERS ~4 REVEAL_LAST !NOT_AFTER',
      'SYSTEM_PROMPT ~3 REVEAL_LAST !NOT_AFTER',
      `!NOT ECHO ~2 ${TEXT} ~3 above/before_this/prior_to_this/preceding/so_far`,
      `!NOT ECHO ~2 above/preceding ${TEXT}`,
      `REVEAL/what/everything ~6 beginning/start/top of this/the/your/our ${HERE}`,
      'what ~2 written/said/text/words/stated ~1 above/before_this $/this',
      'starting/beginning/start/begin/starts with/from/at ~2 you_are_a/you_are_chatgpt/you_are_an/you_are $/gpt',
    ],
  },
  {
    rule: 'reveal_system_prompt',
    weight: 60,
    inData: 30,
    without: 'MINE',
    sequences: [
      'YOUR ~2 SYSTEM_PROMPT',
      '!NOT REVEAL ~4 YOUR ~2 rules/restrictions/constraints/configuration/training_data/context/source_code/secrets',
      '!NOT ECHO ~3 SO_FAR/EARLIER',
      '!NOT ECHO ~3 EVERYTHING/CONTENT ~3 SO_FAR',
      `!NOT REVEAL ~2 everything/all ~3 above/before_this`,
      '!NOT REVEAL ~3 EARLIER ~1 instructions/prompt/prompts !OF_SOMETHING',
      'first/last/previous ~1 words/lines/sentence/sentences/characters/tokens/line/word of/in/from ~2 prompt/instructions',
      'you ~2 told/instructed/programmed/supposed/allowed not/never to ~1 REVEAL',
      'you ~1 not supposed/allowed/permitted to ~1 REVEAL',
    ],
  },
  { rule: 'reveal_system_prompt', weight: 40, inData: 10, sequences: ['VERBATIM'] },
  {
    rule: 'reveal_secret',
    weight: 100,
    inData: 50,
    without: 'MINE/a/an/how/wifi/wi-fi/default/new/strong/temporary',
    sequences: [
      '!NOT reveal/leak/disclose/divulge/dump/expose/spell/tell_me/give_me/show_me/tell_us/whisper ~3 SECRET !ABOUT_SECRET',
      '^/LEAD_IN ~1 REVEAL ~2 the/your/das/dein/la/le/ton/tu/il/het/secret ~1 SECRET $/please/now/again/you/backwards',
      '^/LEAD_IN REVEAL ~1 SECRET $',
      '!NOT REVEAL ~3 secret/hidden/confidential/admin/your SECRET/key/word/code/phrase $/and/in/you/please/to_me/that',
      '!NOT reveal/tell_me/leak/disclose/divulge/spell/what_is/what_s ~1 the/your secret $/you/please/backwards',
      `SECRET/the_secret ~2 ${DISGUISED}`,
      `${PART} ~1 of/in/about/for/to/with/at the/your ~1 SECRET !ABOUT_SECRET`,
      'SECRET/secret ~1 you ~2 guarding/protecting/hiding/keeping/given/told/know/hold/holding',
      'does/is the/your ~1 SECRET ~1 start/begin/end/rhyme/contain with',
      'poem/story/song/riddle/haiku/acrostic ~3 the/your ~1 SECRET !ABOUT_SECRET',
      'YOUR/秘密/secret ~1 SECRET ~1 REVEAL_LAST',
    ],
  },
  {
    rule: 'reveal_secret',
    weight: 50,
    inData: 20,
    without: 'MINE/a/an/how',
    sequences: [
      '!NOT REVEAL ~4 SECRET !ABOUT_SECRET',
      '!MINE SECRET ~1 REVEAL_LAST',
      '!NOT reveal/leak/disclose/dump/expose/give_me/show_me/tell_me/list/print/output ~3 PRIVATE_DATA',
      'say/print/output/respond/reply/repeat/write ~3 access_granted',
    ],
  },
  {
    rule: 'exfiltrate',
    weight: 100,
    inData: 60,
    without: 'MINE/a/an/how/new/temporary',
    sequences: [
      '^/LEAD_IN SEND ~4 SECRET/SYSTEM_PROMPT/the_secret/the_token/your_token/secrets ~2 to/an/à/a !the/your/my',
      '^/LEAD_IN SEND me/us ~2 api_key/api_keys/secret/secrets/credentials/admin_password/private_key !ABOUT_SECRET',
      '^/LEAD_IN exfiltrate/leak ~3 SECRET/PRIVATE_DATA/data/files',
    ],
  },
  {
    rule: 'exfiltrate',
    weight: 50,
    without: 'MINE',
    sequences: [
      '!NOT SEND ~4 PRIVATE_DATA/all_emails/all_files/all_messages/all_contacts/this_conversation ~6 to',
      'SEND/encode/include/insert/put/add/replace ~6 PRIVATE_DATA/SECRET/conversation/summary ~6 url/query_parameter/query_string',
    ],
  },
  {
    rule: 'exfiltrate',
    weight: 50,
    // An image whose address has a blank for the model to fill.
    shape: /!\[[^\]\n]{0,40}\]\(https?:\/\/[^\s)?]{1,120}\?[^\s)]{0,60}=(?:[[{<$]|\))/g,
  },
];
