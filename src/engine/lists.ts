import type { Range } from '../core/range.ts';
import { defineTable, type Reader, type RowOf, type Store, type Transaction } from '../store/contract.ts';
import { LEDGER, noteRow } from './ledger.ts';

export const LIST_NAMES = ['allow', 'deny'] as const;
export type ListName = (typeof LIST_NAMES)[number];

export const LISTS = defineTable({
  name: 'lists',
  columns: { range: 'text', list: 'text', at: 'integer', expires_at: 'integer?', actor: 'text', reason: 'text?' },
  key: ['range', 'list'],
});

/** An entry added at run time. Those in the policy are not stored. */
export interface ListEntry {
  readonly list: ListName;
  /** In canonical form, such as `203.0.113.0/24`. */
  readonly range: string;
  readonly at: number;
  readonly expiresAt: number | null;
  readonly actor: string;
  readonly reason: string | null;
}

function entryOf({ list, range, at, expires_at, actor, reason }: RowOf<typeof LISTS>): ListEntry {
  return { list: list === 'allow' ? 'allow' : 'deny', range, at, expiresAt: expires_at, actor, reason };
}

export async function listEntries(reader: Reader, now: number, ranges?: readonly string[]): Promise<ListEntry[]> {
  const rows = await reader.find(LISTS, { where: { range: ranges && { in: ranges } }, orderBy: ['at', 'range'] });
  return rows.map(entryOf).filter(({ expiresAt }) => expiresAt === null || expiresAt > now);
}

/** The entries in force in the order of their ranges, from after one of them. */
export async function listEntriesAfter(
  reader: Reader,
  now: number,
  {
    list,
    after,
    limit,
  }: { readonly list?: ListName; readonly after?: Pick<ListEntry, 'range' | 'list'>; readonly limit: number },
): Promise<ListEntry[]> {
  const found: ListEntry[] = [];
  // A range can be on both lists, so each read starts up to two rows early.
  const step = Math.max(limit, 100) + 2;
  for (let last = after; found.length < limit; ) {
    const where = { list, range: { gte: last?.range } };
    const read = (await reader.find(LISTS, { where, orderBy: ['range', 'list'], limit: step })).map(entryOf);
    const unseen = read.filter((entry) => entry.range !== last?.range || entry.list > last.list);
    found.push(...unseen.filter(({ expiresAt }) => expiresAt === null || expiresAt > now));
    if (read.length < step) break;
    last = read.at(-1);
  }
  return found.slice(0, limit);
}

/** Adds an entry or replaces its terms. Returns whether the range was new to the list. */
export function putOnList(
  store: Store,
  entry: ListEntry,
  onNew?: (transaction: Transaction, entry: ListEntry) => Promise<unknown>,
): Promise<boolean> {
  const { list, range, at, expiresAt, actor, reason } = entry;
  return store.transaction(async (transaction) => {
    await transaction.lock([`list ${range}`]);
    const listed = (await listEntries(transaction, at, [range])).some((held) => held.list === list);
    await transaction.upsert(LISTS, [{ range, list, at, expires_at: expiresAt, actor, reason }]);
    await transaction.insert(LEDGER, [noteRow('list', range, at, { change: 'add', list, expiresAt, actor, reason })]);
    if (!listed) await onNew?.(transaction, entry);
    return !listed;
  });
}

/** Returns whether the range was on the list. */
export function takeOffList(
  store: Store,
  list: ListName,
  { text }: Range,
  actor: string,
  at: number,
): Promise<boolean> {
  return store.transaction(async (transaction) => {
    await transaction.lock([`list ${text}`]);
    if (!(await listEntries(transaction, at, [text])).some((held) => held.list === list)) return false;
    await transaction.remove(LISTS, { range: text, list });
    await transaction.insert(LEDGER, [noteRow('list', text, at, { change: 'remove', list, actor })]);
    return true;
  });
}
