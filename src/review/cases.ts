import type { Evidence } from '../core/evidence.ts';
import type { Signal } from '../core/signal.ts';
import { defineTable, type Reader, type RowOf } from '../store/contract.ts';

export const CASE_STATUSES = ['pending', 'cleared', 'penalized', 'banned'] as const;
export type CaseStatus = (typeof CASE_STATUSES)[number];

export const CASES = defineTable({
  name: 'cases',
  columns: {
    id: 'text',
    subject: 'text',
    track: 'text',
    status: 'text',
    /** The subject while the case is pending, else null, so that the database itself allows only one at a time. */
    pending_for: 'text?',
    reason: 'text',
    score: 'integer',
    opened_at: 'integer',
    decided_at: 'integer?',
    decided_by: 'text?',
    notes: 'text?',
    snapshot: 'text',
  },
  key: ['id'],
  indexes: [
    { on: ['pending_for', 'track'], unique: true, sparse: true },
    { on: ['subject', 'opened_at'] },
    { on: ['status', 'opened_at'] },
  ],
});

export type CaseRow = RowOf<typeof CASES>;

export interface CaseSnapshot {
  readonly state: string;
  readonly context: Evidence;
  /** The newest 20, newest first. */
  readonly signals: readonly Pick<Signal, 'type' | 'detector' | 'points' | 'severity' | 'reason' | 'evidence' | 'at'>[];
}

/** A subject put before a person, with what was known at the time. */
export interface Case {
  readonly id: string;
  readonly subject: string;
  readonly track: string;
  readonly status: CaseStatus;
  readonly reason: string;
  /** The score when it opened. */
  readonly score: number;
  readonly openedAt: number;
  readonly decidedAt: number | null;
  readonly decidedBy: string | null;
  readonly notes: string | null;
  readonly snapshot: CaseSnapshot;
}

export function caseOfRow(row: CaseRow): Case {
  const { id, subject, track, reason, score, notes } = row;
  const times = { openedAt: row.opened_at, decidedAt: row.decided_at, decidedBy: row.decided_by };
  return {
    id,
    subject,
    track,
    status: row.status as CaseStatus,
    reason,
    score,
    ...times,
    notes,
    snapshot: JSON.parse(row.snapshot),
  };
}

export interface CaseFilter {
  readonly subject?: string;
  readonly track?: string;
  readonly status?: CaseStatus;
}

/** Oldest first. */
export async function findCases(reader: Reader, where: CaseFilter, limit: number): Promise<Case[]> {
  return (await reader.find(CASES, { where, orderBy: ['opened_at', 'id'], limit })).map(caseOfRow);
}
