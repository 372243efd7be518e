import { quoted } from '../text/printable.ts';
import { InputError, messageOf } from './errors.ts';

/** How points fade. `period` and `lifetime` are in milliseconds. */
export type Decay =
  | { readonly kind: 'none' }
  | { readonly kind: 'linear' | 'half_life'; readonly period: number }
  | { readonly kind: 'custom'; readonly lifetime: number | null; remaining(points: number, age: number): number };

export type Decays = ReadonlyMap<string, Decay>;

/** Points as the ledger holds them. */
export interface Fading {
  readonly points: number;
  readonly decay: string;
  readonly at: number;
  readonly expiresAt: number | null;
}

const HALF_LIVES_UNTIL_EXPIRY = 10;

/** When a signal may be considered spent, for retention. A half-life still counts after it. */
export function expiryOf(decay: Decay, at: number): number | null {
  if (decay.kind === 'none') return null;
  if (decay.kind === 'custom') return decay.lifetime === null ? null : at + decay.lifetime;
  return at + decay.period * (decay.kind === 'linear' ? 1 : HALF_LIVES_UNTIL_EXPIRY);
}

function customRemaining(signal: Fading, age: number, remaining: (points: number, age: number) => number): number {
  let left: unknown;
  try {
    left = remaining(signal.points, age);
  } catch (error) {
    throw new InputError(`decays.${signal.decay}`, `threw: ${messageOf(error)}`);
  }
  if (typeof left !== 'number' || !Number.isFinite(left)) {
    throw new InputError(`decays.${signal.decay}`, `returned ${quoted(left)} instead of a number of points.`);
  }
  return signal.points < 0 ? Math.min(0, left) : Math.max(0, left);
}

/** What is left of one signal. A decay that this process does not know falls evenly to the recorded expiry. */
export function remainingOf(signal: Fading, decays: Decays, now: number): number {
  const { points, at, expiresAt } = signal;
  const decay = decays.get(signal.decay);
  const age = Math.max(0, now - at);
  if (decay?.kind === 'none') return points;
  if (decay?.kind === 'half_life') return points * 2 ** (-age / decay.period);
  if (decay?.kind === 'linear') return points * Math.max(0, 1 - age / decay.period);
  if (expiresAt !== null && now >= expiresAt) return 0;
  if (decay?.kind === 'custom') return customRemaining(signal, age, decay.remaining);
  return expiresAt === null ? points : points * (1 - age / (expiresAt - at));
}

const ROUNDING_ERROR = 1e-12;

/** A sum without one of its terms. What rounding alone leaves over is nothing. */
export function lessBy(sum: number, term: number): number {
  return sum - term > sum * ROUNDING_ERROR ? sum - term : 0;
}
