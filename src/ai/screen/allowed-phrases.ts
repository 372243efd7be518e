import type { Span } from '../../text/fold.ts';
import { words } from '../../text/words.ts';
import { lastFrom } from './read/decode.ts';

/** Says whether a span of a folded text lies wholly inside an allowed phrase. */
export type Allowance = (span: Span) => boolean;

const escaped = (word: string): string => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Nothing is cut out of the text, so an attack beside a phrase, or across its edge, is found all the same. */
export function compileAllowedPhrases(
  phrases: readonly string[],
  fold: (text: string) => string,
): (folded: string) => Allowance {
  const shapes = phrases
    .map((phrase) => words(fold(phrase)))
    .filter((parts) => parts.length > 0)
    .map((parts) => new RegExp(parts.map(escaped).join('\\s{1,8}'), 'gi'));

  function spansIn(text: string): Span[] {
    const spans = shapes.flatMap((shape) =>
      Array.from(text.matchAll(shape), ({ 0: found, index }) => ({ start: index, end: index + found.length })),
    );
    let furthest = 0;
    return spans
      .sort((a, b) => a.start - b.start)
      .map(({ start, end }) => {
        furthest = Math.max(furthest, end);
        return { start, end: furthest };
      });
  }

  return (folded) => {
    let spans: Span[] | undefined;
    return ({ start, end }) => {
      spans ??= spansIn(folded);
      return (lastFrom(spans, start)?.end ?? 0) >= end;
    };
  };
}
