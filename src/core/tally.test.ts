import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expiryOf } from './decay.ts';
import { DAY, HOUR, MINUTE } from './duration.ts';
import { bucketWidth } from './linear-buckets.ts';
import { addToTally, EMPTY_TALLY, scoreAt, sumAt } from './tally.ts';

const START = Date.UTC(2026, 0, 1);
const DECAYS = new Map([
  ['none', { kind: 'none' }],
  ['month', { kind: 'linear', period: 30 * DAY }],
  ['minutes', { kind: 'linear', period: 10 * MINUTE }],
  ['fortnight', { kind: 'half_life', period: 14 * DAY }],
  ['hour', { kind: 'half_life', period: HOUR }],
  ['cliff', { kind: 'custom', lifetime: 7 * DAY, remaining: (points, age) => (age < DAY ? points : points / 2) }],
]);

// Written from the definitions, sharing nothing with the code under test.
const CURVES = {
  none: () => 1,
  month: (age) => Math.max(0, 1 - age / (30 * DAY)),
  minutes: (age) => Math.max(0, 1 - age / (10 * MINUTE)),
  fortnight: (age) => 0.5 ** (age / (14 * DAY)),
  hour: (age) => 0.5 ** (age / HOUR),
  cliff: (age) => (age < DAY ? 1 : age < 7 * DAY ? 0.5 : 0),
};

const signal = (points, decay, at) => ({ points, decay, at, expiresAt: expiryOf(DECAYS.get(decay), at) });
const tallyOf = (signals) => signals.reduce((tally, next) => addToTally(tally, next, DECAYS), EMPTY_TALLY);
const SCORING = { decays: DECAYS, maxCredit: 30 };
const summed = (tally, now) => sumAt(tally.debit, DECAYS, now) - sumAt(tally.credit, DECAYS, now);
const naive = (signals, now) =>
  signals.reduce((sum, { points, decay, at }) => sum + points * CURVES[decay](now - at), 0);

/** Rounding error, and for each linear signal within a bucket of its end, what it loses in that bucket. */
function tolerance(signals, now) {
  return signals.reduce((allowed, { points, decay, expiresAt }) => {
    const { kind, period } = DECAYS.get(decay);
    const ending = kind === 'linear' && Math.abs(expiresAt - now) < bucketWidth(period);
    return allowed + Math.abs(points) * (1e-8 + (ending ? bucketWidth(period) / period : 0));
  }, 0);
}

const spans = fc.constantFrom(MINUTE, HOUR, DAY, 60 * DAY);
const histories = spans.chain((span) =>
  fc.array(
    fc
      .tuple(fc.integer({ min: -5000, max: 20_000 }), fc.constantFrom(...DECAYS.keys()), fc.nat(span))
      .map(([cents, decay, offset]) => signal(cents / 100, decay, START + offset)),
    { minLength: 1, maxLength: 150, size: 'max' },
  ),
);

describe('the aggregates', () => {
  it('equal a naive sum at any later time, in whatever order the signals came', () => {
    fc.assert(
      fc.property(histories, spans.chain(fc.nat), fc.nat(), (signals, wait, pick) => {
        const tally = tallyOf(signals);
        const last = Math.max(...signals.map(({ at }) => at));
        const atAnExpiry = Math.max(last, signals[pick % signals.length].expiresAt ?? 0);
        for (const now of [last, last + wait, atAnExpiry]) {
          expect(Math.abs(summed(tally, now) - naive(signals, now))).toBeLessThanOrEqual(tolerance(signals, now));
        }
      }),
      { numRuns: 500 },
    );
  });

  it('stay the same size however many signals come', () => {
    const signals = Array.from({ length: 20_000 }, (_, index) =>
      signal(1, index % 2 ? 'month' : 'fortnight', START + index * 5 * MINUTE),
    );
    const { debit } = tallyOf(signals);
    expect(debit.halves).toHaveLength(1);
    expect(debit.lines[0][1].length / 2).toBeLessThanOrEqual(30 * 24 + 1);
  });

  it('do not grow back for a clock that lags', () => {
    expect(summed(tallyOf([signal(40, 'hour', START)]), START - DAY)).toBe(40);
  });
});

describe('the score', () => {
  it('is summed first and rounded last, so small signals do not vanish together', () => {
    const tally = tallyOf(Array.from({ length: 100 }, () => signal(1, 'fortnight', START)));
    expect(scoreAt(tally, SCORING, START + 15 * DAY)).toBe(48);
  });

  it('stops at zero and has no cap', () => {
    expect(scoreAt(tallyOf([signal(10, 'none', START), signal(-30, 'none', START)]), SCORING, START)).toBe(0);
    expect(scoreAt(tallyOf([signal(1e9, 'none', START), signal(1e9, 'none', START)]), SCORING, START)).toBe(2e9);
  });
});
