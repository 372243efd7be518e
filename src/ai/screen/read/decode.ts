import type { Copy, Span } from '../../../text/fold.ts';
import { ENCODINGS, type Encoding } from './encodings.ts';

export interface Decoded extends Copy {
  /** Whether this stretch of the copy begins and ends in text that a reader could not see. */
  conceals(span: Span): boolean;
}

/** A stretch of the copy, and the stretch of the source that it replaces. */
interface Edit extends Span {
  readonly sourceStart: number;
  readonly sourceEnd: number;
  readonly conceals: boolean;
}

const ANY_ENCODING = new RegExp(ENCODINGS.map(({ shape }) => `(${shape.source})`).join('|'), 'g');

/** Undoes one layer of every encoding in place, so that half-encoded sentences read whole. */
export function decode(source: string): Decoded | undefined {
  const edits: Edit[] = [];
  const parts: string[] = [];
  let copied = 0;
  let length = 0;
  for (const match of source.matchAll(ANY_ENCODING)) {
    const encoding = ENCODINGS[match.indexOf(match[0], 1) - 1] as Encoding;
    const text = encoding.decode(match[0]);
    if (text === undefined) continue;
    parts.push(source.slice(copied, match.index), text);
    const start = length + match.index - copied;
    length = start + text.length;
    copied = match.index + match[0].length;
    edits.push({ start, end: length, sourceStart: match.index, sourceEnd: copied, conceals: encoding.conceals });
  }
  if (edits.length === 0) return undefined;

  function sourceOf(at: number): Span & { readonly conceals: boolean } {
    const edit = lastFrom(edits, at);
    if (edit && at < edit.end) return { start: edit.sourceStart, end: edit.sourceEnd, conceals: edit.conceals };
    const start = edit ? edit.sourceEnd + at - edit.end : at;
    return { start, end: start + 1, conceals: false };
  }

  return {
    text: parts.join('') + source.slice(copied),
    source: ({ start, end }) => ({ start: sourceOf(start).start, end: sourceOf(end - 1).end }),
    conceals: ({ start, end }) => sourceOf(start).conceals && sourceOf(end - 1).conceals,
  };
}

/** Of spans in the order of their starts, the last that starts at or before a place. */
export function lastFrom<Item extends Span>(spans: readonly Item[], at: number): Item | undefined {
  let low = 0;
  for (let high = spans.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((spans[middle] as Item).start <= at) low = middle + 1;
    else high = middle;
  }
  return low === 0 ? undefined : spans[low - 1];
}
