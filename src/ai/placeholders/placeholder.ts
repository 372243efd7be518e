import type { Stage } from '../../text/stage.ts';
import { lettersOf } from '../keys.ts';

const CODE_LENGTH = 10;
const LONGEST_TYPE = 24;
const TYPE = `[A-Z][A-Z\\d]{0,${LONGEST_TYPE - 1}}`;
/** Models drop the brackets, or escape them for markdown. */
const PLACEHOLDER = new RegExp(`(\\\\?\\[)?(${TYPE})\\\\?-([a-z]{${CODE_LENGTH}})(\\\\?\\])?`, 'g');
const BEGUN = new RegExp(
  `(?:\\\\?\\[)?(?:${TYPE}\\\\?(?:-(?:[a-z]{${CODE_LENGTH}}|[a-z]{0,${CODE_LENGTH - 1}}))?)?\\\\?$`,
);
const LONGEST = LONGEST_TYPE + CODE_LENGTH + 6;
/** Marks after which the rest of a word may be part of a URL. `(<` and `:<` open one that can hold spaces. */
const URL_MARKS = /[(:]\s{0,8}<|>|[/\\&]|https?:|www\.|\s/gi;

export const codeOf = (digest: Uint8Array): string => lettersOf(digest, CODE_LENGTH);

export function placeholderOf(type: string, code: string): string {
  const name = type.toUpperCase().replace(/^[^A-Z]+|[^A-Z\d]/g, '');
  return `[${name.slice(0, LONGEST_TYPE) || 'DATA'}-${code}]`;
}

export type Values = ReadonlyMap<string, string>;

export const restoreAll = (text: string, values: Values): string =>
  text.replace(PLACEHOLDER, (written, _open, _type, code: string) => values.get(code) ?? written);

/** Follows whether text is inside what may be a URL. */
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

/** Restores an answer's placeholders, except in a URL, where a click would send the value to a stranger. */
export function restoringStage(values: Values): Stage {
  const isInUrlAfter = urlTracker();
  let held = '';
  function restore(text: string, settled: number): string {
    let restored = '';
    let from = 0;
    let upTo = settled;
    for (const { 0: written, 3: code = '', index } of text.matchAll(PLACEHOLDER)) {
      if (index + written.length > settled && (index >= settled || !written.endsWith(']'))) {
        upTo = Math.min(settled, index);
        break;
      }
      const before = text.slice(from, index);
      restored += before + (isInUrlAfter(before) ? written : (values.get(code) ?? written));
      from = index + written.length;
    }
    const rest = text.slice(from, Math.max(from, upTo));
    isInUrlAfter(rest);
    held = text.slice(from + rest.length);
    return restored + rest;
  }
  return {
    push(chunk) {
      const text = held + chunk;
      return restore(text, text.length - (BEGUN.exec(text.slice(-LONGEST))?.[0].length ?? 0));
    },
    end: () => restore(held, held.length),
  };
}
