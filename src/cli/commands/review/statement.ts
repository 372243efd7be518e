import type { Command } from 'commander';
import { type StoreFlags, subjectOf, trackOption, withStoreFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';

interface Flags extends StoreFlags {
  readonly track?: string;
  readonly case?: string;
  readonly link?: string;
  readonly duration?: string;
}

async function printLink(subject: string, page: string, flags: Flags): Promise<void> {
  const { parseBaseUrl } = await import('../../../server/access/arrival.ts');
  const { statementLink } = await import('../../../server/statement/link.ts');
  const base = parseBaseUrl(page, '--link');
  const options = { case: flags.case, track: flags.track, duration: flags.duration };
  // The first link makes the store's key.
  const link = await withWardline(flags, 'writes', (ward) => statementLink(ward, base, subjectOf(subject), options));
  await print(flags, link, [link.url]);
}

export function addStatement(program: Command): void {
  const command = program
    .command('statement')
    .summary('print the statement of reasons to show a subject')
    .description('Prints what was decided about a subject, on what facts, for how long, and how to appeal.')
    .argument('<subject>', 'an address, or type:id such as user:42')
    .option('--case <id>', 'a decided case (default: what is in force)')
    .addOption(trackOption())
    .option('--link <url>', 'print a signed link to the statement page at this address instead')
    .option('--duration <time>', 'how long that link works (default: 30d)')
    .addHelpText('after', '\nExample:\n  wardline statement user:42');

  withStoreFlags(command).action(async (subject: string, flags: Flags) => {
    if (flags.link !== undefined) return printLink(subject, flags.link, flags);
    const options = { case: flags.case, track: flags.track };
    const statement = await withWardline(flags, 'reads', (ward) => ward.statement(subjectOf(subject), options));
    await print(flags, { statement }, statement?.text.split('\n') ?? [`Nothing was decided against ${subject}.`]);
  });
}
