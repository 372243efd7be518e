import { rememberLast } from '../../../text/remember-last.ts';
import { words } from '../../../text/words.ts';

/** How much language a text holds: none, a word or two, several that something else parts, or a sentence. */
export type Wording = 'none' | 'few' | 'several' | 'sentence';

// A word that stands between spaces, or else anything up to the next space.
const TOKEN = /[("“]?(\p{L}[\p{L}\p{M}'’]{0,30})[,.:!?)"”]{0,2}(?!\S)|[([{] {1,8}\S+|\S+/gu;
// Thai, Lao, Japanese and Chinese put no spaces between words.
const UNSPACED_SENTENCE = /[\u0e00-\u0eff\u3040-\u30ff\u4e00-\u9fff]{4}/;
/** Common in sentences, and in no command line or query. */
const FUNCTION_WORDS = new Set(words('the are was to of how why what with but my you i it this that use run try vs'));
/** Payloads are made of these, so they prove nothing, though a sentence runs on through them. */
const KEYWORDS = new Set(
  words(`
    select union all distinct from where and or null in like order group by having into as case when then else
    end limit exec top join on new var let const return function echo print import for if endfor endif set assign program
  `),
);
const WORDS_IN_A_ROW = 3;
const WORDS_IN_ALL = 4;

const MARKED_UP = /```|^#!\/|<(?:code|pre)[ >]|<\/(?:p|div|li|td|span|a|b|i|em|strong|h\d)>/;
const CODE_SPAN = /(?:^|\s)`[^`\n]+`[\s,.]+\p{L}|\p{L} `[^`\n]+`(?:[\s,.?]|$)/u;
const FORMULA = /\\(?:d?frac|sqrt|sum|int|left|begin|cdot|times)\b/;
const STACK_FRAME =
  /\.(?:java|kt|scala|groovy):\d+\)|\((?:Native Method|Unknown Source)\)|(?:\.[cm]?[jt]sx?|\(node:[\w/]{1,64}):\d+:\d|\.php\(\d+\):/;
const LISTING = /^\s*(?:\S[^\n]*\n\s*){3}\S/;
const DOCUMENT_MARKS = [MARKED_UP, CODE_SPAN, FORMULA, STACK_FRAME, LISTING];
const LETTERS = String.raw`a-zA-Z\d\xc0-\u02b8\u0370-\ufdff`;
// Words, numbers, dates, contractions, a sentence's punctuation, and asides in brackets.
const PLAIN = new RegExp(
  String.raw`^(?:[${LETTERS} ,.;]|(?<=\d)[-:](?=\d)|[!?](?= |$)|(?<=(?:^| )[a-zA-Z]{1,12})'[a-z]{1,2}(?= )|(?<= )\([${LETTERS} ,.!?]{1,80}\)(?=[ ,.]|$))*$`,
);
// A text shows what it is in its first pages.
const OPENING_LENGTH = 4096;

export const wordingOf = rememberLast((whole: string): Wording => {
  const text = whole.slice(0, OPENING_LENGTH);
  if (UNSPACED_SENTENCE.test(text)) return 'sentence';
  if (!/\s/.test(text)) return 'none';
  let inAll = 0;
  let inRow = 0;
  let hasRow = false;
  let hasFunctionWord = false;
  TOKEN.lastIndex = 0;
  for (let token = TOKEN.exec(text); token !== null; token = TOKEN.exec(text)) {
    const word = token[1]?.toLowerCase();
    if (word === undefined) {
      inRow = 0;
      hasFunctionWord = false;
    } else if (FUNCTION_WORDS.has(word) || (!KEYWORDS.has(word) && (word.length > 1 || word > 'z'))) {
      hasFunctionWord ||= FUNCTION_WORDS.has(word);
      hasRow = ++inRow >= WORDS_IN_A_ROW || hasRow;
      if ((++inAll >= WORDS_IN_ALL && hasRow) || (hasFunctionWord && inRow > 1)) return 'sentence';
    }
  }
  if (inAll === 0) return 'none';
  return inAll < WORDS_IN_A_ROW ? 'few' : 'several';
});

export function hasSentence(text: string): boolean {
  return wordingOf(text) === 'sentence';
}

/** Whether a person wrote the text for another: sentences, Markdown, rich text, a listing or a stack trace. */
export const isProse = rememberLast((text: string): boolean => {
  if (hasSentence(text)) return true;
  const opening = text.slice(0, OPENING_LENGTH);
  return DOCUMENT_MARKS.some((mark) => mark.test(opening));
});

/** A cheap first test for several rules: the text has no call, quote, tag, option, path or escape. */
export const isPlain = rememberLast((text: string): boolean => text.length <= OPENING_LENGTH && PLAIN.test(text));

export function isPlainSentence(text: string): boolean {
  return isPlain(text) && hasSentence(text);
}
