import { type Command, Option } from 'commander';
import type { UndoneSubject, UndoProgress, UndoReport } from '../../../compose/features/undo-api.ts';
import { formatTime, readDuration } from '../../../core/duration.ts';
import { InputError } from '../../../core/errors.ts';
import { counted, table } from '../../../text/table.ts';
import { actorOf, countOf, type PersonFlags, withPersonFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';

interface Flags extends PersonFlags {
  readonly detector?: string;
  readonly rule?: string;
  readonly track?: string;
  readonly from: string;
  readonly to?: string;
  readonly dryRun?: boolean;
  readonly limit: string;
}

const CLEAR_LINE = '\r\x1b[K';
const EXAMPLES = `
A time is a day in UTC (2026-01-05), a time with its zone (2026-01-05T14:30Z), or how long ago (2h).

Examples:
  wardline undo --detector link_spam --from 2d --dry-run
  wardline undo --rule many_soft --from 2026-01-05 --to 2026-01-06 --reason "threshold too low"`;

function timeOf(argument: string): string | number {
  const ago = readDuration(argument);
  return ago === undefined ? argument : Math.max(0, Date.now() - ago);
}

function culpritOf({ detector, rule }: Flags): { detector: string } | { rule: string } {
  if (detector !== undefined) return { detector };
  if (rule !== undefined) return { rule };
  throw new InputError('--detector', 'give either --detector or --rule.');
}

function showProgress(): ((progress: UndoProgress) => void) | undefined {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return undefined;
  let shown = '';
  return ({ phase, done, total }) => {
    const line = `${phase === 'finding' ? 'Reading the ledger' : 'Judging again'}: ${Math.floor((100 * done) / total)}%`;
    if (line !== shown) process.stderr.write(CLEAR_LINE + line);
    shown = line;
  };
}

function standingText({ state, score, verdict }: UndoneSubject['before']): string {
  return `${state} ${score}${verdict?.outcome === 'challenge' ? ', challenged' : ''}`;
}

function reportLines(report: UndoReport, limit: number): string[] {
  const { dryRun, from, to, signals, verdicts, recovered, subjects, skippedTracks } = report;
  const period = `from ${formatTime(from)} to ${formatTime(to)}`;
  const skipped = skippedTracks.map((track) => `The ${track} track is not in the policy, and is left as it is.`);
  if (subjects.length === 0) return [`Nothing to undo ${period}.`, ...skipped];
  const rows = subjects
    .toSorted((a, b) => Number(b.recovered) - Number(a.recovered) || b.ended.length - a.ended.length)
    .slice(0, limit)
    .map(({ subject, track, before, after, signals, ended }) => [
      subject,
      track,
      standingText(before),
      standingText(after),
      String(signals),
      String(ended.length),
    ]);
  return [
    `${dryRun ? 'Would take' : 'Took'} back ${counted(signals, 'signal')} and ${counted(verdicts, 'verdict')} ${period}.`,
    `${recovered} of ${counted(subjects.length, 'subject')} ${dryRun ? 'would recover' : 'recovered'}.`,
    '',
    ...table(['Subject', 'Track', 'Before', 'After', 'Signals', 'Verdicts'], rows),
    ...(subjects.length > limit ? [`And ${subjects.length - limit} more; --json lists all.`] : []),
    ...skipped,
    ...(dryRun ? ['', 'This was a dry run: nothing was written.'] : []),
  ];
}

export function addUndo(program: Command): void {
  const command = program
    .command('undo')
    .summary('take back what a bad detector or rule did')
    .description(
      "Voids one detector's signals, or ends one rule's verdicts, in a period. Subjects then stand as if those had " +
        'never been. If it is interrupted, run it again.',
    )
    .addOption(new Option('--detector <name>', "void this detector's signals").conflicts('rule'))
    .option('--rule <name>', "end this rule's verdicts")
    .requiredOption('--from <time>', 'the start of the period')
    .option('--to <time>', 'its end, which is included (default: now)')
    .option('--track <name>', 'only this track (default: all)')
    .option('--dry-run', 'report what would change, and write nothing')
    .option('--limit <count>', 'subjects to list', '20')
    .addHelpText('after', EXAMPLES);

  withPersonFlags(command).action(async (flags: Flags) => {
    const { track, reason, dryRun } = flags;
    const limit = countOf(flags.limit, '--limit');
    const period = { from: timeOf(flags.from), to: flags.to === undefined ? undefined : timeOf(flags.to) };
    const onProgress = showProgress();
    const options = { ...culpritOf(flags), ...period, track, actor: actorOf(flags), reason, dryRun, onProgress };
    // A store that does not exist has nothing to undo, so none is created.
    const report = await withWardline(flags, 'reads', (ward) =>
      ward.undo(options).finally(() => onProgress && process.stderr.write(CLEAR_LINE)),
    );
    await print(flags, report, reportLines(report, limit));
  });
}
