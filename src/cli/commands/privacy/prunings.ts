import type { Command } from 'commander';
import { formatTime } from '../../../core/duration.ts';
import { table } from '../../../text/table.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { type PageFlags, pageOf, withPageFlags } from './paging.ts';

const HEADING = ['id', 'when', 'by', 'removed', 'reason'];

export function addPrunings(program: Command): void {
  const command = program
    .command('prunings')
    .summary('list the records of retention')
    .description('Lists who applied retention, when, and how much of each kind of data went. Newest first.')
    .addHelpText('after', '\nExample:\n  wardline prunings --limit 5');

  withPageFlags(command).action((flags: PageFlags) =>
    withWardline(flags, 'reads', async ({ privacy }) => {
      const prunings = await privacy.prunings(pageOf(flags));
      const rows = prunings.map(({ id, at, actor, kinds, reason }) => {
        const counts = Object.entries(kinds).flatMap(([kind, { removed }]) =>
          removed > 0 ? `${kind} ${removed}` : [],
        );
        return [String(id), formatTime(at), actor, counts.join(', ') || 'nothing', reason ?? ''];
      });
      await print(flags, { prunings }, rows.length > 0 ? table(HEADING, rows) : ['No pruning is on record.']);
    }),
  );
}
