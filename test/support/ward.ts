import { onTestFinished } from 'vitest';
import { parseDuration } from '../../src/core/duration.ts';
import { createWardline } from '../../src/index.ts';

export const START = Date.UTC(2026, 0, 5, 12);

/** A clock that moves only when told to: `clock.pass('5m')`. */
export function testClock(time = START) {
  const clock = () => time;
  clock.pass = (duration) => {
    time += typeof duration === 'number' ? duration : parseDuration(duration, 'duration');
  };
  return clock;
}

/** A Wardline in memory, on a test clock and with no timers, unless the options say otherwise. It closes with the test. */
export async function openWard(options = {}) {
  const clock = options.clock ?? testClock();
  const ward = await createWardline({ store: 'memory', background: false, ...options, clock });
  const warnings = [];
  ward.on('warning', (warning) => warnings.push(warning));
  onTestFinished(() => ward.close());
  return { ward, clock, warnings };
}
