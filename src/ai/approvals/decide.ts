import { formatTime } from '../../core/duration.ts';
import { InputError, WardlineError } from '../../core/errors.ts';
import { parseLabel, parseOptions, parseReason } from '../../core/input.ts';
import { quoted } from '../../text/printable.ts';
import type { AiHost } from '../host.ts';
import { canonicalJson, plainCopy } from '../schema/plain.ts';
import { type Approval, type ApprovalRow, approvalOf, holderOf } from './approval.ts';
import { change, ending } from './changes.ts';

export interface ApprovalDecision {
  /** Who decides. It is taken on trust, so give it from your own sign-in. */
  readonly actor: string;
  readonly note?: string;
  /** The arguments that the actor was shown. If they are not the parked ones, nothing is decided. */
  readonly arguments?: unknown;
}

export const notFound = (id: string): WardlineError =>
  new WardlineError('not_found', `There is no approval with the id ${quoted(id)}.`, { field: 'id' });

export function parseApprovalId(value: unknown): string {
  if (typeof value === 'string') return parseLabel(value, 'id');
  throw new InputError('id', `${quoted(value)} is not the id of an approval.`);
}

/** `user:42` may also be signed in as `42`. */
function isRequester(actor: string, subject: string | null): boolean {
  const names = subject === null ? [] : [subject, subject.slice(subject.indexOf(':') + 1)];
  return names.some((name) => name.toLowerCase() === actor.trim().toLowerCase());
}

function checkPending({ status, expires_at }: ApprovalRow, now: number): void {
  const hasExpired = status === 'pending' && expires_at <= now;
  if (status === 'pending' && !hasExpired) return;
  const problem = hasExpired ? `expired at ${formatTime(expires_at)}` : `is ${status}, no longer pending`;
  throw new WardlineError('conflict', `This approval ${problem}.`, { field: 'id' });
}

export async function decide(
  { engine, policy }: AiHost,
  givenId: unknown,
  status: 'approved' | 'rejected',
  given: unknown,
): Promise<Approval> {
  const id = parseApprovalId(givenId);
  const options = parseOptions(given, 'decision', ['actor', 'note', 'arguments']);
  const [actor, note] = [parseLabel(options.actor, 'actor', 256), parseReason(options.note, 'note')];
  const shown = options.arguments === undefined ? undefined : canonicalJson(plainCopy(options.arguments, 'arguments'));
  const { selfApproval, expiresIn } = policy().approvals;

  const decided = await change(engine.store, id, (row) => {
    const now = engine.now();
    checkPending(row, now);
    if (!selfApproval && isRequester(actor, row.subject)) {
      const remedy = 'Have somebody else decide, or set ai.approvals.selfApproval.';
      throw new WardlineError('conflict', `${quoted(actor)} asked for this call.`, { field: 'actor', remedy });
    }
    if (shown !== undefined && shown !== canonicalJson(JSON.parse(row.arguments)))
      throw new WardlineError('conflict', 'These are not the arguments that were parked.', { field: 'arguments' });
    const next =
      status === 'rejected'
        ? ending(row, status, now)
        : { status, due_at: now + expiresIn, waiting_for: holderOf(row) };
    return { ...next, decided_by: actor, decided_at: now, note };
  });
  if (!decided) throw notFound(id);
  return approvalOf(decided);
}
