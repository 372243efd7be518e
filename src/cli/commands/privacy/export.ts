import { type Command, Option } from 'commander';
import { type StoreFlags, subjectOf, withStoreFlags } from '../../options.ts';
import { jsonOf, write } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';

interface Flags extends StoreFlags {
  readonly csv?: boolean;
  readonly separator?: ',' | ';';
}

export function addExport(program: Command): void {
  const command = program
    .command('export')
    .summary('print all that is held about a subject')
    .description('Prints all that is held about a subject as JSON or CSV, without who reported or judged it.')
    .argument('<subject>', 'an address, or type:id such as user:42')
    .addOption(new Option('--csv', 'print CSV for a spreadsheet').conflicts('json'))
    .addOption(
      new Option('--separator <mark>', 'between the cells of CSV (default: a comma)')
        .choices([',', ';'])
        .implies({ csv: true }),
    )
    .addHelpText('after', '\nExample:\n  wardline export user:42 --csv > user-42.csv');

  withStoreFlags(command).action((argument: string, flags: Flags) =>
    withWardline(flags, 'reads', async ({ privacy }) => {
      const subject = subjectOf(argument);
      if (flags.csv) return write(await privacy.exportCsv(subject, { separator: flags.separator }));
      const exported = await privacy.export(subject);
      return write(`${jsonOf(exported)}\n`);
    }),
  );
}
