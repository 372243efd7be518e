import { type Command, Option } from 'commander';
import { DECIMAL_MARKS } from '../../../activity/import/numbers.ts';
import { DATE_ORDERS } from '../../../activity/import/times.ts';
import { withStoreFlags } from '../../options.ts';
import type { ImportFlags } from './import.ts';

const EXAMPLES = `
Rows:
  time,subject,type,points                  a signal
  time,event,actor,post.id,post.user        an event for the policy's rules

Examples:
  wardline import history.csv --zone Europe/Berlin --dry-run
  wardline import 2025.jsonl.gz 2026.jsonl`;

export function addImportCommands(program: Command): void {
  const command = program
    .command('import')
    .summary('read past events and signals from JSON Lines or CSV')
    .description('Records past events and signals at their own times. Running it again adds nothing twice.')
    .argument('<files...>', 'JSON Lines or CSV, plain or gzip; - for standard input')
    .option('--dry-run', 'check and count, and keep nothing')
    .option('--hooks', 'queue hooks and notices for the app, as if it all happened now')
    .option('--zone <zone>', 'for times that name none: UTC, +02:00 or Europe/Berlin')
    .addOption(
      new Option('--dates <order>', 'of day, month and year (default: as the file shows)').choices(DATE_ORDERS),
    )
    .addOption(new Option('--decimal <mark>', 'in points (default: as the file shows)').choices(DECIMAL_MARKS))
    .addHelpText('after', EXAMPLES);

  withStoreFlags(command).action(async (files: string[], flags: ImportFlags) =>
    (await import('./import.ts')).runImport(files, flags),
  );
}
