import type { Entry } from '../../core/entry.ts';
import type { Reader } from '../../store/contract.ts';
import { entryOfRow, LEDGER, type LedgerRow } from '../ledger.ts';
import { VoidMarks } from '../timeline.ts';
import { cursorOf, type Page } from './cursor.ts';
import { itemOf, type LedgerItem } from './feed.ts';

/** A voided signal or verdict is kept but no longer counts. */
export type TimelineItem = LedgerItem & { readonly voided: boolean };

export interface TimelineQuery {
  readonly subject: string;
  readonly tracks: readonly string[];
  readonly kind: Entry['kind'] | undefined;
  readonly before: number | undefined;
  readonly limit: number;
}

const RULINGS: readonly (string | undefined)[] = ['verdict', 'release', 'clear', 'void'];
const newestFirst = (a: { seq: number }, b: { seq: number }): number => b.seq - a.seq;

/** At least `wanted` items, unless there are no more. */
async function newestOn(reader: Reader, query: TimelineQuery, track: string, wanted: number): Promise<LedgerItem[]> {
  const { subject, kind } = query;
  const ruling = RULINGS.includes(kind) ? 1 : undefined;
  const items: LedgerItem[] = [];
  for (let before = query.before, limit = wanted; ; limit = Math.min(4 * limit, 1000)) {
    const where = { ruling, subject, track, kind, seq: { lt: before } };
    const rows: LedgerRow[] = await reader.find(LEDGER, { where, orderBy: ['seq'], descending: true, limit });
    items.push(...rows.flatMap(itemOf));
    if (rows.length < limit || items.length >= wanted) return items;
    before = rows.at(-1)?.seq;
    await new Promise(setImmediate);
  }
}

/** Only clears and voids bear on a mark, so a page far back is marked without reading the signals since. */
async function voidedAmong(reader: Reader, subject: string, track: string, items: readonly LedgerItem[]) {
  const oldest = items.at(-1);
  if (!oldest) return [];
  const where = { ruling: 1, subject, track, seq: { gt: oldest.seq }, kind: { in: ['clear', 'void'] } };
  const rulings = (await reader.find(LEDGER, { where })).map((row) => ({ seq: row.seq, entry: entryOfRow(row) }));
  const judged = items.filter(({ kind }) => kind === 'signal' || kind === 'verdict');
  const marks = new VoidMarks();
  return [...rulings, ...judged.map((entry) => ({ seq: entry.seq, entry }))]
    .sort(newestFirst)
    .filter((placed) => marks.isVoid(placed))
    .map(({ seq }) => seq);
}

/** A subject's entries over several tracks, the last written first. */
export async function timelinePage(reader: Reader, query: TimelineQuery): Promise<Page<TimelineItem>> {
  const { subject, tracks, limit } = query;
  const found: LedgerItem[] = [];
  for (const track of tracks) found.push(...(await newestOn(reader, query, track, limit + 1)));
  const items = found.sort(newestFirst).slice(0, limit);
  const voided = new Set<number>();
  for (const track of tracks) {
    const own = items.filter((item) => item.track === track);
    for (const seq of await voidedAmong(reader, subject, track, own)) voided.add(seq);
  }
  const last = found.length > limit ? items.at(-1) : undefined;
  return {
    items: items.map((item) => ({ ...item, voided: voided.has(item.seq) })),
    next: last ? cursorOf(last.seq) : null,
  };
}
