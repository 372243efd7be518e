import type { Entry } from '../core/entry.ts';
import type { Evidence } from '../core/evidence.ts';
import type { Severity } from '../core/signal.ts';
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
    data: 'text',
  },
  key: ['seq'],
  indexes: [
    { on: ['subject', 'track', 'seq'] },
    { on: ['idempotency_id', 'subject', 'track'], unique: true, sparse: true },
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

export function rowOfEntry(subject: string, track: string, entry: Entry): NewLedgerRow {
  const monitored = 'monitored' in entry && entry.monitored ? 1 : 0;
  const common = { at: entry.at, subject, track, kind: entry.kind, monitored, expires_at: expiryOf(entry) };
  if (entry.kind !== 'signal') {
    const { kind: _kind, at: _at, ...data } = entry;
    return { ...common, ...NOT_A_SIGNAL, data: JSON.stringify(data) };
  }
  const { type, detector, points, severity, decay, id, reason, evidence, atMost } = entry;
  const data = JSON.stringify({ reason: reason ?? undefined, evidence, atMost: atMost ?? undefined });
  return { ...common, type, detector, points, severity, decay, idempotency_id: id, data };
}

export function entryOfRow(row: LedgerRow): Entry {
  if (row.kind !== 'signal') return { kind: row.kind, at: row.at, ...JSON.parse(row.data) };
  const data: { reason?: string; evidence: Evidence; atMost?: 'challenge' | 'none' } = JSON.parse(row.data);
  return {
    kind: 'signal',
    at: row.at,
    type: row.type ?? '',
    detector: row.detector ?? '',
    points: row.points ?? 0,
    severity: row.severity as Severity,
    decay: row.decay ?? '',
    expiresAt: row.expires_at,
    id: row.idempotency_id,
    reason: data.reason ?? null,
    evidence: data.evidence,
    atMost: data.atMost ?? null,
    monitored: row.monitored === 1,
  };
}

/** A record of something done to Wardline itself, such as a change to a list. It is kept for good. */
export function noteRow(kind: 'list' | 'retention', about: string, at: number, facts: Evidence): NewLedgerRow {
  const data = JSON.stringify(facts);
  return { at, subject: about, track: NO_TRACK, kind, monitored: 0, expires_at: null, ...NOT_A_SIGNAL, data };
}

/** One subject's entries on a track, a page at a time. */
export async function* historyOf(
  reader: Reader,
  subject: string,
  track: string,
  order: 'oldest first' | 'newest first',
): AsyncGenerator<Entry[]> {
  const descending = order === 'newest first';
  for (let last: number | undefined; ; ) {
    const seq = descending ? { lt: last } : { gt: last };
    const rows: LedgerRow[] = await reader.find(LEDGER, {
      where: { subject, track, seq },
      orderBy: ['seq'],
      descending,
      limit: PAGE,
    });
    yield rows.map(entryOfRow);
    if (rows.length < PAGE) return;
    last = rows.at(-1)?.seq;
    // SQLite answers at once, so without this a long history would hold up every request.
    await new Promise(setImmediate);
  }
}
