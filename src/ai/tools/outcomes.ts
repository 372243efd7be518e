import { isoTime } from '../../core/duration.ts';
import { InputError, StoreError } from '../../core/errors.ts';
import type { Violations } from '../schema/violations.ts';
import type { Refusal, ToolOutcome } from './tool.ts';

const TOLD: Readonly<Record<Refusal, string>> = {
  unauthorized: 'This user may not use it. Do not try again.',
  standing: 'It is not available to this user at present. Do not try again.',
  budget: 'It has been used as often as is allowed for now. Do not try again.',
  no_principal: 'It names an owner, and the app has not said who that is for this user. Do not try other ids.',
  invalid_arguments: 'Correct these arguments and try again:',
  unavailable: 'The store that its checks need cannot be reached. It can be tried again later.',
  approvals_off: 'It needs approval, because the conversation has read untrusted content, and approvals are off.',
  too_many_pending: 'It needs approval, and too many calls are waiting for that already. Do not try again.',
  rejected: 'A person has rejected this very call. Do not try again.',
  already_tried: 'This very call was approved earlier and did not complete. Do not try again.',
};

export const withheld = (why: string): string => `The tool ran, but its result is withheld. ${why}`;

/** For a result that could not be read. The tool has had its effect, so a rejection would invite a second run. */
export function unread(error: unknown): string {
  if (error instanceof StoreError) return withheld('The store that its checks need is down.');
  // The error's own words may quote the result, which has not been screened.
  return withheld(
    error instanceof InputError ? 'It is not JSON, or is nested too deeply.' : 'It could not be checked.',
  );
}

export function refused(tool: string, reason: Refusal, violations: Violations = {}): ToolOutcome<never> {
  const mistakes = reason === 'invalid_arguments' ? ` ${JSON.stringify(violations)}` : '';
  return { status: 'refused', reason, violations, forModel: `${tool} was not run. ${TOLD[reason]}${mistakes}` };
}

/** The id is a reference and no credential: deciding takes an actor, and no tool of Wardline's does it. */
export function held(tool: string, id: string, expiresAt: number): ToolOutcome<never> {
  const wait = `It is held for a person's approval, with the reference ${id}, until ${isoTime(expiresAt)}.`;
  const forModel = `${tool} has not run yet. ${wait} It runs by itself if approved. Tell the user, and do not call it again.`;
  return { status: 'held', approval: { id, expiresAt }, forModel };
}
