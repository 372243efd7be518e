import type { Evidence } from '../../core/evidence.ts';
import { defineTable, type RowOf } from '../../store/contract.ts';

export const REPORT_STATUSES = ['open', 'upheld', 'dismissed', 'retracted'] as const;
export type ReportStatus = (typeof REPORT_STATUSES)[number];

export const REPORTS = defineTable({
  name: 'reports',
  columns: {
    id: 'text',
    subject: 'text',
    track: 'text',
    reporter: 'text',
    status: 'text',
    weight: 'real',
    /** 1 if the reporter had been known long enough for full weight. */
    established: 'integer',
    reason: 'text?',
    evidence: 'text',
    filed_at: 'integer',
    closed_at: 'integer?',
    /** The case that answered it. An open report belongs to whichever case is pending. */
    case_id: 'text?',
  },
  key: ['id'],
  indexes: [
    { on: ['subject', 'track', 'status', 'established', 'weight'] },
    { on: ['reporter', 'subject', 'track', 'status'] },
    { on: ['case_id'], sparse: true },
    { on: ['filed_at'] },
  ],
});

export type ReportRow = RowOf<typeof REPORTS>;

/** One user's complaint about another. It is for moderators' eyes. */
export interface UserReport {
  readonly id: string;
  readonly subject: string;
  readonly track: string;
  readonly reporter: string;
  readonly status: ReportStatus;
  /** From 0 to 2, as of when it was filed. That of an established member with no record is 1. */
  readonly weight: number;
  readonly reason: string | null;
  readonly evidence: Evidence;
  readonly filedAt: number;
  readonly closedAt: number | null;
}

export function reportOfRow(row: ReportRow): UserReport {
  const { id, subject, track, reporter, weight, reason } = row;
  const [status, evidence] = [row.status as ReportStatus, JSON.parse(row.evidence)];
  return {
    id,
    subject,
    track,
    reporter,
    status,
    weight,
    reason,
    evidence,
    filedAt: row.filed_at,
    closedAt: row.closed_at,
  };
}
