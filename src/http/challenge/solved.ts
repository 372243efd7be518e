import { defineHolding } from '../../engine/holding.ts';
import { defineTable, type Store } from '../../store/contract.ts';
import type { Ticket } from './tickets.ts';

/** Puzzles that have been solved, until they would have expired anyway. */
export const SOLVED = defineTable({
  name: 'solved',
  columns: { id: 'text', expires_at: 'integer' },
  key: ['id'],
  indexes: [{ on: ['expires_at'] }],
});

export const SOLVED_HOLDING = defineHolding({
  table: SOLVED,
  about: [],
  retention: { unneeded: 'A row names nobody, and goes when its puzzle expires.' },
});

/** Records a puzzle as solved. False if any process has done so before. */
export async function redeem(store: Store, { id, expiresAt }: Ticket): Promise<boolean> {
  // Read first, so that sending one solution again and again takes no write lock.
  if ((await store.count(SOLVED, { id })) > 0) return false;
  return store.transaction(async (transaction) => {
    await transaction.lock([`solved ${id}`]);
    if ((await transaction.count(SOLVED, { id })) > 0) return false;
    await transaction.insert(SOLVED, [{ id, expires_at: expiresAt }]);
    return true;
  });
}

export function pruneSolved(store: Store, before: number): Promise<number> {
  return store.transaction((transaction) => transaction.remove(SOLVED, { expires_at: { lt: before } }));
}
