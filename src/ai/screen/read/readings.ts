import type { Copy, Span } from '../../../text/fold.ts';
import { type Decoded, decode } from './decode.ts';

/** One way to read a text. Its spans lead back to the original. */
export type Reading = Decoded;

const MOST_LAYERS = 4;

export function asWritten(text: string): Reading {
  return { text, source: ({ start, end }) => ({ start, end }), conceals: () => false };
}

/** Reads a copy of a reading's text as a reading of the original. */
export function through(reading: Reading, copy: Copy, conceals: (span: Span) => boolean = () => false): Reading {
  return {
    text: copy.text,
    source: (span) => reading.source(copy.source(span)),
    conceals: (span) => conceals(span) || reading.conceals(copy.source(span)),
  };
}

/**
 * The text as written, decoded once and decoded fully. The first two count because decoding can also break a word, as
 * in `\reveal`. The layers between are left out to bound the work.
 */
export function layersOf(text: string): Reading[] {
  const layers = [asWritten(text)];
  for (let last = layers[0] as Reading; layers.length <= MOST_LAYERS; layers.push(last)) {
    const decoded = decode(last.text);
    if (!decoded) break;
    last = through(last, decoded, decoded.conceals);
  }
  return layers.filter((_, depth) => depth < 2 || depth === layers.length - 1);
}
