import { Voids } from '../../core/void.ts';
import { onlyColumns, type Reader, type RowOf } from '../../store/contract.ts';
import { LEDGER } from '../ledger.ts';

const JUDGED = onlyColumns(LEDGER, [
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
]);

export type PastRow = RowOf<typeof JUDGED>;

export interface Page {
  readonly rows: readonly PastRow[];
  /** The voids of these rows' subjects, by `historyKey`, whether they lie on this page or a later one. */
  readonly voids: ReadonlyMap<string, Voids>;
}

export const historyKey = ({ subject, track }: PastRow): string => `${track}\n${subject}`;

function voidsIn(rows: readonly PastRow[]): Page['voids'] {
  const all = new Map<string, Voids>();
  for (const row of rows) {
    if (row.kind !== 'void') continue;
    const voids = all.get(historyKey(row)) ?? new Voids();
    voids.add(row.seq, JSON.parse(row.data));
    all.set(historyKey(row), voids);
  }
  return all;
}

const PAGE = 1000;
const bySeq = (a: PastRow, b: PastRow): number => a.seq - b.seq;

/** The index gives a subject's rows track by track. */
function pageOf(rows: PastRow[]): Page {
  for (let start = 0, end = 1; start < rows.length; end++) {
    if (rows[end]?.subject === rows[start]?.subject) continue;
    if (rows[start]?.track !== rows[end - 1]?.track)
      rows.splice(start, end - start, ...rows.slice(start, end).sort(bySeq));
    start = end;
  }
  return { rows, voids: voidsIn(rows) };
}

/** The index is by track, so a history that fills pages is read on each track and merged. */
async function* longHistory(
  reader: Reader,
  subject: string,
  tracks: readonly string[],
  lastSeq: number,
): AsyncGenerator<Page> {
  const voids = voidsIn(
    await reader.find(LEDGER, { where: { ruling: 1, subject, kind: 'void', seq: { lte: lastSeq } } }),
  );
  const cursors = tracks.map((track) => ({ track, after: 0, rows: [] as PastRow[], hasMore: true }));
  while (cursors.some(({ hasMore }) => hasMore)) {
    for (const cursor of cursors.filter(({ hasMore, rows }) => hasMore && rows.length === 0)) {
      const where = { subject, track: cursor.track, seq: { gt: cursor.after, lte: lastSeq } };
      cursor.rows = await reader.find(JUDGED, { where, orderBy: ['seq'], limit: PAGE });
      cursor.after = cursor.rows.at(-1)?.seq ?? cursor.after;
      cursor.hasMore = cursor.rows.length === PAGE;
    }
    const readUpTo = Math.min(...cursors.map(({ hasMore, after }) => (hasMore ? after : lastSeq)));
    const ready = cursors.flatMap(({ rows }) => rows.filter(({ seq }) => seq <= readUpTo));
    for (const cursor of cursors) cursor.rows = cursor.rows.filter(({ seq }) => seq > readUpTo);
    if (ready.length > 0) yield { rows: ready.sort(bySeq), voids };
  }
}

/**
 * The ledger as it was at the start, a page at a time: subject after subject, and each one's rows in the order of
 * writing. A long history comes in several parts. So the memory needed does not grow with the ledger.
 */
export async function* histories(reader: Reader, tracks: readonly string[]): AsyncGenerator<Page> {
  const [newest] = await reader.find(JUDGED, { orderBy: ['seq'], descending: true, limit: 1 });
  if (!newest) return;
  for (let after = ''; ; ) {
    const rows: PastRow[] = await reader.find(JUDGED, {
      where: { subject: { gt: after }, seq: { lte: newest.seq } },
      orderBy: ['subject', 'track', 'seq'],
      limit: PAGE,
    });
    if (rows.length < PAGE) return yield pageOf(rows);
    // The last subject may go on beyond the page.
    const unfinished = rows.at(-1)?.subject ?? after;
    const whole = rows.filter(({ subject }) => subject !== unfinished);
    after = whole.at(-1)?.subject ?? unfinished;
    if (whole.length > 0) yield pageOf(whole);
    else yield* longHistory(reader, unfinished, tracks, newest.seq);
  }
}
