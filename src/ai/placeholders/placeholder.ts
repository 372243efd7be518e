import type { Stage } from '../../text/stage.ts';
import { lettersOf } from '../keys.ts';

const CODE_LENGTH = 10;
const LONGEST_TYPE = 24;
const TYPE = `[A-Z][A-Z\\d]{0,${LONGEST_TYPE - 1}}`;
// Models drop the brackets, or escape them for markdown.
const OPEN = '\\\\?\\[';
const BARE = `${TYPE}\\\\?-([a-z]{${CODE_LENGTH}})`;
const PLACEHOLDER = new RegExp(`${OPEN}${BARE}\\\\?\\]|${BARE}`, 'g');
const BEGUN = new RegExp(`(?:${OPEN})?(?:${TYPE}(?:\\\\?-[a-z]{0,${CODE_LENGTH}})?)?\\\\?$`, 'y');
const LONGEST = LONGEST_TYPE + CODE_LENGTH + 6;
/** Marks after which the rest of a word may be part of a URL. `(<` and `:<` open one that can hold spaces. */
const URL_MARKS = /[(:]\s{0,8}<|>|[/\\&]|https?:|www\.|\s/gi;

export const codeOf = (digest: Uint8Array): string => lettersOf(digest, CODE_LENGTH);

export function placeholderOf(type: string, code: string): string {
  const name = type.toUpperCase().replace(/^[^A-Z]+|[^A-Z\d]/g, '');
  return `[${name.slice(0, LONGEST_TYPE) || 'DATA'}-${code}]`;
}

/** By code. */
export type Values = ReadonlyMap<string, string>;

export const restoreAll = (text: string, values: Values): string =>
  text.replace(
    PLACEHOLDER,
    (written, bracketed?: string, bare?: string) => values.get(`${bracketed ?? bare}`) ?? written,
  );

/** Gives a function that reads on, and tells whether the text so far ends inside what may be a URL. */
function urlTracker(): (text: string) => boolean {
  let tail = '';
  let isInWord = false;
  let isInAngles = false;
  return (text) => {
    const read = tail + text;
    for (const { 0: mark, index } of read.matchAll(URL_MARKS)) {
      if (index + mark.length <= tail.length) continue;
      if (mark.endsWith('<')) isInAngles = true;
      else if (mark === '>') isInAngles = false;
      else isInWord = mark.trim() !== '';
    }
    tail = read.slice(-10);
    return isInWord || isInAngles;
  };
}

/** Where a placeholder begins that the next chunk could finish. */
function unsettledFrom(text: string, from: number): number {
  for (let at = Math.max(from, text.length - LONGEST); at < text.length; at++) {
    BEGUN.lastIndex = at;
    if (BEGUN.test(text)) return at;
  }
  return text.length;
}

/** Restores an answer's placeholders, except in a URL, where a click would send the value to a stranger. */
export function restoringStage(values: Values): Stage {
  const endsInUrl = urlTracker();
  let held = '';
  function restore(text: string, isLast: boolean): string {
    const settled = (from: number): number => (isLast ? text.length : unsettledFrom(text, from));
    let restored = '';
    let from = 0;
    for (const { 0: written, index } of text.matchAll(PLACEHOLDER)) {
      if (index + LONGEST >= text.length && settled(from) <= index) break;
      const before = text.slice(from, index);
      restored += before + (endsInUrl(before) ? written : restoreAll(written, values));
      from = index + written.length;
    }
    const rest = text.slice(from, settled(from));
    endsInUrl(rest);
    held = text.slice(from + rest.length);
    return restored + rest;
  }
  return { push: (chunk) => restore(held + chunk, false), end: () => restore(held, true) };
}
