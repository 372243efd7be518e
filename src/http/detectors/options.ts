import { parseDuration } from '../../core/duration.ts';
import type { Mode } from '../../core/mode.ts';
import type { Duration } from '../../engine/policy/settings.ts';

export interface DetectorOptions {
  readonly mode: Mode;
  /** Path patterns that the detector leaves alone. `*` is one segment, `**` any depth. */
  readonly except: readonly string[];
}

export interface Limit {
  /** How many are allowed in a window. */
  readonly max: number;
  /** The window, which opens with the first. */
  readonly within: Duration;
  readonly points: number;
}

export interface RateOptions extends DetectorOptions, Limit {
  /** Past the limit, the first and then every so many earn a signal. */
  readonly every: number;
}

export interface AppRateOptions extends RateOptions {
  /** How many times `max` is allowed for what honest apps do in bulk. 1 treats it like the rest. */
  readonly appFactor: number;
}

export const millisecondsOf = (duration: Duration): number => parseDuration(duration, 'within');

export function earnsSignal(count: number, { max, every }: RateOptions): boolean {
  return count > max && (count - max - 1) % every === 0;
}
