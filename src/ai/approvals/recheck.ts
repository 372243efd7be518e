import { messageOf, StoreError } from '../../core/errors.ts';
import type { AiHost, Caller } from '../host.ts';
import { validate } from '../tools/arguments.ts';
import { denialOf } from '../tools/authorize.ts';
import type { Authorize, Guarded } from '../tools/definition.ts';
import { contextOf } from '../tools/passage.ts';
import { standingProblem } from '../tools/standing.ts';
import { type ApprovalRow, fingerprintOf } from './approval.ts';

export const callerOf = ({ subject, conversation, owners }: ApprovalRow): Caller => ({
  subject,
  conversation: conversation ?? '',
  owners: JSON.parse(owners),
});

/** What an approved call's tool is to get, or why it must not run after all. It rejects only if the store is down. */
export async function recheck(
  host: AiHost,
  authorize: Authorize | undefined,
  tool: Guarded,
  row: ApprovalRow,
): Promise<{ readonly value: unknown } | { readonly problem: string }> {
  const { approvals, tools } = host.policy();
  const mode = host.modeOf('tools');
  try {
    const [caller, args] = [callerOf(row), JSON.parse(row.arguments)];
    if (fingerprintOf(caller, { ...tool, name: row.tool }, args) !== row.fingerprint)
      return { problem: 'The stored call has changed since it was parked.' };
    if (approvals.allowedTools.length > 0 && !approvals.allowedTools.includes(tool.name))
      return { problem: 'The tool is not among ai.approvals.allowedTools.' };
    const denial = await denialOf(host, authorize, tool, contextOf(tool, caller, row.id));
    if (denial) return { problem: denial.detail };
    if (mode === 'off') return { value: args };
    const problem = mode === 'enforce' ? await standingProblem(host, tool, caller.subject) : undefined;
    if (problem) return { problem };
    const validated = await validate(tool, args, tools.rejectUnknown);
    if ('value' in validated) return validated;
    if (mode === 'monitor') return { value: args };
    return { problem: `The arguments no longer fit the tool's schema: ${JSON.stringify(validated.violations)}` };
  } catch (error) {
    if (error instanceof StoreError) throw error;
    return { problem: messageOf(error) };
  }
}
