import { DAY } from '../../core/duration.ts';
import type { Position } from '../../core/position.ts';
import { sumAt } from '../../core/tally.ts';
import type { Track } from '../../core/track.ts';
import { endOf } from '../../core/verdict.ts';
import { META, type Store } from '../../store/contract.ts';
import type { Engine } from '../engine.ts';
import { LEDGER, noteRow } from '../ledger.ts';
import { LISTS } from '../lists.ts';
import { OUTBOX } from '../outbox/outbox.ts';
import { decodeProfile } from '../profile-codec.ts';
import { PROFILES, type ProfileRow } from '../profiles.ts';

const PAGE = 1000;
const LAST_PRUNED = 'pruned_at';
const UNCLAIMED_ACTIONS_KEPT = 7 * DAY;
const NEGLIGIBLE_POINTS = 0.001;

export interface Pruned {
  readonly entries: number;
  readonly profiles: number;
}

/** Takes today's turn at pruning, unless another process has. */
export async function takePruningTurn(store: Store, now: number): Promise<boolean> {
  const where = { name: LAST_PRUNED };
  const isDue = ([row]: readonly { value: string }[]): boolean => !row || Math.abs(now - Number(row.value)) >= DAY;
  if (!isDue(await store.find(META, { where }))) return false;
  return store.transaction(async (transaction) => {
    await transaction.lock([LAST_PRUNED]);
    if (!isDue(await transaction.find(META, { where }))) return false;
    await transaction.upsert(META, [{ name: LAST_PRUNED, value: String(now) }]);
    return true;
  });
}

async function pruneEntries({ store, closing }: Engine, cutoff: number, now: number): Promise<number> {
  const where = { expires_at: { lt: cutoff } };
  let total = 0;
  while (!closing.aborted) {
    const rows = await store.find(LEDGER, { where, limit: PAGE });
    if (rows.length === 0) break;
    total += await store.transaction(async (transaction) => {
      const entries = await transaction.purge(LEDGER, { seq: { in: rows.map(({ seq }) => seq) } });
      if (entries > 0)
        await transaction.insert(LEDGER, [noteRow('retention', LEDGER.name, now, { cutoff, removed: entries })]);
      return entries;
    });
  }
  return total;
}

function holdsNothing(row: ProfileRow, track: Track, now: number): boolean {
  const { live, shadow, state, hits } = decodeProfile(row);
  const isSpent = ({ tally, verdicts, pastBans }: Position): boolean =>
    sumAt(tally.debit, track.decays, now) + sumAt(tally.credit, track.decays, now) < NEGLIGIBLE_POINTS &&
    [...verdicts, ...pastBans].every((verdict) => endOf(verdict) <= now - track.escalation.lookBack);
  const counting = track.rules.some(({ trigger }) => trigger.kind === 'count' && row.changed_at + trigger.within > now);
  return (
    state === null &&
    live.spared.challenge <= now &&
    !counting &&
    hits.every(({ endsAt }) => endsAt <= now) &&
    isSpent(live) &&
    isSpent(shadow ?? live)
  );
}

async function pruneProfiles({ store, policy, closing }: Engine, cutoff: number, now: number): Promise<number> {
  const changed_at = { lt: cutoff };
  let total = 0;
  for (let from = ''; !closing.aborted; await new Promise(setImmediate)) {
    const rows: ProfileRow[] = await store.find(PROFILES, {
      where: { subject: { gte: from } },
      orderBy: ['subject'],
      limit: PAGE,
    });
    for (const track of policy.tracks.values()) {
      const idle = rows.filter(
        (row) => row.track === track.name && row.changed_at < cutoff && holdsNothing(row, track, now),
      );
      if (idle.length === 0) continue;
      const subjects = idle.map(({ subject }) => subject);
      total += await store.transaction(async (transaction) => {
        await transaction.lock(subjects);
        const removed = await transaction.remove(PROFILES, {
          subject: { in: subjects },
          track: track.name,
          changed_at,
        });
        if (removed > 0)
          await transaction.insert(LEDGER, [noteRow('retention', PROFILES.name, now, { cutoff, removed })]);
        return removed;
      });
    }
    if (rows.length < PAGE) break;
    from = rows.at(-1)?.subject ?? from;
  }
  return total;
}

/** Removes what expired longer ago than the policy keeps it, in small transactions that each leave a record. */
export async function prune(engine: Engine): Promise<Pruned> {
  const now = engine.now();
  await engine.store.transaction(async (transaction) => {
    await transaction.remove(LISTS, { expires_at: { lte: now } });
    // No process has a handler for these.
    await transaction.remove(OUTBOX, { due_at: 0, error: null, at: { lt: now - UNCLAIMED_ACTIONS_KEPT } });
  });
  const { retention } = engine.policy;
  if (retention === null) return { entries: 0, profiles: 0 };
  const cutoff = now - retention;
  return { entries: await pruneEntries(engine, cutoff, now), profiles: await pruneProfiles(engine, cutoff, now) };
}
