import { Voids } from '../../core/void.ts';
import type { Query, Store } from '../../store/contract.ts';
import { LEDGER, type LedgerRow } from '../ledger.ts';

const COLUMNS = [
  'seq',
  'at',
  'subject',
  'track',
  'kind',
  'type',
  'detector',
  'points',
  'severity',
  'decay',
  'expires_at',
  'idempotency_id',
  'data',
] as const;

export type PastRow = Pick<LedgerRow, (typeof COLUMNS)[number]>;

/** What reaches back over a subject's earlier entries on a track. */
export interface Hindsight {
  readonly voids: Voids;
  /** The place of the last clear, or 0. */
  clearedAt: number;
}

export interface Page {
  readonly rows: readonly PastRow[];
  /** By subject and then track, whether the voids and clears lie on this page or a later one. */
  readonly hindsight: ReadonlyMap<string, ReadonlyMap<string, Hindsight>>;
}

function hindsightIn(rows: readonly PastRow[]): Page['hindsight'] {
  const bySubject = new Map<string, Map<string, Hindsight>>();
  for (const { kind, subject, track, seq, data } of rows) {
    if (kind !== 'void' && kind !== 'clear') continue;
    const byTrack = bySubject.get(subject) ?? new Map<string, Hindsight>();
    const known = byTrack.get(track) ?? { voids: new Voids(), clearedAt: 0 };
    if (kind === 'void') known.voids.add(seq, JSON.parse(data));
    else known.clearedAt = Math.max(known.clearedAt, seq);
    bySubject.set(subject, byTrack.set(track, known));
  }
  return bySubject;
}

/** The entries that a backtest reads. A change of state follows from them. */
export const JUDGED_KINDS = { kind: { in: ['signal', 'verdict', 'release', 'clear', 'void'] } } as const;

const PAGE = 400;
const bySeq = (a: PastRow, b: PastRow): number => a.seq - b.seq;

async function rowsOf(store: Store, query: Query<typeof LEDGER.columns>): Promise<PastRow[]> {
  return (await store.scan(LEDGER, COLUMNS, query)).map((cells) => ({
    seq: cells[0],
    at: cells[1],
    subject: cells[2],
    track: cells[3],
    kind: cells[4],
    type: cells[5],
    detector: cells[6],
    points: cells[7],
    severity: cells[8],
    decay: cells[9],
    expires_at: cells[10],
    idempotency_id: cells[11],
    data: cells[12],
  }));
}

/** The index gives a subject's rows track by track. */
function pageOf(rows: PastRow[]): Page {
  for (let start = 0, end = 1; start < rows.length; end++) {
    if (rows[end]?.subject === rows[start]?.subject) continue;
    if (rows[start]?.track !== rows[end - 1]?.track)
      rows.splice(start, end - start, ...rows.slice(start, end).sort(bySeq));
    start = end;
  }
  return { rows, hindsight: hindsightIn(rows) };
}

/** The index is by track, so a history that fills pages is read on each track and merged. */
async function* longHistory(
  store: Store,
  subject: string,
  tracks: readonly string[],
  lastSeq: number,
): AsyncGenerator<Page> {
  const rulings = { ruling: 1, subject, kind: { in: ['void', 'clear'] }, seq: { lte: lastSeq } };
  const hindsight = hindsightIn(await store.find(LEDGER, { where: rulings }));
  const cursors = tracks.map((track) => ({ track, after: 0, rows: [] as PastRow[], hasMore: true }));
  while (cursors.some(({ hasMore }) => hasMore)) {
    for (const cursor of cursors.filter(({ hasMore, rows }) => hasMore && rows.length === 0)) {
      const where = { ...JUDGED_KINDS, subject, track: cursor.track, seq: { gt: cursor.after, lte: lastSeq } };
      cursor.rows = await rowsOf(store, { where, orderBy: ['seq'], limit: PAGE });
      cursor.after = cursor.rows.at(-1)?.seq ?? cursor.after;
      cursor.hasMore = cursor.rows.length === PAGE;
    }
    const readUpTo = Math.min(...cursors.map(({ hasMore, after }) => (hasMore ? after : lastSeq)));
    const ready = cursors.flatMap(({ rows }) => rows.filter(({ seq }) => seq <= readUpTo));
    for (const cursor of cursors) cursor.rows = cursor.rows.filter(({ seq }) => seq > readUpTo);
    if (ready.length > 0) yield { rows: ready.sort(bySeq), hindsight };
  }
}

/**
 * The ledger as it was at the start, a page at a time: subject after subject, and each one's rows in the order of
 * writing. A long history comes in several parts. So the memory needed does not grow with the ledger.
 */
export async function* histories(store: Store, tracks: readonly string[]): AsyncGenerator<Page> {
  const [newest] = await store.find(LEDGER, { orderBy: ['seq'], descending: true, limit: 1 });
  if (!newest) return;
  for (let after = ''; ; ) {
    const rows: PastRow[] = await rowsOf(store, {
      where: { ...JUDGED_KINDS, subject: { gt: after }, seq: { lte: newest.seq } },
      orderBy: ['subject', 'track', 'seq'],
      limit: PAGE,
    });
    if (rows.length < PAGE) return yield pageOf(rows);
    // The last subject may go on beyond the page.
    const unfinished = rows.at(-1)?.subject ?? after;
    const whole = rows.slice(0, rows.findLastIndex(({ subject }) => subject !== unfinished) + 1);
    after = whole.at(-1)?.subject ?? unfinished;
    if (whole.length > 0) yield pageOf(whole);
    else yield* longHistory(store, unfinished, tracks, newest.seq);
  }
}
