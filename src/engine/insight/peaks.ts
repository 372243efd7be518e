import { sumAt } from '../../core/tally.ts';
import type { Track } from '../../core/track.ts';
import type { Engine } from '../engine.ts';
import { decodeProfile } from '../profile-codec.ts';
import { PROFILES, type ProfileRow } from '../profiles.ts';
import { FIRST_PAGE } from '../stats.ts';

/** Less than this changes no whole score by more than one. */
const SLACK = 0.5;

function lowered(rows: readonly ProfileRow[], track: Track, now: number): ProfileRow[] {
  return rows.flatMap((row) => {
    const { live, basis } = decodeProfile(row);
    const peak = basis === track.basis ? sumAt(live.tally.debit, track.decays, now) : row.peak;
    return row.peak - peak >= SLACK ? [{ ...row, peak }] : [];
  });
}

/**
 * The search for the top scores reads rows by their peak, and would read every scanner that ever came and faded. This
 * brings the highest peaks down to what is left of them. Gives whether another step would help.
 */
export async function lowerPeaks({ store, now }: Engine, track: Track): Promise<boolean> {
  const where = { track: track.name, peak: { gte: SLACK } };
  const highest = await store.find(PROFILES, { where, orderBy: ['peak'], descending: true, limit: FIRST_PAGE });
  const subjects = highest.length < FIRST_PAGE ? [] : lowered(highest, track, now()).map(({ subject }) => subject);
  if (subjects.length < FIRST_PAGE / 2) return false;
  await store.transaction(async (transaction) => {
    await transaction.lock(subjects);
    const rows = await transaction.find(PROFILES, { where: { subject: { in: subjects } } });
    const own = rows.filter((row) => row.track === track.name);
    await transaction.upsert(PROFILES, lowered(own, track, now()));
  });
  return true;
}
