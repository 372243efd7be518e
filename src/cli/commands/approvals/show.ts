import type { Command } from 'commander';
import type { Approval } from '../../../compose/features/ai-tools-api.ts';
import { formatTime } from '../../../core/duration.ts';
import { WardlineError } from '../../../core/errors.ts';
import { quoted } from '../../../text/printable.ts';
import { type StoreFlags, withStoreFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';

/** Data can be smuggled out in characters that a terminal does not draw, so the approver sees their codes. */
const UNSEEN = /\p{Default_Ignorable_Code_Point}/gu;

function jsonLines(heading: string, value: unknown): string[] {
  const json = JSON.stringify(value, null, 2).replace(UNSEEN, (each) => `\\u{${each.codePointAt(0)?.toString(16)}}`);
  return [heading, ...json.split('\n').map((line) => `  ${line}`)];
}

function linesOf(approval: Approval): string[] {
  const { id, tool, status, subject, conversation, holds, decidedBy, decidedAt, note, endedAt, error } = approval;
  const from = (sources: readonly string[]) =>
    sources.length > 0 ? ` Sources: ${sources.map(quoted).join(', ')}.` : '';
  return [
    `${tool} is ${status} (${id}).`,
    `Requested ${formatTime(approval.requestedAt)} for ${subject ?? 'no subject'}${conversation === null ? '' : ` in conversation ${quoted(conversation)}`}.`,
    ...holds.map(({ reason, sources }) => `Held: ${reason}${from(sources)}`),
    ...(status === 'pending' ? [`Expires ${formatTime(approval.expiresAt)}.`] : []),
    ...(decidedAt === null ? [] : [`Decided ${formatTime(decidedAt)} by ${decidedBy}${note ? `: ${note}` : '.'}`]),
    ...(endedAt === null ? [] : [`Ended ${formatTime(endedAt)}${error ? `: ${error}` : '.'}`]),
    ...jsonLines('Arguments:', approval.arguments),
    ...(approval.result === null ? [] : jsonLines('Result:', approval.result)),
  ];
}

export function addApprovalShow(parent: Command): void {
  const command = parent
    .command('show')
    .description('Shows a held call: its exact arguments, why it was held, and what became of it.')
    .argument('<id>', 'from "wardline approvals list"');

  withStoreFlags(command).action(async (id: string, flags: StoreFlags) => {
    const approval = await withWardline(flags, 'reads', (ward) => ward.ai.approvals.get(id));
    if (!approval)
      throw new WardlineError('not_found', `There is no approval with the id ${quoted(id)}.`, { field: 'id' });
    await print(flags, approval, linesOf(approval));
  });
}
