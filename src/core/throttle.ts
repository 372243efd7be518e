import type { SignalFields } from './signal.ts';

/** How repeated hits, such as failed logins, turn into points. `window` is in milliseconds. */
export interface Throttle {
  readonly window: number;
  readonly allowedHits: number;
  readonly basePoints: number;
  readonly pointsPerExtraHit: number;
  readonly maxPoints: number;
  readonly maxPointsPerWindow: number | null;
  readonly decay: string | undefined;
}

export interface HitCounter {
  readonly label: string;
  readonly endsAt: number;
  readonly hits: number;
  readonly points: number;
}

export const THROTTLE_DETECTOR = 'throttle_hits';
const MOST_LABELS = 64;

/** Counts one hit in a window that opens with the first, and gives the signal that it earns, if any. */
export function countHit(
  counters: readonly HitCounter[],
  label: string,
  throttle: Throttle,
  now: number,
): { counters: HitCounter[]; signal: SignalFields | undefined } {
  const open = counters.filter(({ endsAt }) => endsAt > now);
  const before = open.find((counter) => counter.label === label) ?? {
    endsAt: now + throttle.window,
    hits: 0,
    points: 0,
  };
  const hits = before.hits + 1;
  const extra = hits - throttle.allowedHits;
  const room = (throttle.maxPointsPerWindow ?? Number.POSITIVE_INFINITY) - before.points;
  const earned = throttle.basePoints + throttle.pointsPerExtraHit * (extra - 1);
  const points = extra > 0 ? Math.max(0, Math.min(throttle.maxPoints, earned, room)) : 0;
  const others = open.filter((counter) => counter !== before).slice(1 - MOST_LABELS);
  const signal = {
    type: THROTTLE_DETECTOR,
    points,
    decay: throttle.decay,
    reason: `${hits} ${label} hits where ${throttle.allowedHits} are allowed`,
    evidence: { hits, allowed_hits: throttle.allowedHits, limiter: label },
  };
  return {
    counters: [...others, { label, endsAt: before.endsAt, hits, points: before.points + points }],
    signal: points > 0 ? signal : undefined,
  };
}
