import { type Standing, standingOf } from '../core/standing.ts';
import type { Track } from '../core/track.ts';
import type { Engine } from './engine.ts';
import { PROFILES, profileOfRow } from './profiles.ts';

export interface TrackStats {
  readonly track: string;
  readonly mode: Track['mode'];
  /** Subjects with a history. */
  readonly subjects: number;
  /** Subjects under a challenge or a ban now. */
  readonly underVerdict: number;
}

export const FIRST_PAGE = 200;
const byScore = (a: Standing, b: Standing): number => b.score - a.score || (a.subject < b.subject ? -1 : 1);

export function underVerdict({ store, now }: Engine, track: string): Promise<number> {
  // Only with two closed ranges does SQLite count in the index of the few verdicts, not through the whole track.
  const inForce = { gt: now(), lte: Number.MAX_SAFE_INTEGER };
  return store.count(PROFILES, { track: { gte: track, lte: track }, verdict_until: inForce });
}

export async function trackStats(engine: Engine, { name: track, mode }: Track): Promise<TrackStats> {
  const subjects = await engine.store.count(PROFILES, { track });
  return { track, mode, subjects, underVerdict: await underVerdict(engine, track) };
}

/** The highest scores as of now. Rows are read by their peak, until no unread one could make the list. */
export async function topStandings(
  { store, now }: Engine,
  tracks: readonly Track[],
  count: number,
): Promise<Standing[]> {
  const at = now();
  let top: Standing[] = [];
  for (const track of tracks) {
    for (let offset = 0, limit = FIRST_PAGE; ; offset += limit, limit = Math.min(limit * 2, 2000)) {
      const where = { track: track.name, peak: { gte: (top[count - 1]?.score ?? 0) + 0.5 } };
      const rows = await store.find(PROFILES, { where, orderBy: ['peak'], descending: true, limit, offset });
      for (const row of rows) top.push(standingOf(row.subject, await profileOfRow(store, row, track), track, at));
      top = top
        .filter(({ score }) => score > 0)
        .sort(byScore)
        .slice(0, count);
      if (rows.length < limit) break;
      await new Promise(setImmediate);
    }
  }
  return top;
}
