import { DAY } from '../../core/duration.ts';
import { defineHolding, type Holding } from '../../engine/holding.ts';
import { defineTable, type Store, type Table } from '../../store/contract.ts';

/** AbuseIPDB's scores. */
export const SCORES = defineTable({
  name: 'reputation_scores',
  columns: {
    /** An address's subject, or `range:` and a range. A range's row names none of its addresses. */
    subject: 'text',
    /** Null until a call has succeeded. */
    score: 'real?',
    checked_at: 'integer',
    /** No process calls before this: a call is under way, or has just failed. */
    retry_at: 'integer',
    expires_at: 'integer',
  },
  key: ['subject'],
  indexes: [{ on: ['expires_at'] }],
});

/** The calls made to each endpoint on the latest UTC day. */
export const BUDGETS = defineTable({
  name: 'reputation_budgets',
  columns: { name: 'text', day: 'integer', used: 'integer', paused_until: 'integer' },
  key: ['name'],
});

/** Addresses under a source's verdict. A banned client reaches no detector, so this is what has it asked about again. */
export const RECHECKS = defineTable({
  name: 'reputation_rechecks',
  columns: {
    subject: 'text',
    source: 'text',
    /** In full, where the subject is only its /64. */
    address: 'text',
    due_at: 'integer',
    expires_at: 'integer',
  },
  key: ['subject', 'source'],
  indexes: [{ on: ['source', 'due_at'] }],
});

export const REPUTATION_TABLES: readonly Table[] = [SCORES, BUDGETS, RECHECKS];

export const REPUTATION_HOLDINGS: readonly Holding[] = [
  defineHolding({ table: SCORES, about: ['subject'], retention: { unneeded: 'A score goes once it is stale.' } }),
  defineHolding({ table: BUDGETS, about: [], retention: { unneeded: 'A row names nobody, and goes with its day.' } }),
  defineHolding({ table: RECHECKS, about: ['subject'], retention: { unneeded: 'A row goes when its verdict ends.' } }),
];

export const dayOf = (time: number): number => Math.floor(time / DAY);

export async function pruneReputation(store: Store, now: number): Promise<void> {
  await store.transaction(async (transaction) => {
    await transaction.remove(SCORES, { expires_at: { lte: now } });
    await transaction.remove(RECHECKS, { expires_at: { lte: now } });
    await transaction.remove(BUDGETS, { day: { lt: dayOf(now) }, paused_until: { lte: now } });
  });
}
