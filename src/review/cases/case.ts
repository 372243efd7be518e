import type { Evidence } from '../../core/evidence.ts';
import type { Signal } from '../../core/signal.ts';
import { defineTable, type Reader, type RowOf } from '../../store/contract.ts';

export const CASE_STATUSES = ['pending', 'cleared', 'dismissed', 'penalized', 'banned', 'withdrawn'] as const;
export type CaseStatus = (typeof CASE_STATUSES)[number];

/** Those that went against the subject, and so can be appealed. */
export const ADVERSE: readonly string[] = ['penalized', 'banned'] satisfies CaseStatus[];

export const CASE_ORIGINS = ['ladder', 'report', 'manual'] as const;
export type CaseOrigin = (typeof CASE_ORIGINS)[number];

/** In the order of the queue. */
export const PRIORITIES = ['urgent', 'high', 'normal', 'low'] as const;
export type Priority = (typeof PRIORITIES)[number];

export const CASES = defineTable({
  name: 'cases',
  columns: {
    id: 'text',
    subject: 'text',
    track: 'text',
    status: 'text',
    /** The subject while the case is pending, else null, so that the database itself allows only one at a time. */
    pending_for: 'text?',
    /** Its place in the queue while it is pending. See `placeOf`. */
    place: 'text?',
    priority: 'text',
    /** The priority without the reports, which may be retracted. */
    own_priority: 'text',
    origin: 'text',
    /** The state whose actions asked for the case, while that is still a ground for it. */
    rests_on: 'text?',
    reason: 'text',
    score: 'integer',
    opened_at: 'integer',
    opened_by: 'text?',
    claimed_by: 'text?',
    /** 0 with no claim, so that one comparison finds the free cases. */
    claimed_until: 'integer',
    decided_at: 'integer?',
    decided_by: 'text?',
    decided_score: 'integer?',
    decided_reason: 'text?',
    message: 'text?',
    banned_until: 'integer?',
    /** What the statement of reasons rests on. The ledger may forget it sooner. */
    grounds: 'text?',
    lifted_at: 'integer?',
    snapshot: 'text',
  },
  key: ['id'],
  indexes: [
    { on: ['pending_for', 'track'], unique: true, sparse: true },
    { on: ['subject', 'track', 'id'] },
    { on: ['status', 'id'] },
    { on: ['track', 'id'] },
    { on: ['decided_at', 'id'], sparse: true },
    { on: ['status', 'decided_at', 'id'] },
    { on: ['place'], sparse: true },
    { on: ['track', 'place'] },
    { on: ['origin', 'place'] },
    { on: ['track', 'origin', 'place'] },
    { on: ['claimed_by', 'place'], sparse: true },
  ],
});

export type CaseRow = RowOf<typeof CASES>;

export interface CaseSnapshot {
  readonly state: string;
  readonly context: Evidence;
  /** The newest 20, newest first. Once their evidence passes 64 KiB, that of the rest is left out. */
  readonly signals: readonly Pick<Signal, 'type' | 'detector' | 'points' | 'severity' | 'reason' | 'evidence' | 'at'>[];
}

/** A subject put before a person, with what was known at the time. It is for moderators' eyes. */
export interface Case {
  readonly id: string;
  readonly subject: string;
  readonly track: string;
  readonly status: CaseStatus;
  readonly origin: CaseOrigin;
  readonly priority: Priority;
  /** Why it opened. */
  readonly reason: string;
  /** The score when it opened. */
  readonly score: number;
  readonly openedAt: number;
  /** Who opened it by hand. */
  readonly openedBy: string | null;
  /** The claim in force. */
  readonly claim: { readonly actor: string; readonly until: number } | null;
  /** Null while it is pending. */
  readonly decision: {
    readonly actor: string;
    readonly at: number;
    /** The score that the decision left. */
    readonly score: number;
    readonly reason: string | null;
    readonly message: string | null;
    /** When a timed ban ends. */
    readonly bannedUntil: number | null;
    /** When a clear or an appeal undid the penalty or the ban. */
    readonly liftedAt: number | null;
  } | null;
  readonly snapshot: CaseSnapshot;
}

/** One ascending key for the whole order of the queue: the most urgent first, and the oldest among equals. */
export const placeOf = (priority: string, id = ''): string => `${PRIORITIES.indexOf(priority as Priority)}.${id}`;

export const moreUrgent = (a: string, b: string): string => (placeOf(a) < placeOf(b) ? a : b);

export function claimOf({ claimed_by: actor, claimed_until: until }: CaseRow, now: number): Case['claim'] {
  return actor !== null && until > now ? { actor, until } : null;
}

function decisionOf(row: CaseRow): Case['decision'] {
  if (row.decided_at === null) return null;
  return {
    actor: row.decided_by ?? '',
    at: row.decided_at,
    score: row.decided_score ?? row.score,
    reason: row.decided_reason,
    message: row.message,
    bannedUntil: row.banned_until,
    liftedAt: row.lifted_at,
  };
}

export function caseOfRow(row: CaseRow, now: number): Case {
  return {
    id: row.id,
    subject: row.subject,
    track: row.track,
    status: row.status as CaseStatus,
    origin: row.origin as CaseOrigin,
    priority: row.priority as Priority,
    reason: row.reason,
    score: row.score,
    openedAt: row.opened_at,
    openedBy: row.opened_by,
    claim: claimOf(row, now),
    decision: decisionOf(row),
    snapshot: JSON.parse(row.snapshot),
  };
}

export async function pendingCase(reader: Reader, subject: string, track: string): Promise<CaseRow | undefined> {
  return (await reader.find(CASES, { where: { pending_for: subject, track } }))[0];
}
