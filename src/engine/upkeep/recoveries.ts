import { HOUR } from '../../core/duration.ts';
import { StoreError } from '../../core/errors.ts';
import { NO_EVIDENCE } from '../../core/evidence.ts';
import type { Engine } from '../engine.ts';
import { PROFILES } from '../profiles.ts';

const PAGE = 200;

/**
 * Records the state changes that time alone has brought, so that their events fire and their actions are undone.
 * Each is judged under its subject's lock, so a second process that tries the same finds nothing left to do.
 * Returns how many subjects changed state.
 */
export async function recordRecoveries(engine: Engine, mostPages = Number.POSITIVE_INFINITY): Promise<number> {
  const at = engine.now();
  let changed = 0;
  for (let page = 0; page < mostPages; page++) {
    const due = await engine.store.find(PROFILES, { where: { due_at: { lte: at } }, orderBy: ['due_at'], limit: PAGE });
    const settled = due.map(async ({ subject, track: name }) => {
      const track = engine.policy.tracks.get(name);
      try {
        if (track) return await engine.submit({ subject, track, at, change: { kind: 'settle' }, context: NO_EVIDENCE });
      } catch (error) {
        if (error instanceof StoreError) throw error;
      }
      // This process cannot judge it. Another may, and meanwhile it must not block the queue.
      const where = { subject, track: name, due_at: { lte: at } };
      await engine.store.transaction((transaction) => transaction.update(PROFILES, where, { due_at: at + HOUR }));
      return undefined;
    });
    changed += (await Promise.all(settled)).filter((judged) => judged && judged.entries.length > 0).length;
    if (due.length < PAGE) break;
  }
  return changed;
}
