import { exactTime, relativeTime } from '../lib/format.ts';
import { createSetting } from '../lib/setting.ts';
import { createStore, useStore } from '../lib/store.ts';

const ticks = createStore(0);
setInterval(() => ticks.set(ticks.get() + 1), 10_000);

/** Whether times are written out. A tooltip is out of reach of a phone or a keyboard, so the shell has a switch. */
export const exactTimes = createSetting('exactTimes', [false, true]);

/** The present, for a component that should draw again as it passes. */
export function useNow(): number {
  useStore(ticks);
  return Date.now();
}

/** `3 h ago`, with the exact time as its tooltip. */
export function Time({ at, exact }: { readonly at: number; readonly exact?: boolean }) {
  const relative = relativeTime(at, useNow());
  const isExact = useStore(exactTimes) || exact;
  const date = new Date(at);
  if (Number.isNaN(date.getTime())) return <span>never</span>;
  return (
    <time
      className={isExact ? undefined : 'nowrap'}
      dateTime={date.toISOString()}
      title={isExact ? relative : exactTime(at)}
    >
      {isExact ? exactTime(at) : relative}
    </time>
  );
}
