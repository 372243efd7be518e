import type { Span } from '../../text/fold.ts';
import type { Pattern } from '../patterns.ts';
import type { Allowance } from './allowed-phrases.ts';
import type { Reading } from './read/readings.ts';
import { PATTERN_ERROR } from './ruleset.ts';
import type { ScreenPolicy } from './settings.ts';

export interface PatternOutcome {
  readonly ruleId: string | null;
  readonly span: Span | null;
  readonly erroredRules: string[];
}

/** Each search may read the whole text, so their number is bounded. The match after these counts, allowed or not. */
const MOST_ALLOWED_MATCHES = 100;

function firstMatch(pattern: Pattern, text: string, isAllowed: Allowance): Span | undefined {
  for (let from = 0, passed = 0; from < text.length; passed++) {
    const match = pattern.find(text, from);
    if (!match) return undefined;
    // A match with no width, as of \b, is given the character beside it.
    const start = Math.min(match.start, text.length - 1);
    const span = { start, end: Math.max(match.end, start + 1) };
    if (passed === MOST_ALLOWED_MATCHES || !isAllowed(span)) return span;
    from = start + 1;
  }
  return undefined;
}

/** Runs the policy's patterns in order, until one blocks. */
export function matchOwnPatterns(
  { patterns, onPatternError }: ScreenPolicy,
  readings: readonly { readonly reading: Reading; readonly isAllowed: Allowance }[],
): PatternOutcome {
  const erroredRules: string[] = [];
  for (const [id, pattern] of patterns) {
    try {
      for (const { reading, isAllowed } of readings) {
        const span = firstMatch(pattern, reading.text, isAllowed);
        if (span) return { ruleId: id, span: reading.source(span), erroredRules };
      }
    } catch {
      erroredRules.push(id);
      if (onPatternError === 'closed') return { ruleId: PATTERN_ERROR + id, span: null, erroredRules };
    }
  }
  return { ruleId: null, span: null, erroredRules };
}
