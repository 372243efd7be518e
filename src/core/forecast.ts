import { DAY, MINUTE, SECOND } from './duration.ts';
import { stateAt } from './ladder.ts';
import { type Position, read, settle } from './position.ts';
import { EMPTY_SUM } from './tally.ts';
import type { Track } from './track.ts';
import { endOf } from './verdict.ts';

const HORIZON = 100 * 365 * DAY;

/** The first moment, to the second, at which `holds` is true. Widening steps, since fading credit can raise a score. */
function firstMoment(from: number, holds: (time: number) => boolean): number | null {
  let early = from;
  for (let step = MINUTE; step < HORIZON; step *= 1.5) {
    let late = Math.ceil(early + step);
    if (!holds(late)) {
      early = late;
      continue;
    }
    while (late - early > SECOND) {
      const middle = Math.floor((early + late) / 2);
      if (holds(middle)) late = middle;
      else early = middle;
    }
    return late;
  }
  return null;
}

/** When the state will next change if nothing more is reported; null if it never will. */
export function nextChange(position: Position, track: Track, now: number): number | null {
  const { level, verdict } = read(position, track, now);
  if (verdict?.outcome === 'ban') return endOf(verdict) === Number.POSITIVE_INFINITY ? null : endOf(verdict);
  if (level === 0 && position.tally.credit === EMPTY_SUM) return null;
  return firstMoment(now, (time) => read(position, track, time).level !== level);
}

/** The levels that the subject will pass through if nothing more is reported. */
export function forecast(start: Position, track: Track, now: number): { level: number; at: number }[] {
  const changes: { level: number; at: number }[] = [];
  let position = settle(start, track, now);
  let at = nextChange(position, track, now);
  while (at !== null && changes.length < 2 * track.ladder.rungs.length) {
    position = settle(position, track, at);
    changes.push({ level: read(position, track, at).level, at });
    at = nextChange(position, track, at);
  }
  return changes;
}

/** The states to come, and when the subject is back at the base with no verdict, if it is not now and ever will be. */
export function outlookOf(
  position: Position,
  track: Track,
  now: number,
): { forecast: { state: string; at: number }[]; recoversAt: number | null } {
  const changes = forecast(position, track, now);
  const atBaseFrom = read(position, track, now).level > 0 ? changes.find(({ level }) => level === 0)?.at : now;
  const freeFrom = Math.max(atBaseFrom ?? Number.POSITIVE_INFINITY, ...position.verdicts.map(endOf));
  return {
    forecast: changes.map(({ level, at }) => ({ state: stateAt(track.ladder, level), at })),
    recoversAt: freeFrom > now && Number.isFinite(freeFrom) ? freeFrom : null,
  };
}
