import type { Decays, Fading } from '../../core/decay.ts';
import { terminalLevel } from '../../core/ladder.ts';
import { addToBuckets, bucketsRemaining, NO_BUCKETS } from '../../core/linear-buckets.ts';
import { type Position, START, unansweredScore } from '../../core/position.ts';
import { countsFor, mayBring, type Rule } from '../../core/rule.ts';
import type { Signal } from '../../core/signal.ts';
import { EMPTY_SUM, roundScore, type Sum, sumAt } from '../../core/tally.ts';
import type { Track } from '../../core/track.ts';
import { strongestVerdict } from '../../core/verdict.ts';

type Open<Of> = Of extends number | string | null | Float64Array | Fading
  ? Of
  : { -readonly [Key in keyof Of]: Open<Of[Key]> };

/**
 * A position that one course owns and changes in place, since copying it for each of a million signals is most of the
 * cost of judging them. The core reads it like any other.
 */
export interface RunningPosition
  extends Omit<Position, 'tally' | 'windows' | 'spent' | 'rung'>,
    Open<Pick<Position, 'tally' | 'windows' | 'spent' | 'rung'>> {}

/** Takes over a position. What it holds must not be shared, but for the core's empty values. */
export function running({
  tally,
  rung,
  verdicts,
  windows,
  spent,
  pastBans,
  spared,
}: Position = START): RunningPosition {
  return {
    tally: { debit: tally.debit as Open<Sum>, credit: tally.credit as Open<Sum> },
    rung,
    verdicts,
    windows: windows.slice() as RunningPosition['windows'],
    spent: { challenge: spent.challenge, ban: spent.ban },
    pastBans,
    spared,
  };
}

/** What is left of a point after some time. Several times quicker than a power, and as exact as rounding needs. */
const halved = (elapsed: number, period: number): number =>
  elapsed > 0 ? Math.exp((-Math.LN2 * elapsed) / period) : 1;

/** `sumAt`, for the many readings that a backtest takes. */
export function heldAt(sum: Sum, decays: Decays, time: number): number {
  if (sum.custom.length > 0) return sumAt(sum, decays, time);
  let total = sum.flat;
  for (const half of sum.halves) total += half[1] * halved(time - sum.at, half[0]);
  for (const line of sum.lines) total += bucketsRemaining(line[1], Math.max(time, sum.at));
  return total;
}

/** The score with the suspicion of one moment and the credit of another. */
export function scoreBetween(
  { tally }: Position,
  { decays, maxCredit }: Track,
  debitAt: number,
  creditAt: number,
): number {
  const credit = tally.credit === EMPTY_SUM ? 0 : Math.min(maxCredit, heldAt(tally.credit, decays, creditAt));
  return roundScore(heldAt(tally.debit, decays, debitAt) - credit);
}

function addToSum(held: Open<Sum>, signal: Signal, decays: Decays): Open<Sum> {
  const sum = held === EMPTY_SUM ? { at: 0, flat: 0, halves: [], lines: [], custom: [] } : held;
  const at = Math.max(sum.at, signal.at);
  const points = Math.abs(signal.points);
  const decay = decays.get(signal.decay);
  if (at > sum.at) for (const half of sum.halves) half[1] *= halved(at - sum.at, half[0]);
  if (sum.custom.length > 0) sum.custom = sum.custom.filter(({ expiresAt }) => expiresAt === null || expiresAt > at);
  sum.at = at;

  if (decay?.kind === 'none') {
    sum.flat += points;
  } else if (decay?.kind === 'half_life') {
    const left = points * halved(at - signal.at, decay.period);
    const half = sum.halves.find((each) => each[0] === decay.period);
    if (half) half[1] += left;
    else sum.halves.push([decay.period, left]);
  } else if (decay?.kind === 'linear') {
    const line = sum.lines.find((each) => each[0] === decay.period);
    const buckets = addToBuckets(line?.[1] ?? NO_BUCKETS, points, signal.at, decay.period, at);
    if (line) line[1] = buckets;
    else sum.lines.push([decay.period, buckets]);
  } else {
    sum.custom.push({ points: signal.points, decay: signal.decay, at: signal.at, expiresAt: signal.expiresAt });
  }
  return sum;
}

function addToWindow({ windows }: RunningPosition, rule: string, count: number, within: number, at: number): void {
  const times = windows.find((each) => each[0] === rule)?.[1];
  if (!times) {
    windows.push([rule, [at]]);
    return;
  }
  while ((times[0] ?? at) <= at - within) times.shift();
  if ((times.at(-1) ?? at) <= at) times.push(at);
  else
    times.splice(
      times.findIndex((time) => time > at),
      0,
      at,
    );
  if (times.length > count) times.shift();
}

/** `withSignal`, in place. */
export function addSignal(position: RunningPosition, signal: Signal, track: Track): void {
  const { tally, spent } = position;
  const { points, at } = signal;
  for (const rule of track.rules) {
    const { trigger } = rule;
    if (trigger.kind === 'count' && countsFor(signal, rule))
      addToWindow(position, rule.name, trigger.count, trigger.within, at);
  }
  if (points > 0 && (signal.atMost !== null || spent.challenge > 0 || spent.ban > 0)) {
    const held = heldAt(tally.debit, track.decays, at);
    spent.challenge = (spent.challenge * held + (mayBring(signal, 'challenge') ? 0 : points)) / (held + points);
    spent.ban = (spent.ban * held + (mayBring(signal, 'ban') ? 0 : points)) / (held + points);
  }
  if (points > 0) tally.debit = addToSum(tally.debit, signal, track.decays);
  if (points < 0) tally.credit = addToSum(tally.credit, signal, track.decays);
}

function mayFire({ name, trigger, outcome }: Rule, position: Position, track: Track, now: number): boolean {
  if (trigger.kind === 'score') return unansweredScore(position, outcome, track, now) >= trigger.score;
  return (
    trigger.kind === 'custom' || position.windows.some((each) => each[0] === name && each[1].length >= trigger.count)
  );
}

/** False only where `decide` would certainly give no verdict, which is nearly always. */
export function mayDecide(
  position: Position,
  signals: readonly Signal[],
  rules: readonly Rule[],
  track: Track,
  now: number,
): boolean {
  if (signals.some(({ severity }) => severity === 'fatal')) return true;
  if (strongestVerdict(position.verdicts, now)?.outcome === 'ban') return false;
  return (
    track.ladder.ceiling === terminalLevel(track.ladder) || rules.some((rule) => mayFire(rule, position, track, now))
  );
}
