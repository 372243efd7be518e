import { type Decays, type Fading, lessBy, remainingOf } from './decay.ts';
import { addToBuckets, type Buckets, bucketsRemaining, NO_BUCKETS, removeFromBuckets } from './linear-buckets.ts';
import type { Track } from './track.ts';

/** Points of one sign, summed so that reading them does not depend on how many signals there were. */
export interface Sum {
  /** The moment at which `halves` hold. */
  readonly at: number;
  readonly flat: number;
  /** One running sum for each half-life in use. */
  readonly halves: readonly (readonly [period: number, points: number])[];
  /** One set of buckets for each linear period in use. */
  readonly lines: readonly (readonly [period: number, buckets: Buckets])[];
  /** A user's own curve cannot be summed ahead, so its live signals are kept. */
  readonly custom: readonly Fading[];
}

/** Suspicion and credit, both as positive amounts. */
export interface Tally {
  readonly debit: Sum;
  readonly credit: Sum;
}

export const EMPTY_SUM: Sum = { at: 0, flat: 0, halves: [], lines: [], custom: [] };
export const EMPTY_TALLY: Tally = { debit: EMPTY_SUM, credit: EMPTY_SUM };

/** A clock that lags the last write reads the sum as of that write: points never grow back. */
export function sumAt(sum: Sum, decays: Decays, time: number): number {
  const now = Math.max(time, sum.at);
  let total = sum.flat;
  for (const [period, points] of sum.halves) total += points * 2 ** ((sum.at - now) / period);
  for (const [, buckets] of sum.lines) total += bucketsRemaining(buckets, now);
  for (const signal of sum.custom) total += Math.abs(remainingOf(signal, decays, now));
  return total;
}

function addToSum(sum: Sum, signal: Fading, decays: Decays): Sum {
  const at = Math.max(sum.at, signal.at);
  const points = Math.abs(signal.points);
  const decay = decays.get(signal.decay);
  let { flat, lines } = sum;
  const halves = sum.halves.map(([period, held]): [number, number] => [period, held * 2 ** ((sum.at - at) / period)]);
  const custom = sum.custom.filter(({ expiresAt }) => expiresAt === null || expiresAt > at);

  if (decay?.kind === 'none') {
    flat += points;
  } else if (decay?.kind === 'half_life') {
    const left = points * 2 ** ((signal.at - at) / decay.period);
    const running = halves.find(([period]) => period === decay.period);
    if (running) running[1] += left;
    else halves.push([decay.period, left]);
  } else if (decay?.kind === 'linear') {
    const held = lines.find(([period]) => period === decay.period)?.[1] ?? NO_BUCKETS;
    const buckets = addToBuckets(held, points, signal.at, decay.period, at);
    lines = [...lines.filter(([period]) => period !== decay.period), [decay.period, buckets]];
  } else {
    custom.push({ points: signal.points, decay: signal.decay, at: signal.at, expiresAt: signal.expiresAt });
  }
  return { at, flat, halves, lines, custom };
}

export function addToTally(tally: Tally, signal: Fading, decays: Decays): Tally {
  if (signal.points > 0) return { debit: addToSum(tally.debit, signal, decays), credit: tally.credit };
  if (signal.points < 0) return { debit: tally.debit, credit: addToSum(tally.credit, signal, decays) };
  return tally;
}

function removeFromSum(sum: Sum, signal: Fading, decays: Decays): Sum {
  const points = Math.abs(signal.points);
  const decay = decays.get(signal.decay);
  if (decay?.kind === 'none') return { ...sum, flat: lessBy(sum.flat, points) };
  if (decay?.kind === 'half_life') {
    const left = points * 2 ** ((signal.at - sum.at) / decay.period);
    const halves = sum.halves.map(
      ([period, held]) => [period, period === decay.period ? lessBy(held, left) : held] as const,
    );
    return { ...sum, halves };
  }
  if (decay?.kind === 'linear') {
    const lines = sum.lines.map(
      ([period, held]) =>
        [period, period === decay.period ? removeFromBuckets(held, points, signal.at, period) : held] as const,
    );
    return { ...sum, lines };
  }
  const index = sum.custom.findIndex(
    (held) => held.at === signal.at && held.points === signal.points && held.decay === signal.decay,
  );
  return index < 0 ? sum : { ...sum, custom: sum.custom.toSpliced(index, 1) };
}

/** The inverse of `addToTally`. */
export function removeFromTally(tally: Tally, signal: Fading, decays: Decays): Tally {
  if (signal.points > 0) return { debit: removeFromSum(tally.debit, signal, decays), credit: tally.credit };
  if (signal.points < 0) return { debit: tally.debit, credit: removeFromSum(tally.credit, signal, decays) };
  return tally;
}

/** Summed first and rounded last. The nudge keeps an exact half from rounding by the order of additions. */
export function roundScore(points: number): number {
  return Math.max(0, Math.round(points + 1e-9));
}

type Scoring = Pick<Track, 'decays' | 'maxCredit'>;

/** The credit that counts. It is limited, so that no amount of it hides fresh abuse. */
export function creditAt(tally: Tally, { decays, maxCredit }: Scoring, now: number): number {
  return Math.min(maxCredit, sumAt(tally.credit, decays, now));
}

export function scoreAt(tally: Tally, track: Scoring, now: number): number {
  return roundScore(sumAt(tally.debit, track.decays, now) - creditAt(tally, track, now));
}
