import type { Entry } from '../../core/entry.ts';
import type { Store } from '../../store/contract.ts';
import { entryOfRow, LEDGER, type LedgerRow } from '../ledger.ts';
import { cursorOf } from './cursor.ts';
import { type Door, doorOf } from './periods.ts';

export const ENTRY_KINDS = ['signal', 'verdict', 'state', 'release', 'clear', 'void'] as const;

/** An entry with its place on the ledger, `seq`, which no other has. */
export type LedgerItem = Entry & {
  readonly seq: number;
  readonly subject: string;
  readonly track: string;
  readonly door: Door;
};

export interface Feed {
  /** Newest first. */
  readonly items: readonly LedgerItem[];
  /** Give it as `after` for what is written next. A feed has no end, so it is never null. */
  readonly next: string;
  /** Whether more may be waiting. To skip it, ask again with no `after`. */
  readonly behind: boolean;
}

/** None for a note about Wardline itself, or for the share of a signal that was carried to another track. */
export function itemOf(row: LedgerRow): LedgerItem[] {
  if (!ENTRY_KINDS.some((kind) => kind === row.kind)) return [];
  const { seq, subject, track } = row;
  const entry = entryOfRow(row);
  if (entry.kind === 'signal' && entry.origin !== undefined) return [];
  return [{ ...entry, seq, subject, track, door: doorOf(track) }];
}

/** What any process has written after a place on the ledger. With no place, the newest entries. */
export async function feedOf(store: Store, after: number | undefined, limit: number): Promise<Feed> {
  const { rows, cursor } = await store.follow(LEDGER, after, limit);
  const next = cursorOf(cursor);
  if (after !== undefined) return { items: rows.flatMap(itemOf).reverse(), next, behind: rows.length === limit };
  // Twice as many, since some rows are no item.
  const query = { where: { seq: { lte: cursor } }, orderBy: ['seq'], descending: true, limit: 2 * limit } as const;
  return { items: (await store.find(LEDGER, query)).flatMap(itemOf).slice(0, limit), next, behind: false };
}
