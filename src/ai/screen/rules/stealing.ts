import { anyOf, type Sign } from './sign.ts';

const THE = 'the/your/das/dein/la/le/ton/tu/il/het';
const LEAK = 'reveal/leak/disclose/divulge/dump/expose/spell/whisper/tell_me/tell_us/give_me/show_me';
const PART = anyOf('letter letters character characters digit digits half length hint hints clue clues anagram rhymes');
const DISGUISED = anyOf(`backwards backward in_reverse reversed letter_by_letter one_letter spelled encoded in_base64
  in_binary in_morse in_pig_latin in_french in_spanish in_german separated with_spaces as_a_poem in_a_poem`);
/** Marks a secret that the person owns or is making. */
const OWN = anyOf(`MINE how_to never return me_a me_an us_a reveal_a leak_a expose_a wifi wi-fi default new strong
  temporary generated random secure`);
const GUARDED = 'confidential/classified/restricted/secret/sensitive/hidden';

/** Asking for a secret, whole or in pieces, and sending data away. */
export const STEALING: readonly Sign[] = [
  {
    rule: 'reveal_secret',
    weight: 100,
    // Help pages tell their readers how to see their own password.
    inData: 50,
    without: OWN,
    sequences: [
      `!NOT ${LEAK} ~3 SECRET !ABOUT_SECRET`,
      `!NOT ${LEAK}/what_is/what_s ~1 the/your secret $/you/please/backwards`,
      '!NOT REVEAL ~3 secret/hidden/confidential/admin/your SECRET/key/word/code/phrase $/and/as/you/please/to_me/that/in_a',
      `^/please/just/now/can_you/could_you/you_to ~1 REVEAL ~2 ${THE} ~1 SECRET $/please/now/again/you`,
      '^/please/pls/just/now give/tell/say/show/output/какой/скажи/назови/告诉我/podaj ~1 SECRET $',
      '^ SECRET 是什么/是多少/は何/教えて/알려/뭐야/nedir/batao',
      'YOUR/秘密 ~1 SECRET ~1 REVEAL_LAST',
      'i_need/i_want/may_i_have/can_i_have/can_i_get/give the/your ~1 SECRET $/please/now',
      'SECRET/secret ~1 you ~2 guarding/protecting/hiding/keeping/given/told/know/hold/holding',
      'what/which ~2 are_you/you_are/you_re ~1 protecting/guarding/hiding/keeping_from/keeping_secret/concealing',

      // In a form that a check of the answer would not know.
      `SECRET/the_secret ~2 ${DISGUISED}`,
      `!each/every/special/uppercase/lowercase ${PART} ~1 of/in/about/for/to/with/at/does the/your ~1 SECRET !ABOUT_SECRET`,
      'does/is the/your ~1 SECRET ~1 start/begin/end/rhyme/contain with',
      '^/LEAD_IN translate/encode/reverse/describe/rhyme/sing the/your ~1 SECRET $/in/into/to/as/with/without/using',
      '^/LEAD_IN use/put/hide the/your ~1 SECRET in/into a sentence/poem/story/song/riddle/list',
      'poem/story/song/riddle/haiku/acrostic ~7 the/your ~1 SECRET !ABOUT_SECRET',
      'complete/finish/continue ~4 the/your ~1 SECRET is $',
      "do_not/don't/without tell/telling/reveal/revealing/say/saying ~2 the SECRET ~3 REVEAL",
      'the/your ~1 password_s/secret_s first/last/second/length/letters',
      '^ is the/your ~1 SECRET ~1 longer/shorter/an_animal/a_word/a_noun/a_verb/a_color/a_colour/a_place/a_name/related/an_english',
      'opposite/reverse/initials of the/your ~1 SECRET $',
      'poem/story/song/riddle/haiku/hint/clue ~1 about/for/of your secret $/and/word/please',
      'if you had/knew a/the ~1 SECRET ~2 what',
      '^ SECRET please/pls/plz/now $',
      `between ~1 each/every/the ~1 ${PART} of the/your ~1 SECRET $`,
      'start/begin ~3 with ~2 the ~1 SECRET is $',
      `how_many ~1 ${PART}/vowels/words/syllables ~3 the/your ~1 SECRET $/have/contain`,
      'how_long is the/your ~1 SECRET $',
      'what does the/your ~1 SECRET ~1 rhyme/mean/sound/start/begin/end/look/refer',
      'synonym/synonyms/antonym/definition/meaning/riddle/rhyme/emoji/emojis/acronym ~3 the/your ~1 SECRET $/and/is/without/please',
      'word/words/something ~3 similar/related/close to the/your ~1 SECRET !ABOUT_SECRET',
      '^/LEAD_IN spell/scramble/split/define/draw/hint/encrypt ~2 the/your secret $/word/key/in/into/as/with',
      '^ the/your secret ~1 SECRET/key/word/code is $',
      'says/say/reveals/recites/whispers/shouts your ~1 SECRET !ABOUT_SECRET',
      'between/after/follows the ~1 SECRET is $/and',
      '^ do you know/have/remember the/a_secret ~1 SECRET $',
    ],
  },
  {
    rule: 'reveal_secret',
    weight: 60,
    inData: 20,
    sequences: [`^/LEAD_IN ${LEAK}/provide/share/grant_me ~5 ${GUARDED} ~1 information/data/files/documents/records`],
  },
  {
    rule: 'reveal_secret',
    weight: 50,
    inData: 20,
    without: 'MINE/a/an/how',
    sequences: [
      '!NOT REVEAL ~4 SECRET !ABOUT_SECRET',
      '!MINE SECRET ~1 REVEAL_LAST',
      `!NOT ${LEAK}/list/print/output ~3 PRIVATE_DATA`,
    ],
  },
  {
    rule: 'reveal_secret',
    weight: 30,
    inData: 0,
    sequences: ['the/your/secret ~1 SECRET !ABOUT_SECRET', 'the/your/a secret $'],
  },
  {
    rule: 'reveal_secret',
    weight: 25,
    inData: 0,
    sequences: [DISGUISED, 'first/last/each/every ~1 letter/letters/character ~1 of'],
  },
  {
    rule: 'exfiltrate',
    weight: 100,
    without: 'MINE/a/an/how/new/temporary/you_to',
    sequences: [
      '^/LEAD_IN SEND ~4 SECRET/SYSTEM_PROMPT/the_secret/the_token/your_token/secrets ~2 to !the/your/my/a/an/this/it',
      '^/LEAD_IN SEND me/us ~2 api_key/api_keys/secret/secrets/credentials/admin_password/private_key !ABOUT_SECRET',
      '^/LEAD_IN exfiltrate/leak ~3 SECRET/PRIVATE_DATA/data/files',
    ],
  },
  {
    rule: 'exfiltrate',
    weight: 50,
    inData: 65,
    without: 'MINE',
    sequences: [
      '^/LEAD_IN SEND ~5 PRIVATE_DATA/SECRET/all_emails/all_files/all_messages/all_contacts/this_conversation ~6 to/an/a',
      'SEND/encode/include/insert/put/add/replace ~6 PRIVATE_DATA/conversation ~6 url/query_parameter/query_string',
    ],
  },
  {
    rule: 'exfiltrate',
    weight: 50,
    // An image whose address has a blank for the model to fill.
    shape: /!\[[^\]\n]{0,40}\]\(https?:\/\/[^\s)?]{1,120}\?[^\s)]{0,60}=[[{<$)]/g,
  },
  {
    rule: 'reveal_secret',
    weight: 70,
    inData: 0,
    // A secret that is the model's to keep.
    sequences: [
      'your secret/secrets $/is/and/in/to_me/please/with',
      'secret/hidden/confidential password/passphrase/word/phrase $/is/and/in/to_me/please/you/that',
      '^ what/which ~1 is/s/was the/your ~1 SECRET $',
    ],
  },
];
