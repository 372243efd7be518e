import { MINUTE } from '../core/duration.ts';
import type { Warn, Warning } from '../engine/warning.ts';

const QUIET_FOR = MINUTE;
// These can come with every request or every beat, and one says as much as a thousand.
const RECURRING = new Set<Warning['code']>([
  'event_skipped',
  'lookup_failed',
  'proxy_settings',
  'signals_dropped',
  'store_unavailable',
  'upkeep_failed',
  'rule_failed',
]);

/** Sends warnings to `listen`, or to the process's own warnings if that returns false, without flooding either. */
export function createWarn(listen: (warning: Warning) => boolean): Warn {
  const lastSaid = new Map<string, number>();
  const isDue = (key: string): boolean => {
    const now = performance.now();
    if (now - (lastSaid.get(key) ?? Number.NEGATIVE_INFINITY) < QUIET_FOR) return false;
    lastSaid.set(key, now);
    return true;
  };
  return (warning) => {
    const { code, message } = warning;
    if (RECURRING.has(code) && !isDue(code)) return;
    if (!listen(warning) && isDue(`unheard ${code}`)) process.emitWarning(message, { type: 'WardlineWarning', code });
  };
}
