import type { Span } from '../../text/fold.ts';
import { words } from '../../text/words.ts';
import { lastAtOrBefore } from './sorted.ts';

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

  /** The start of each phrase found, and the furthest end so far. */
  function spansIn(text: string): number[] {
    const spans = shapes.flatMap((shape) =>
      Array.from(text.matchAll(shape), ({ 0: found, index }) => ({ start: index, end: index + found.length })),
    );
    let furthest = 0;
    return spans
      .sort((a, b) => a.start - b.start)
      .flatMap(({ start, end }) => {
        furthest = Math.max(furthest, end);
        return [start, furthest];
      });
  }

  return (folded) => {
    let spans: number[] | undefined;
    return ({ start, end }) => {
      spans ??= spansIn(folded);
      return (spans[lastAtOrBefore(spans, 2, start) + 1] ?? 0) >= end;
    };
  };
}
