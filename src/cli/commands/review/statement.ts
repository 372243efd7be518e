import type { Command } from 'commander';
import { type StoreFlags, subjectOf, trackOption, withStoreFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';

interface Flags extends StoreFlags {
  readonly track?: string;
  readonly case?: string;
}

export function addStatement(program: Command): void {
  const command = program
    .command('statement')
    .summary('print the statement of reasons to show a subject')
    .description('Prints what was decided about a subject, on what facts, for how long, and how to appeal.')
    .argument('<subject>', 'an address, or type:id such as user:42')
    .option('--case <id>', 'a decided case (default: what is in force)')
    .addOption(trackOption())
    .addHelpText('after', '\nExample:\n  wardline statement user:42');

  withStoreFlags(command).action(async (subject: string, flags: Flags) => {
    const options = { case: flags.case, track: flags.track };
    const statement = await withWardline(flags, 'reads', (ward) => ward.statement(subjectOf(subject), options));
    await print(flags, { statement }, statement?.text.split('\n') ?? [`Nothing was decided against ${subject}.`]);
  });
}
