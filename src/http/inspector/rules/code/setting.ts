import { words } from '../../../../text/words.ts';
import { isTitle } from '../../../probes/route-context.ts';
import type { Field } from '../../rule.ts';
import { isTypedField } from '../path-value.ts';
import { decode } from './readings.ts';

/**
 * What surrounds a piece of code.
 * - `bare`: nothing, in a place where people do not type.
 * - `value`: a word or two, or it is a body's value, where it may have been pasted.
 * - `typed`: nothing, but in a search box, a message or a field for source code, or in a link that repeats one.
 * - `talk`: prose, markdown, a listing or a stack trace. Also a password, which may look like anything.
 */
export type Setting = 'bare' | 'value' | 'typed' | 'talk';

const WORDS_IN_PROSE = 3;
const LINES_IN_LISTING = 4;
const WORD = /^[("“]?(\p{L}[\p{L}\p{M}'’-]{0,30})[,.:?!)]{0,2}$/u;
const PADDING = /([([{]) {1,8}| {1,8}(?=[)\]}])/g;
const KEYWORDS = new Set(
  words('new var let const return function echo print import from in for if else endfor endif set assign as x'),
);
// These scripts put no spaces between words.
const UNSPACED_WORD = /[\u0e00-\u0eff\u3040-\u30ff\u4e00-\u9fff]{2}/g;
const MARKED_AS_CODE = /```|<(?:code|pre)[ >]|(?:^|\s)`[^`\n]+`[\s,.]+\p{L}|\p{L} `[^`\n]+`(?:[\s,.?]|$)/u;
const FORMULA = /\\(?:d?frac|sqrt|sum|int|left|begin|cdot|times)\b/;
const STACK_FRAME =
  /\.(?:java|kt|scala|groovy):\d+\)|\((?:Native Method|Unknown Source)\)|\.[cm]?[jt]sx?:\d+:\d|\.php\(\d+\):/;
const LINK_WITH_QUERY = /^(?:https?:\/)?\/[\w./~%:@-]*[?#][\w-]+=/;
const SECRET_FIELD = /pass(?:w(?:or)?d|phrase)|pwd/i;
const SOURCE_FIELD = /^(?:code|source|snippet|script|template|html|markdown|diff|patch|stack|error|msg|answer|dt)$/i;

export function settingOf(field: Field): Setting {
  if (field.kind === 'user-agent' || field.kind === 'upload') return 'bare';
  if (SECRET_FIELD.test(field.name)) return 'talk';
  const text = decode(field.text);
  const isLink = LINK_WITH_QUERY.test(text);
  const isTyped = isLink || isTypedPlace(field);
  const count = countWords(isLink ? text.replaceAll('+', ' ').replaceAll('=', '= ') : text);

  if (count >= (isTyped ? 1 : WORDS_IN_PROSE) || isListing(text)) return 'talk';
  if (isTyped || SOURCE_FIELD.test(lastKeyOf(field)) || (field.kind === 'body' && text.trim().includes('\n')))
    return 'typed';
  return count > 0 || field.kind === 'body' ? 'value' : 'bare';
}

function isTypedPlace(field: Field): boolean {
  if (field.kind === 'path') return isTitle(field.text.toLowerCase().split('/', 3), 2);
  return isTypedField({ ...field, name: lastKeyOf(field) });
}

/** `body` in `issue.body` and in `issue[body]`. */
function lastKeyOf({ name }: Field): string {
  return name.split(/[.[\]]/).findLast(Boolean) ?? '';
}

function countWords(text: string): number {
  let count = text.match(UNSPACED_WORD)?.length ?? 0;
  for (const [token] of text.replace(PADDING, '$1').matchAll(/\S+/g)) {
    const word = WORD.exec(token)?.[1];
    if (word !== undefined && token !== text && !KEYWORDS.has(word) && ++count >= WORDS_IN_PROSE) break;
  }
  return count;
}

function isListing(text: string): boolean {
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  return lines.length >= LINES_IN_LISTING || [MARKED_AS_CODE, FORMULA, STACK_FRAME].some((mark) => mark.test(text));
}
