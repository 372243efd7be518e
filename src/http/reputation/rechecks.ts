import type { RowOf, Store } from '../../store/contract.ts';
import type { Source } from './source.ts';
import { RECHECKS } from './tables.ts';

export type Recheck = RowOf<typeof RECHECKS>;

const PAGE = 200;

/** Takes a page of a source's due re-checks and books the next ones, so that no other process makes the same. */
export async function takeDue(store: Store, { name: source, recheck }: Source, now: number): Promise<Recheck[]> {
  const where = { source, due_at: { lte: now } };
  if ((await store.find(RECHECKS, { where, limit: 1 })).length === 0) return [];
  return store.transaction(async (transaction) => {
    await transaction.lock([`recheck ${source}`]);
    await transaction.remove(RECHECKS, { ...where, expires_at: { lte: now } });
    const rows = await transaction.find(RECHECKS, { where, orderBy: ['due_at'], limit: PAGE });
    await transaction.upsert(
      RECHECKS,
      rows.map((row) => ({ ...row, due_at: now + recheck })),
    );
    return rows;
  });
}

export async function makeAllDue(store: Store, source: string, now: number): Promise<void> {
  const where = { source, due_at: { gt: now } };
  if ((await store.find(RECHECKS, { where, limit: 1 })).length === 0) return;
  await store.transaction((transaction) => transaction.update(RECHECKS, where, { due_at: now }));
}

/** A row that a newer verdict has replaced meanwhile ends at another time, and stays. */
export async function dropRechecks(store: Store, rows: readonly Recheck[]): Promise<void> {
  if (rows.length === 0) return;
  await store.transaction(async (transaction) => {
    for (const { subject, source, expires_at } of rows)
      await transaction.remove(RECHECKS, { subject, source, expires_at });
  });
}
