import { defineTable, META, type Reader, type Transaction } from '../../store/contract.ts';
import type { Engine } from '../engine.ts';
import { defineHolding } from '../holding.ts';
import { LEDGER, type LedgerRow } from '../ledger.ts';
import { type Count, Counts, countOf } from './counts.ts';
import { firstStart, GRAINS, type Grain, startOf } from './periods.ts';

/** What the ledger gained in each interval of each period. Only a follower writes it, so no commit waits for it. */
export const ROLL_UPS = defineTable({
  name: 'roll_ups',
  columns: { span: 'integer', start: 'integer', counts: 'text' },
  key: ['span', 'start'],
});

export const ROLL_UP_HOLDING = defineHolding({
  table: ROLL_UPS,
  about: [],
  texts: ['counts'],
  retention: { unneeded: 'A row goes when its interval has left the overview, after 30 days at most.' },
});

/** The place on the ledger up to which the roll-ups count. */
const CURSOR = 'rolled_up_to';
export const STEP = 1000;

/** By the start of the interval. */
export type Intervals = Map<number, Counts>;

async function storedCursor(reader: Reader): Promise<number> {
  const [row] = await reader.find(META, { where: { name: CURSOR } });
  return Number(row?.value ?? 0);
}

function countsAt(intervals: Intervals, start: number): Counts {
  const counts = intervals.get(start) ?? new Counts();
  intervals.set(start, counts);
  return counts;
}

type Timed = readonly [at: number, count: Count];

function countsAmong(rows: readonly LedgerRow[]): Timed[] {
  return rows.flatMap((row): Timed[] => {
    const count = countOf(row);
    return count ? [[row.at, count]] : [];
  });
}

async function storedIntervals(reader: Reader, { span }: Grain, starts: { gte: number } | { in: number[] }) {
  const intervals: Intervals = new Map();
  for (const row of await reader.find(ROLL_UPS, { where: { span, start: starts } })) {
    const counts = countsAt(intervals, row.start);
    for (const count of JSON.parse(row.counts) as Count[]) counts.add(count);
  }
  return intervals;
}

async function addTo(transaction: Transaction, grain: Grain, all: readonly Timed[], now: number): Promise<void> {
  const from = firstStart(grain, now);
  const recent = all.filter(([at]) => at >= from);
  if (recent.length === 0) return;
  const starts = [...new Set(recent.map(([at]) => startOf(grain, at)))];
  const intervals = await storedIntervals(transaction, grain, { in: starts });
  for (const [at, count] of recent) countsAt(intervals, startOf(grain, at)).add(count);
  await transaction.upsert(
    ROLL_UPS,
    Array.from(intervals, ([start, counts]) => ({ span: grain.span, start, counts: JSON.stringify(counts.values()) })),
  );
}

/**
 * Counts the next entries, if there are at least `least`, and says how many there were. The cursor moves in the same
 * transaction, so of several processes that try at once only one counts them.
 */
export async function rollUp({ store, now }: Engine, least = 1): Promise<number> {
  const from = await storedCursor(store);
  const { rows, cursor } = await store.follow(LEDGER, from, STEP);
  if (rows.length < least) return rows.length;
  const counts = countsAmong(rows);
  await store.transaction(async (transaction) => {
    await transaction.lock([CURSOR]);
    if ((await storedCursor(transaction)) !== from) return;
    for (const grain of Object.values(GRAINS)) await addTo(transaction, grain, counts, now());
    await transaction.upsert(META, [{ name: CURSOR, value: String(cursor) }]);
  });
  return rows.length;
}

async function snapshot(reader: Reader, grain: Grain, from: number): Promise<[Intervals, cursor: number]> {
  for (let cursor = await storedCursor(reader); ; ) {
    const intervals = await storedIntervals(reader, grain, { gte: from });
    const since = await storedCursor(reader);
    if (since === cursor) return [intervals, cursor];
    cursor = since;
  }
}

/** The roll-ups since `from`, with all that the ledger has gained after them. */
export async function intervalsSince({ store }: Engine, grain: Grain, from: number): Promise<Intervals> {
  const [intervals, rolledUpTo] = await snapshot(store, grain, from);
  for (let last = rolledUpTo; ; await new Promise(setImmediate)) {
    const { rows, cursor } = await store.follow(LEDGER, last, STEP);
    for (const [at, count] of countsAmong(rows)) if (at >= from) countsAt(intervals, startOf(grain, at)).add(count);
    if (rows.length < STEP) return intervals;
    last = cursor;
  }
}

export function removeOldRollUps({ store, now }: Engine): Promise<void> {
  return store.transaction(async (transaction) => {
    await transaction.lock([CURSOR]);
    for (const grain of Object.values(GRAINS))
      await transaction.remove(ROLL_UPS, { span: grain.span, start: { lt: firstStart(grain, now()) } });
  });
}
