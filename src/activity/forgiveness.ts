import type { ClearEntry, VoidEntry } from '../core/entry.ts';
import { namesSignal } from '../core/void.ts';
import type { Command, Reactor } from '../engine/commit-group.ts';
import type { Transaction } from '../store/contract.ts';
import { FOOTPRINTS, type FootprintRow, footprintIdOf, TOTALS } from './tables.ts';
import { totalsOf, withChange } from './totals.ts';

const PAGE = 1000;

async function* candidates(transaction: Transaction, subject: string, entry: ClearEntry | VoidEntry) {
  if (entry.kind === 'void' && entry.ids) {
    const ids = entry.ids.flatMap((id) => footprintIdOf(id) ?? []);
    if (ids.length > 0) yield await transaction.find(FOOTPRINTS, { where: { id: { in: ids } } });
    return;
  }
  for (let last = 0; ; ) {
    const where = { subject, position: { gt: last } };
    const rows: FootprintRow[] = await transaction.find(FOOTPRINTS, { where, orderBy: ['position'], limit: PAGE });
    yield rows;
    if (rows.length < PAGE) return;
    last = rows.at(-1)?.position ?? last;
  }
}

async function forgive(transaction: Transaction, { subject, track }: Command, entry: ClearEntry | VoidEntry) {
  const isForgiven = (row: FootprintRow): boolean =>
    row.subject === subject &&
    row.track === track.name &&
    row.signal_id !== null &&
    // Somebody who is cleared keeps the reputation that they had earned.
    (entry.kind === 'clear'
      ? row.points > 0
      : namesSignal(entry, { id: row.signal_id, detector: row.rule, at: row.at }));
  for await (const page of candidates(transaction, subject, entry)) {
    const rows = page.filter(isForgiven);
    if (rows.length === 0) continue;
    const totals = rows.reduce((sum, row) => withChange(sum, row, -row.counted), await totalsOf(transaction, subject));
    const forgiven = rows.map((row) => ({ ...row, counted: 0, ended_by: 'forgiveness', signal_id: null }));
    await Promise.all([transaction.upsert(FOOTPRINTS, forgiven), transaction.upsert(TOTALS, [totals])]);
  }
}

/** What a clear or an undo takes off the score must not go on weighing on the reputation. */
export const followForgiveness: Reactor = async (transaction, group) => {
  for (const { command, entries } of group) {
    for (const entry of entries)
      if (entry.kind === 'clear' || entry.kind === 'void') await forgive(transaction, command, entry);
  }
  return undefined;
};
