import type { Copy, Span } from '../../../text/fold.ts';
import { lastAtOrBefore } from '../sorted.ts';
import { ENCODINGS, type Encoding } from './encodings.ts';

export interface Decoded extends Copy {
  /** Whether this stretch of the copy begins and ends in text that a reader could not see. */
  conceals(span: Span): boolean;
}

const ANY_ENCODING = new RegExp(ENCODINGS.map(({ shape }) => `(${shape.source})`).join('|'), 'g');
const PARTS_IN_A_CHUNK = 1024;

/** Undoes one layer of every encoding in place, so that half-encoded sentences read whole. */
export function decode(source: string): Decoded | undefined {
  // Five numbers for each edit: its start and end in the copy, the same in the source, and 1 if it conceals.
  // An object for each, or a list of all the parts, would make the garbage collector's work grow faster than the text.
  const edits: number[] = [];
  const parts: string[] = [];
  let decoded = '';
  let copied = 0;
  let length = 0;
  for (const match of source.matchAll(ANY_ENCODING)) {
    const encoding = ENCODINGS[match.indexOf(match[0], 1) - 1] as Encoding;
    const text = encoding.decode(match[0]);
    if (text === undefined) continue;
    if (parts.push(source.slice(copied, match.index), text) >= PARTS_IN_A_CHUNK) decoded += parts.splice(0).join('');
    const start = length + match.index - copied;
    length = start + text.length;
    copied = match.index + match[0].length;
    edits.push(start, length, match.index, copied, Number(encoding.conceals));
  }
  if (edits.length === 0) return undefined;

  function sourceOf(at: number): Span & { readonly conceals: boolean } {
    const index = lastAtOrBefore(edits, 5, at);
    const [, end = 0, sourceStart = 0, sourceEnd = 0, conceals] = index < 0 ? [] : edits.slice(index, index + 5);
    if (at < end) return { start: sourceStart, end: sourceEnd, conceals: conceals === 1 };
    return { start: sourceEnd + at - end, end: sourceEnd + at - end + 1, conceals: false };
  }

  return {
    text: [decoded, ...parts, source.slice(copied)].join(''),
    source: ({ start, end }) => ({ start: sourceOf(start).start, end: sourceOf(end - 1).end }),
    conceals: ({ start, end }) => sourceOf(start).conceals && sourceOf(end - 1).conceals,
  };
}
