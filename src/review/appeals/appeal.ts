import { defineTable, type Reader, type RowOf, type Transaction } from '../../store/contract.ts';

export const APPEAL_STATUSES = ['pending', 'upheld', 'rejected', 'moot'] as const;
export type AppealStatus = (typeof APPEAL_STATUSES)[number];

export type MeasureKind = 'ban' | 'restriction' | 'challenge' | 'penalty';

export const APPEALS = defineTable({
  name: 'appeals',
  columns: {
    id: 'text',
    subject: 'text',
    track: 'text',
    status: 'text',
    /** The subject while the appeal is pending, else null, so that the database itself allows only one at a time. */
    pending_for: 'text?',
    against: 'text',
    /** Tells one decision from another: the id of its case, or its kind and time. */
    measure: 'text',
    measure_at: 'integer',
    measure_by: 'text?',
    case_id: 'text?',
    text: 'text',
    filed_at: 'integer',
    decided_at: 'integer?',
    decided_by: 'text?',
    decided_reason: 'text?',
    message: 'text?',
  },
  key: ['id'],
  indexes: [
    { on: ['pending_for', 'track'], unique: true, sparse: true },
    { on: ['subject', 'track', 'id'] },
    { on: ['status', 'id'] },
    { on: ['decided_at', 'id'], sparse: true },
    { on: ['status', 'decided_at', 'id'] },
  ],
});

export type AppealRow = RowOf<typeof APPEALS>;

/** A subject's request to have a decision looked at again. It is for moderators' eyes. */
export interface Appeal {
  readonly id: string;
  readonly subject: string;
  readonly track: string;
  /** `moot` if the subject was cleared, or the measure voided, before the appeal was heard. */
  readonly status: AppealStatus;
  readonly against: {
    readonly kind: MeasureKind;
    readonly at: number;
    /** The first moderator; null if the measure was automatic, or a ban that was kept through an erasure. */
    readonly actor: string | null;
    readonly case: string | null;
  };
  /** The subject's own words. */
  readonly text: string;
  readonly filedAt: number;
  /** Null while it is pending. */
  readonly decision: {
    readonly actor: string;
    readonly at: number;
    readonly reason: string | null;
    readonly message: string | null;
  } | null;
}

export function appealOfRow(row: AppealRow): Appeal {
  const { id, subject, track, text, decided_at: at, decided_reason: reason, message } = row;
  return {
    id,
    subject,
    track,
    status: row.status as AppealStatus,
    against: { kind: row.against as MeasureKind, at: row.measure_at, actor: row.measure_by, case: row.case_id },
    text,
    filedAt: row.filed_at,
    decision: at === null ? null : { actor: row.decided_by ?? '', at, reason, message },
  };
}

export async function pendingAppeal(reader: Reader, subject: string, track: string): Promise<AppealRow | undefined> {
  return (await reader.find(APPEALS, { where: { pending_for: subject, track } }))[0];
}

interface Ending {
  readonly actor: string;
  readonly at: number;
  readonly reason: string | null;
  readonly message?: string | null;
}

export async function endAppeal(
  transaction: Transaction,
  row: AppealRow,
  status: AppealStatus,
  { actor, at, reason, message = null }: Ending,
): Promise<Appeal> {
  const ended = { status, pending_for: null, decided_at: at, decided_by: actor, decided_reason: reason, message };
  await transaction.update(APPEALS, { id: row.id }, ended);
  return appealOfRow({ ...row, ...ended });
}

export async function endAppealAsMoot(
  transaction: Transaction,
  subject: string,
  track: string,
  ending: Ending,
): Promise<Appeal | undefined> {
  const row = await pendingAppeal(transaction, subject, track);
  return row && endAppeal(transaction, row, 'moot', ending);
}
