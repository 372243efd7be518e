import { randomUUID } from 'node:crypto';
import type { Transaction } from '../../store/contract.ts';
import { addCounts } from '../audit/counts.ts';
import type { AiHost, Caller } from '../host.ts';
import { payerOf, spend } from '../tools/budget.ts';
import type { Guarded } from '../tools/definition.ts';
import { APPROVALS, type Approval, type ApprovalRow, approvalOf, fingerprintOf, type Hold } from './approval.ts';

export interface Request {
  readonly tool: Guarded;
  readonly caller: Caller;
  readonly args: unknown;
  readonly holds: readonly Hold[];
  readonly callId: string | null;
}

export interface Parked {
  /** Undefined if the queue is full, or if the budget is spent and enforced. */
  readonly approval?: Approval;
  readonly isNew?: boolean;
  readonly overBudget?: boolean;
}

/** Visitors can start any number of conversations, so together they have the room of this many subjects. */
const VISITORS_SHARE = 10;

/**
 * The approval that already answers this call: the same call sent again, one still under way, or one that was lately
 * rejected or interrupted. An approver would not know that the last may already have had its effect.
 */
async function findEarlier(transaction: Transaction, fingerprint: string, callId: string | null, now: number) {
  const newest = { orderBy: ['seq'], descending: true, limit: 1 } as const;
  const [resent] = callId
    ? await transaction.find(APPROVALS, { where: { fingerprint, call_id: callId }, ...newest })
    : [];
  if (resent && resent.decided_at !== null && resent.status !== 'expired') return resent;
  const [last] = await transaction.find(APPROVALS, { where: { fingerprint }, ...newest });
  // A run whose lease has lapsed is interrupted, whether or not that has been recorded yet.
  const lingers = ['rejected', 'interrupted', 'running'].includes(last?.status ?? '');
  return last && Math.max(last.due_at ?? 0, lingers ? last.expires_at : 0) > now ? last : undefined;
}

async function isFull(transaction: Transaction, { subject, conversation }: Caller, most: number, now: number) {
  const waiting = { subject, status: 'pending', expires_at: { gt: now } };
  if (subject !== null) return (await transaction.count(APPROVALS, waiting)) >= most;
  return (
    (await transaction.count(APPROVALS, { ...waiting, conversation })) >= most ||
    (await transaction.count(APPROVALS, waiting)) >= most * VISITORS_SHARE
  );
}

/** Parks a call, and takes it out of the tool's budget. A repeat costs neither room nor budget. */
export function park(host: AiHost, { tool, caller, args, holds, callId }: Request): Promise<Parked> {
  const { mostPending, expiresIn } = host.policy().approvals;
  const mode = host.modeOf('tools');
  const fingerprint = fingerprintOf(caller, tool, args);
  return host.engine.store.transaction(async (transaction) => {
    await transaction.lock(caller.subject ? [caller.subject] : ['ai visitors', payerOf(caller)]);
    const now = host.engine.now();
    const earlier = await findEarlier(transaction, fingerprint, callId, now);
    if (earlier) return { approval: approvalOf(earlier) };
    if (await isFull(transaction, caller, mostPending, now)) return {};
    const overBudget = mode !== 'off' && !(await spend(transaction, tool, caller, now));
    if (overBudget && mode === 'enforce') return { overBudget };
    const row: ApprovalRow = {
      id: randomUUID(),
      status: 'pending',
      tool: tool.name,
      arguments: JSON.stringify(args),
      holds: JSON.stringify(holds),
      subject: caller.subject,
      owners: JSON.stringify(caller.owners),
      conversation: caller.conversation,
      call_id: callId,
      fingerprint,
      at: now,
      expires_at: now + expiresIn,
      decided_by: null,
      decided_at: null,
      note: null,
      started_at: null,
      ended_at: null,
      result: null,
      error: null,
      due_at: now + expiresIn,
      waiting_for: null,
      definition: tool.run ? null : JSON.stringify(tool),
      anonymized: 0,
    };
    await transaction.insert(APPROVALS, [row]);
    await addCounts(transaction, [{ at: now, kind: 'approvals.requested', total: 1 }]);
    return { approval: approvalOf(row), isNew: true, overBudget };
  });
}
