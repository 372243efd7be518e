import type { Command } from 'commander';
import type { Approval, ApprovalStatus } from '../../../compose/features/ai-tools-api.ts';
import { formatTime } from '../../../core/duration.ts';
import { printable } from '../../../text/printable.ts';
import { table } from '../../../text/table.ts';
import { countOf, type StoreFlags, subjectOf, withStoreFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';

interface Flags extends StoreFlags {
  readonly status: ApprovalStatus | 'all';
  readonly subject?: string;
  readonly conversation?: string;
  readonly tool?: string;
  readonly limit: string;
  readonly after?: string;
}

const HEADING = ['Id', 'Status', 'Tool', 'Subject', 'Requested', 'Held as', 'Arguments'];

function cellsOf({ id, status, tool, subject, requestedAt, holds, arguments: args }: Approval): string[] {
  const why = holds.map(({ kind }) => kind).join(', ');
  return [id, status, tool, subject ?? '', formatTime(requestedAt), why, printable(JSON.stringify(args), 60)];
}

export function addApprovalList(parent: Command): void {
  const command = parent
    .command('list')
    .description('Lists held calls, newest first.')
    .option('--status <status>', 'such as done, interrupted or rejected; or all', 'pending')
    .option('--subject <subject>', 'only the calls made for this subject')
    .option('--conversation <id>', 'only those of this conversation')
    .option('--tool <name>', 'only those of this tool')
    .option('--limit <count>', 'how many to list', '50')
    .option('--after <place>', 'go on from the page before');

  withStoreFlags(command).action(async (flags: Flags) => {
    const { conversation, tool, after } = flags;
    const status = flags.status === 'all' ? undefined : flags.status;
    const subject = flags.subject && subjectOf(flags.subject);
    const filter = { status, subject, conversation, tool, after, limit: countOf(flags.limit, '--limit') };
    const page = await withWardline(flags, 'reads', (ward) => ward.ai.approvals.list(filter));
    const none = status ? `No ${status} approvals.` : 'No approvals.';
    await print(flags, page, [
      ...(page.approvals.length === 0 ? [none] : table(HEADING, page.approvals.map(cellsOf))),
      ...(page.next === null ? [] : [`For more, add --after ${page.next}.`]),
    ]);
  });
}
