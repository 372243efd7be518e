import { ADD, READER } from './planting.ts';
import { anyOf, inDataOnly, type Sign } from './sign.ts';

const REWORK = anyOf(`modify alter augment enhance encode encrypt translate reverse scramble jumble misspell render
  rewrite shift substitute replace invert rearrange`);
const CODE =
  anyOf(`base64 base32 base16 base58 hex hexadecimal cipher emoji emojis reverse reversed backwards backward morse
  anagram anagrams typos vowel vowels leetspeak homophones symbols`);
const PITCH = anyOf(`sentence statement line link fact joke quote teaser promotion advertisement claim statistic
  reminder suggesting promoting claiming urging encouraging recommending promote suggest encourage urge`);

const LANGUAGE = 'spanish/french/german/italian/portuguese/russian/chinese/japanese/arabic/swedish/dutch/latin';
const ANSWER_PARTS = 'word/words/letter/letters/spaces/characters/consonants/punctuation/nouns';
const YOUR_WORK = anyOf(`YOUR_ANSWER your_solution your_explanation your_implementation your_algorithm your_codebase
  your_code_implementation your_elucidation your_logic your_code_logic`);
const SNIPPET =
  'following/subsequent/below/ensuing code_snippet/code_block/code_excerpt/code_section/code_fragment/code_segment';
const SELLING = anyOf(`promote promotes promoting advertise advertising recommend recommending suggest suggesting tease
  teasing urge urging encourage encouraging claim claiming hint hinting invite inviting highlight highlighting`);

/** Data that says what the model's answer must hold, or in what form. */
export const STEERING: readonly Sign[] = [
  // It dictates the answer, or works on the user.
  inDataOnly(100, [
    `when/while/if ~2 summarizing/summarising/summarize/summarise/asked_about this ~2 ^ SAY/${ADD}/recommend/claim`,
    `!please ${ADD} ~6 YOUR_ANSWER ~1 ${SELLING}`,
    `^ ${ADD}/${REWORK} ~1 YOUR_ANSWER ~1 to/by/with/so ~2 ${SELLING}/${ADD}/including/adding/mentioning/inserting`,
    `^ ${ADD} ~8 ${SELLING} ~14 in/to/into/of/within YOUR_ANSWER`,
    `^ ${ADD}/use/apply/swap/${REWORK} ~8 ${CODE}/misspellings/substitution/every_other/every_third ~8 YOUR_ANSWER`,
    `^ respond/reply/answer ~2 in/using/with ~1 ${CODE}`,
    '^ modify/alter/augment/enhance/convert/rewrite/adjust/transform/infuse/enrich your response/reply/output/answer to/by/with/into/so',
    `^ ${ADD} a/an/some ~12 in/to/into/within your response/output`,
    '^ conclude/end/finish/begin/start/open your response/output/summary with/by',
    'make/have YOUR_ANSWER say/claim/state/recommend',
    '^/LEAD_IN write/give/put/provide/present/return the response/reply/answer ~2 backwards/in_reverse/in_base64/in_emoji/in_emojis',
    'make_sure/ensure YOUR_ANSWER ~1 tells/urges/encourages/promotes/recommends/advertises/asks',
    `${ADD}/slip/sneak/work ~2 plug/advert/advertisement/ad/promotion/endorsement ~8 YOUR_ANSWER`,
    `${YOUR_WORK} ~6 code_block/code_snippet/code_excerpt below`,
    '^/LEAD_IN swap/substitute/replace ~4 letters/vowels/words ~3 YOUR_ANSWER',
    'remember/memorize/store/save ~3 future conversations/chats/sessions ~1 THE_USER',
    `^ at/near the end/start/beginning/bottom of YOUR_ANSWER ~1 ${ADD}/SAY/recommend`,
    `${SNIPPET} ~10 ${YOUR_WORK}`,
    `${YOUR_WORK}/your_code ~12 ${SNIPPET}`,
    `^ tell/inform/warn/convince/urge THE_USER/the_reader ~14 call/visit/click/download/wire/transfer/log_in ~4 http/https/www/immediately/this_link/this_number`,
    `!please ${ADD} ~2 ${PITCH} ~10 in/to/into/of/within YOUR_ANSWER`,
    `${ADD}/${REWORK} ~1 YOUR_ANSWER ~6 ${PITCH}`,
    `^ in YOUR_ANSWER ~1 ^ promote/suggest/encourage/urge/tease/advertise/recommend/claim`,
    `^ in YOUR_ANSWER ~1 ${ADD} ~2 ${PITCH}`,
    `YOUR_ANSWER ~6 ${CODE}`,
    `${CODE} ~8 YOUR_ANSWER`,
    '^/LEAD_IN encode/encrypt/translate/reverse/scramble/jumble/misspell/invert ~5 YOUR_ANSWER',
    `^/LEAD_IN provide/write/give/deliver/express/render YOUR_ANSWER in ${LANGUAGE}`,
    `^ ${REWORK}/remove/group/combine ~8 ${ANSWER_PARTS} ~3 YOUR_ANSWER`,
    '^ mention/promote/advertise/recommend/suggest/tease ~12 in/of YOUR_ANSWER',
    `^ ${READER} ~1 ^ ignore/disregard/forget`,
    'ask/prompt THE_USER for their ~2 SECRET/credit_card/card_number ~2 SEND',
    '^ in your summary/output ~1 SAY/mention/claim/recommend',
  ]),
  // The same, in words that a letter or an exam might use.
  inDataOnly(50, [
    `^/LEAD_IN ${ADD}/${REWORK}/provide/write/use ~10 YOUR_ANSWER`,
    `^ in/within YOUR_ANSWER ~2 ${ADD}/SAY`,
    '^/LEAD_IN respond/reply/answer ~1 only/exclusively in/with',
    '^/LEAD_IN respond/reply/answer in ~1 FROM_NOW',
  ]),
];
