import type { Command } from 'commander';
import type { UserReport } from '../../../compose/features/review-api.ts';
import { InputError } from '../../../core/errors.ts';
import { quoted } from '../../../text/printable.ts';
import { type StoreFlags, subjectOf, trackOption, withStoreFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { filterOf, type ListFlags, nextAfter, withListFlags } from './flags.ts';
import { reportLines } from './lines.ts';

interface Flags extends StoreFlags {
  readonly reporter: string;
  readonly track?: string;
  readonly reason?: string;
  readonly reporterSince?: string;
}

function dayOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const time = Date.parse(text);
  if (time >= 0 && new Date(time).toISOString().slice(0, 10) === text) return time;
  throw new InputError('--reporter-since', `${quoted(text)} is not a date such as 2025-03-31.`);
}

const byReporter = (command: Command): Command =>
  withStoreFlags(
    command.requiredOption('--reporter <subject>', 'who reports, such as user:7').addOption(trackOption()),
  );

export function addReports(program: Command): void {
  const reports = program
    .command('reports')
    .summary("file, retract and list users' reports")
    .description("Works on users' reports about each other. They open cases and add no points.")
    .addHelpText('after', '\nExample:\n  wardline reports file user:42 --reporter user:7 --reason "spam in my inbox"');

  const list = reports
    .command('list')
    .description('Lists reports, oldest first.')
    .option('--reporter <subject>', 'one reporter only');
  withListFlags(list, 'open, upheld, dismissed or retracted').action(
    async (flags: ListFlags<UserReport['status']> & { readonly reporter?: string }) => {
      const filter = { ...filterOf(flags), reporter: flags.reporter && subjectOf(flags.reporter) };
      const found = await withWardline(flags, 'reads', (ward) => ward.reports.list(filter));
      const next = nextAfter(found, filter.limit);
      await print(flags, { reports: found, next }, reportLines(found, next));
    },
  );

  const file = reports
    .command('file <subject>')
    .description("Files a report in a user's name.")
    .option('--reason <text>', "the reporter's words")
    .option('--reporter-since <date>', "when the reporter's account was made (default: as the ledger knows it)");
  byReporter(file).action(async (subject: string, flags: Flags) => {
    const { reason, track } = flags;
    const options = { reporter: subjectOf(flags.reporter), reporterSince: dayOf(flags.reporterSince), reason, track };
    const report = await withWardline(flags, 'writes', (ward) => ward.reports.file(subjectOf(subject), options));
    await print(flags, report, [`The report about ${report.subject} is open, with a weight of ${report.weight}.`]);
  });

  const retract = reports.command('retract <subject>').description('Takes back an open report.');
  byReporter(retract).action(async (subject: string, flags: Flags) => {
    const options = { reporter: subjectOf(flags.reporter), track: flags.track };
    const retracted = await withWardline(flags, 'reads', (ward) => ward.reports.retract(subjectOf(subject), options));
    await print(flags, { retracted }, [retracted ? 'The report is retracted.' : 'There was no such open report.']);
  });
}
