import type { Json } from '../../core/evidence.ts';
import { defineTable, type NewRowOf } from '../../store/contract.ts';
import type { Caller, OwnerValue } from '../host.ts';
import type { Guarded } from '../tools/definition.ts';
import { digestOf } from '../tools/digest.ts';

export const OPEN = ['pending', 'approved', 'running'] as const;
export const STATUSES = [...OPEN, 'done', 'failed', 'interrupted', 'refused', 'rejected', 'expired'] as const;

/**
 * After `approved`: `done`; `failed` if the tool threw; `interrupted` if its process fell silent in mid-run, so that
 * it may or may not have had its effect; `refused` if a check no longer passed.
 */
export type ApprovalStatus = (typeof STATUSES)[number];

export const isOpen = (status: string): boolean => OPEN.some((each) => each === status);

/** Why a call was held. */
export interface Hold {
  readonly kind: 'destructive' | 'untrusted';
  readonly reason: string;
  /** Where the untrusted content came from. */
  readonly sources: readonly string[];
}

/** A parked call. Times are milliseconds since the epoch. */
export interface Approval {
  readonly id: string;
  readonly status: ApprovalStatus;
  readonly tool: string;
  /** Exactly what will run: re-scoped, and not masked. */
  readonly arguments: Json;
  readonly holds: readonly Hold[];
  readonly subject: string | null;
  readonly owners: Readonly<Record<string, OwnerValue>>;
  /** Null once anonymised. */
  readonly conversation: string | null;
  /** The framework's id for the call. */
  readonly callId: string | null;
  readonly requestedAt: number;
  readonly expiresAt: number;
  readonly decidedBy: string | null;
  readonly decidedAt: number | null;
  readonly note: string | null;
  readonly startedAt: number | null;
  readonly endedAt: number | null;
  /** What the tool returned, as JSON. It has not been screened. */
  readonly result: Json;
  readonly error: string | null;
}

export const APPROVALS = defineTable({
  name: 'ai_approvals',
  columns: {
    seq: 'serial',
    id: 'text',
    status: 'text',
    tool: 'text',
    arguments: 'text',
    holds: 'text',
    subject: 'text?',
    owners: 'text',
    conversation: 'text?',
    call_id: 'text?',
    fingerprint: 'text?',
    at: 'integer',
    expires_at: 'integer',
    decided_by: 'text?',
    decided_at: 'integer?',
    note: 'text?',
    started_at: 'integer?',
    ended_at: 'integer?',
    result: 'text?',
    error: 'text?',
    /** When its present status lapses. */
    due_at: 'integer?',
    /** The tool, while a process that holds it has yet to run the call or to hear how it ended. */
    waiting_for: 'text?',
    /** The tool as JSON, if another program described it and will take the call. No process here runs such a one. */
    definition: 'text?',
    anonymized: 'integer',
  },
  key: ['seq'],
  indexes: [
    { on: ['id'], unique: true },
    { on: ['status', 'seq'] },
    { on: ['tool', 'seq'] },
    { on: ['subject', 'seq'], sparse: true },
    { on: ['conversation', 'seq'], sparse: true },
    { on: ['fingerprint', 'seq'], sparse: true },
    { on: ['due_at'], sparse: true },
    { on: ['waiting_for'], sparse: true },
    { on: ['ended_at'], sparse: true },
    { on: ['anonymized', 'ended_at'] },
  ],
});

export type ApprovalRow = NewRowOf<typeof APPROVALS>;

/** A call to another program's tool is never taken for one to the app's own tool of that name. */
export const fingerprintOf = (
  { subject, conversation, owners }: Caller,
  { name, run }: Guarded,
  args: unknown,
): string => digestOf(subject, conversation, owners, run ? name : { remote: name }, args);

/** What `waiting_for` becomes when a call needs its tool's process. */
export const holderOf = ({ tool, definition }: ApprovalRow): string | null => (definition === null ? tool : null);

export function approvalOf(row: ApprovalRow): Approval {
  return {
    id: row.id,
    status: row.status as ApprovalStatus,
    tool: row.tool,
    arguments: JSON.parse(row.arguments),
    holds: JSON.parse(row.holds),
    subject: row.subject,
    owners: JSON.parse(row.owners),
    conversation: row.conversation,
    callId: row.call_id,
    requestedAt: row.at,
    expiresAt: row.expires_at,
    decidedBy: row.decided_by,
    decidedAt: row.decided_at,
    note: row.note,
    startedAt: row.started_at,
    endedAt: row.ended_at,
    result: JSON.parse(row.result ?? 'null'),
    error: row.error,
  };
}
