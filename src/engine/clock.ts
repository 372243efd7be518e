import { InputError } from '../core/errors.ts';
import { quoted } from '../text/printable.ts';

const LATEST_TIME = 4e15;

/** Whole milliseconds since the epoch, from the host's clock. */
export function readClock(clock: () => number): number {
  const time = clock();
  if (typeof time === 'number' && time >= 0 && time < LATEST_TIME) return Math.floor(time);
  const remedy = 'It must return milliseconds since the epoch, as Date.now does.';
  throw new InputError('clock', `returned ${quoted(time)}.`, remedy);
}
