import { type Approval, type Hold, isOpen } from '../approvals/approval.ts';
import { destructiveHold } from '../approvals/destructive.ts';
import { park } from '../approvals/park.ts';
import { payerOf, spend } from './budget.ts';
import { held, refused, withheld } from './outcomes.ts';
import type { Passage, Step } from './passage.ts';
import type { ToolOutcome } from './tool.ts';

/** A call that has already run on approval is answered with what it gave then. */
type Admission = Promise<ToolOutcome | undefined | { readonly earlierResult: unknown }>;

/** The budget and the approval, which for a parked call are one transaction. */
export async function admit(passage: Passage, plain: unknown, callId: string | null): Admission {
  const { host, tool, caller } = passage;
  const [provenance, approvals] = [host.modeOf('provenance'), host.modeOf('approvals')];
  const destructive = approvals === 'off' ? undefined : destructiveHold(tool.name, tool, host.policy().approvals);
  let untrusted: Hold | undefined;
  try {
    if (provenance !== 'off') untrusted = await passage.provenance.holdOf(caller, tool, plain);
  } catch (error) {
    const stopped = await passage.inOutage(error, provenance === 'enforce');
    if (stopped) return stopped;
    if (!(tool.readOnly && tool.local)) untrusted = { kind: 'untrusted', reason: 'The store was down.', sources: [] };
  }
  const holds = [destructive, untrusted].filter((hold) => hold !== undefined);
  const mustWait = (destructive && approvals === 'enforce') || (untrusted && provenance === 'enforce');
  const detail = holds.map(({ reason }) => reason).join(' ');

  if (mustWait && approvals !== 'off') return parkCall(passage, plain, holds, callId);
  if (mustWait && host.policy().approvals.fallback === 'deny') return passage.refuse('approvals_off', { detail });
  const stopped = await takeFromBudget(passage);
  if (!stopped && holds.length > 0) await passage.record('approval_needed', false, { detail });
  return stopped;
}

async function takeFromBudget(passage: Passage): Step {
  const { host, tool, caller } = passage;
  const { engine } = host;
  const mode = host.modeOf('tools');
  if (!tool.budget || mode === 'off') return undefined;
  try {
    const isSpent = await engine.store.transaction(async (transaction) => {
      await transaction.lock([payerOf(caller)]);
      return spend(transaction, tool, caller, engine.now());
    });
    return isSpent ? undefined : await objectToBudget(passage);
  } catch (error) {
    return passage.inOutage(error, mode === 'enforce');
  }
}

async function objectToBudget(passage: Passage): Step {
  await passage.score('budget');
  return passage.object('budget');
}

async function parkCall(passage: Passage, args: unknown, holds: readonly Hold[], callId: string | null): Admission {
  const { host, tool, caller } = passage;
  try {
    const { approval, isNew, overBudget } = await park(host, { tool, caller, args, holds, callId });
    if (isNew && approval) host.emit('approvalRequested', approval);
    const stopped = overBudget && (await objectToBudget(passage));
    if (stopped) return stopped;
    return approval ? answerFor(approval) : await passage.refuse('too_many_pending');
  } catch (error) {
    const detail = passage.outage(error);
    if (host.policy().approvals.onOutage === 'refuse') return passage.refuse('unavailable', { detail });
    await passage.record('unavailable', false, { detail });
    return undefined;
  }
}

function answerFor({ id, tool, status, expiresAt, result, error }: Approval): Awaited<Admission> {
  if (isOpen(status)) return held(tool, id, expiresAt);
  if (status === 'done') return error ? { status, result, forModel: withheld(error) } : { earlierResult: result };
  return refused(tool, status === 'rejected' ? 'rejected' : 'already_tried');
}
