import { InputError } from '../../core/errors.ts';
import type { Evidence } from '../../core/evidence.ts';
import type { Severity } from '../../core/signal.ts';
import { parseSubject } from '../../core/subject.ts';
import { defineHolding } from '../../engine/holding.ts';
import { defineTable, type RowOf } from '../../store/contract.ts';
import { quoted } from '../../text/printable.ts';

export const FLAG_STATES = ['flagged', 'confirmed', 'cleared'] as const;
export const INVALID_STATES = ['flagged', 'confirmed'] as const;

/** `flagged` is automatic; a person has `confirmed` or `cleared` the others. The first two make a record invalid. */
export type FlagState = (typeof FLAG_STATES)[number];

/** Something of the app's: `post:981`, or the same as `{ type, id }`. */
export type RecordInput = string | { readonly type: string; readonly id: string | number | bigint };

export interface Flag {
  readonly id: number;
  readonly record: string;
  readonly track: string;
  readonly state: FlagState;
  readonly owner: string | null;
  readonly reason: string | null;
  readonly severity: Severity;
  readonly evidence: Evidence;
  readonly flaggedAt: number;
  readonly updatedAt: number;
  /** Null until a person has decided. */
  readonly decision: { readonly actor: string; readonly at: number; readonly note: string | null } | null;
}

/** Of a record's flags on one track, all but the newest are cleared. */
export const FLAGS = defineTable({
  name: 'flags',
  columns: {
    seq: 'serial',
    record: 'text',
    track: 'text',
    state: 'text',
    owner: 'text?',
    reason: 'text?',
    severity: 'text',
    evidence: 'text',
    flagged_at: 'integer',
    updated_at: 'integer',
    decided_by: 'text?',
    note: 'text?',
    /** Retention counts from here, so a flag that makes its record invalid never ages out. */
    cleared_at: 'integer?',
  },
  key: ['seq'],
  indexes: [
    { on: ['record', 'track', 'seq'] },
    { on: ['state', 'seq'] },
    { on: ['track', 'seq'] },
    { on: ['owner', 'seq'], sparse: true },
    { on: ['decided_by'], sparse: true },
    { on: ['cleared_at'], sparse: true },
  ],
});

export type FlagRow = RowOf<typeof FLAGS>;

export const FLAGS_HOLDING = defineHolding({
  table: FLAGS,
  // A profile can be flagged under the name of its account.
  about: ['owner', 'record'],
  actors: ['decided_by'],
  texts: ['reason', 'evidence', 'note'],
  withheld: ['decided_by'],
  retention: { kind: 'flags', since: 'cleared_at', keepFor: '1y' },
});

export function flagOfRow(row: FlagRow): Flag {
  return {
    id: row.seq,
    record: row.record,
    track: row.track,
    state: row.state as FlagState,
    owner: row.owner,
    reason: row.reason,
    severity: row.severity as Severity,
    evidence: JSON.parse(row.evidence),
    flaggedAt: row.flagged_at,
    updatedAt: row.updated_at,
    decision: row.decided_by === null ? null : { actor: row.decided_by, at: row.updated_at, note: row.note },
  };
}

/** A record is named as a subject is. */
export function parseRecord(value: unknown, field = 'record'): string {
  try {
    return parseSubject(value, field);
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'invalid_input') throw error;
    throw new InputError(field, `${quoted(value)} does not name a record.`, 'Write it as type:id, such as post:981.');
  }
}
