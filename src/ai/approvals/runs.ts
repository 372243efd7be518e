import { LARGEST } from '../schema/plain.ts';
import type { ApprovalRow } from './approval.ts';

export type Outcome = Pick<ApprovalRow, 'status' | 'result' | 'error'>;

export function outcomeOf(result: unknown): Outcome {
  try {
    const json = JSON.stringify(result, (_, value) => (typeof value === 'bigint' ? String(value) : value)) ?? null;
    if ((json?.length ?? 0) <= LARGEST) return { status: 'done', result: json, error: null };
    return { status: 'done', result: null, error: `Its result is past the limit of ${LARGEST} characters.` };
  } catch {
    return { status: 'done', result: null, error: 'Its result is not JSON.' };
  }
}

/** The cells that record how a run ended. They also correct `interrupted`, if its runner was only cut off. */
export function endOfRun(
  { status, anonymized }: ApprovalRow,
  outcome: Outcome,
  now: number,
): Partial<ApprovalRow> | undefined {
  if ((status !== 'running' && status !== 'interrupted') || anonymized) return undefined;
  return { ...outcome, ended_at: now, due_at: null, waiting_for: null };
}
