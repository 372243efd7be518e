import { DAY } from '../../core/duration.ts';
import type { Position } from '../../core/position.ts';
import { sumAt } from '../../core/tally.ts';
import type { Track } from '../../core/track.ts';
import { endOf } from '../../core/verdict.ts';
import type { Table, Transaction } from '../../store/contract.ts';
import type { Engine } from '../engine.ts';
import type { Sweep, Sweeping } from '../holding.ts';
import { LEDGER, noteRow } from '../ledger.ts';
import { LISTS } from '../lists.ts';
import { OUTBOX } from '../outbox/outbox.ts';
import { pagesOf } from '../privacy/pages.ts';
import { KEPT_BANS } from '../privacy/tables.ts';
import { decodeProfile } from '../profile-codec.ts';
import { PROFILES, type ProfileRow } from '../profiles.ts';

const PAGE = 1000;
const UNCLAIMED_ACTIONS_KEPT = 7 * DAY;
const NEGLIGIBLE_POINTS = 0.001;

/** Removes the rows whose time in `since` is before the cutoff, oldest first and a page at a time. */
export async function removeOlder(
  sweeping: Sweeping,
  table: Table,
  since: string,
  onRemoved?: (transaction: Transaction, removed: number) => Promise<void>,
): Promise<void> {
  const { engine, cutoff, dryRun, remove } = sweeping;
  const old = { [since]: { lt: cutoff } };
  if (dryRun) return remove(await engine.store.count(table, old));
  while (!engine.closing.aborted) {
    const rows = await engine.store.find(table, { where: old, orderBy: [since], limit: PAGE });
    if (rows.length === 0) return;
    await remove(rows.length, async (transaction) => {
      const removed = await transaction.purge(table, { [since]: { lte: Number(rows.at(-1)?.[since]) } });
      if (removed > 0) await onRemoved?.(transaction, removed);
      return removed;
    });
  }
}

export function noteRemoval({ now, cutoff }: Sweeping, { name }: Table) {
  return (transaction: Transaction, removed: number): Promise<void> =>
    transaction.insert(LEDGER, [noteRow('retention', name, now, { cutoff, removed })]);
}

export const EXPIRED_ENTRIES: Sweep = {
  kind: 'ledger',
  run: (sweeping) => removeOlder(sweeping, LEDGER, 'expires_at', noteRemoval(sweeping, LEDGER)),
};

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

export const SPENT_PROFILES: Sweep = {
  kind: 'profiles',
  async run(sweeping) {
    const { engine, cutoff, now, remove } = sweeping;
    for await (const rows of pagesOf(engine.store, PROFILES)) {
      if (engine.closing.aborted) return;
      for (const track of engine.policy.tracks.values()) {
        const subjects = rows
          .filter((row) => row.track === track.name && row.changed_at < cutoff && holdsNothing(row, track, now))
          .map(({ subject }) => subject);
        await remove(subjects.length, async (transaction) => {
          await transaction.lock(subjects);
          const where = { subject: { in: subjects }, track: track.name, changed_at: { lt: cutoff } };
          const removed = await transaction.remove(PROFILES, where);
          if (removed > 0) await noteRemoval(sweeping, PROFILES)(transaction, removed);
          return removed;
        });
      }
    }
  },
};

export const DEAD_LETTERS: Sweep = {
  kind: 'deadLetters',
  keepFor: '90d',
  async run({ engine, cutoff, remove }) {
    const where = { due_at: null, at: { lt: cutoff } };
    await remove(await engine.store.count(OUTBOX, where), (transaction) => transaction.remove(OUTBOX, where));
  },
};

/** Removes the engine's rows that end by themselves, whatever the policy keeps. */
export function removeEnded({ store, now: clock }: Engine): Promise<void> {
  const now = clock();
  return store.transaction(async (transaction) => {
    await transaction.remove(LISTS, { expires_at: { lte: now } });
    await transaction.remove(KEPT_BANS, { ends_at: { lte: now } });
    // No process has a handler for these.
    await transaction.remove(OUTBOX, { due_at: 0, error: null, at: { lt: now - UNCLAIMED_ACTIONS_KEPT } });
  });
}
