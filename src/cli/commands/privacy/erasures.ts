import type { Command } from 'commander';
import { formatTime } from '../../../core/duration.ts';
import { table } from '../../../text/table.ts';
import { subjectOf } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { type PageFlags, pageOf, withPageFlags } from './paging.ts';

const HEADING = ['id', 'when', 'pseudonym', 'by', 'ban', 'complete', 'reason'];

export function addErasures(program: Command): void {
  const command = program
    .command('erasures')
    .summary('list the records of erasures')
    .description('Lists the records of erasures, newest first. Given a subject, it shows whether that one was erased.')
    .argument('[subject]', 'an address, type:id or a pseudonym')
    .addHelpText('after', '\nExample:\n  wardline erasures user:42');

  withPageFlags(command).action((argument: string | undefined, flags: PageFlags) =>
    withWardline(flags, 'reads', async ({ privacy }) => {
      const erasures = await privacy.erasures({ subject: argument && subjectOf(argument), ...pageOf(flags) });
      const rows = erasures.map(({ id, at, pseudonym, actor, ban, complete, reason }) => [
        String(id),
        formatTime(at),
        pseudonym,
        actor,
        ban,
        complete ? 'yes' : 'no',
        reason ?? '',
      ]);
      await print(flags, { erasures }, rows.length > 0 ? table(HEADING, rows) : ['No erasure is on record.']);
    }),
  );
}
