import type { Entry, SignalEntry } from '../core/entry.ts';
import type { Evidence } from '../core/evidence.ts';
import type { Severity } from '../core/signal.ts';
import { Voids } from '../core/void.ts';
import { defineTable, type NewRowOf, type Reader, type RowOf } from '../store/contract.ts';

/** Signals and decisions. Columns hold what queries ask about; `data` holds the rest as JSON. */
export const LEDGER = defineTable({
  name: 'ledger',
  columns: {
    seq: 'serial',
    at: 'integer',
    subject: 'text',
    track: 'text',
    kind: 'text',
    monitored: 'integer',
    type: 'text?',
    detector: 'text?',
    points: 'real?',
    severity: 'text?',
    decay: 'text?',
    /** Retention counts from here. Null is kept for good. */
    expires_at: 'integer?',
    idempotency_id: 'text?',
    /** 1 on a verdict, release, clear or void, which are few among the signals and must be found without them. */
    ruling: 'integer?',
    data: 'text',
  },
  key: ['seq'],
  indexes: [
    { on: ['subject', 'track', 'seq'] },
    { on: ['idempotency_id', 'subject', 'track'], unique: true, sparse: true },
    { on: ['ruling', 'subject', 'track', 'seq'], sparse: true },
    { on: ['expires_at'], sparse: true },
  ],
  appendOnly: true,
});

export type LedgerRow = RowOf<typeof LEDGER>;
type NewLedgerRow = NewRowOf<typeof LEDGER>;

/** The track of records that are about Wardline itself. No policy can name it. */
const NO_TRACK = '';
const PAGE = 1000;
const NOT_A_SIGNAL = { type: null, detector: null, points: null, severity: null, decay: null, idempotency_id: null };

// What a person decided, and a clear above all, must outlive the signals that it is about.
function expiryOf(entry: Entry): number | null {
  if (entry.kind === 'state') return entry.at;
  return entry.kind === 'signal' || entry.kind === 'verdict' ? entry.expiresAt : null;
}

/** A carried signal keeps its id, which may also be in use on the track that it is carried to. No id holds a line break. */
export const storedId = (id: string, origin: string | undefined): string =>
  origin === undefined ? id : `${origin}\n${id}`;

export function rowOfEntry(subject: string, track: string, entry: Entry): NewLedgerRow {
  const monitored = 'monitored' in entry && entry.monitored ? 1 : 0;
  const common = { at: entry.at, subject, track, kind: entry.kind, monitored, expires_at: expiryOf(entry) };
  if (entry.kind !== 'signal') {
    const { kind: _kind, at: _at, ...data } = entry;
    return { ...common, ...NOT_A_SIGNAL, ruling: entry.kind === 'state' ? null : 1, data: JSON.stringify(data) };
  }
  const { type, detector, points, severity, decay, id, reason, evidence, atMost, origin, joined, skipRules } = entry;
  const data = JSON.stringify({
    reason: reason ?? undefined,
    evidence,
    atMost: atMost ?? undefined,
    origin,
    joined,
    skipRules,
  });
  const idempotency_id = id === null ? null : storedId(id, origin);
  return { ...common, type, detector, points, severity, decay, idempotency_id, ruling: null, data };
}

type SignalData = Partial<SignalEntry> & Pick<SignalEntry, 'evidence'>;

export function entryOfRow(row: LedgerRow): Entry {
  if (row.kind !== 'signal') return { kind: row.kind, at: row.at, ...JSON.parse(row.data) };
  const data: SignalData = JSON.parse(row.data);
  return {
    kind: 'signal',
    at: row.at,
    type: row.type ?? '',
    detector: row.detector ?? '',
    points: row.points ?? 0,
    severity: row.severity as Severity,
    decay: row.decay ?? '',
    expiresAt: row.expires_at,
    id: row.idempotency_id?.slice(row.idempotency_id.indexOf('\n') + 1) ?? null,
    ...data,
    reason: data.reason ?? null,
    atMost: data.atMost ?? null,
    monitored: row.monitored === 1,
  };
}

/** A record of something done to Wardline itself, such as a change to a list. It is kept for good. */
export function noteRow(kind: 'list' | 'retention', about: string, at: number, facts: Evidence): NewLedgerRow {
  const data = JSON.stringify(facts);
  return {
    at,
    subject: about,
    track: NO_TRACK,
    kind,
    monitored: 0,
    expires_at: null,
    ...NOT_A_SIGNAL,
    ruling: null,
    data,
  };
}

export interface PlacedEntry {
  readonly seq: number;
  readonly entry: Entry;
}

const placed = (row: LedgerRow): PlacedEntry => ({ seq: row.seq, entry: entryOfRow(row) });

export function voidsAmong(entries: readonly PlacedEntry[]): Voids {
  const voids = new Voids();
  for (const { seq, entry } of entries) if (entry.kind === 'void') voids.add(seq, entry);
  return voids;
}

export interface Rulings {
  /** The place of the last clear, or 0. */
  readonly clearedAt: number;
  /** The verdicts, releases and voids since then, oldest first. */
  readonly rulings: readonly PlacedEntry[];
  readonly voids: Voids;
}

/** What was decided about a subject on a track after a place on the ledger. It reads no signal. */
export async function rulingsOf(reader: Reader, subject: string, track: string, after = 0): Promise<Rulings> {
  const rows = await reader.find(LEDGER, {
    where: { ruling: 1, subject, track, seq: { gt: after } },
    orderBy: ['seq'],
  });
  const clear = rows.findLastIndex(({ kind }) => kind === 'clear');
  const rulings = rows.slice(clear + 1).map(placed);
  return { clearedAt: rows[clear]?.seq ?? 0, rulings, voids: voidsAmong(rulings) };
}

/** One subject's entries on a track, a page at a time, going on from the place `beyond`. */
export async function* historyOf(
  reader: Reader,
  subject: string,
  track: string,
  order: 'oldest first' | 'newest first',
  beyond?: number,
): AsyncGenerator<PlacedEntry[]> {
  const descending = order === 'newest first';
  for (let last = beyond; ; ) {
    const seq = descending ? { lt: last } : { gt: last };
    const rows: LedgerRow[] = await reader.find(LEDGER, {
      where: { subject, track, seq },
      orderBy: ['seq'],
      descending,
      limit: PAGE,
    });
    yield rows.map(placed);
    if (rows.length < PAGE) return;
    last = rows.at(-1)?.seq;
    // SQLite answers at once, so without this a long history would hold up every request.
    await new Promise(setImmediate);
  }
}
