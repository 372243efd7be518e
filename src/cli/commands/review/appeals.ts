import type { Command } from 'commander';
import type { Appeal, AppealDecision } from '../../../compose/features/review-api.ts';
import { actorOf, type PersonFlags, type StoreFlags, subjectOf, trackOption, withStoreFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { filterOf, type ListFlags, nextAfter, withActor, withListFlags } from './flags.ts';
import { appealFileLines, appealLines } from './lines.ts';

interface Flags extends PersonFlags {
  readonly track?: string;
  readonly case?: string;
  readonly message?: string;
}

const EXAMPLES = `
Examples:
  wardline appeals list --status pending
  wardline appeals decide ID uphold --message "We were wrong, and are sorry."`;

export function addAppeals(program: Command): void {
  const appeals = program
    .command('appeals')
    .summary('file, read and decide appeals')
    .description('Works on appeals. The moderator who made a decision cannot hear the appeal against it.')
    .addHelpText('after', EXAMPLES);

  const list = appeals.command('list').description('Lists appeals, oldest first.');
  withListFlags(list, 'pending, upheld, rejected or moot').action(async (flags: ListFlags<Appeal['status']>) => {
    const filter = filterOf(flags);
    const found = await withWardline(flags, 'reads', (ward) => ward.appeals.list(filter));
    const next = nextAfter(found, filter.limit);
    await print(flags, { appeals: found, next }, appealLines(found, next));
  });

  const show = appeals.command('show <id>').description('Shows an appeal in full.');
  withStoreFlags(show).action(async (id: string, flags: StoreFlags) => {
    const appeal = await withWardline(flags, 'reads', (ward) => ward.appeals.get(id));
    await print(flags, appeal, appealFileLines(appeal));
  });

  const file = appeals
    .command('file <subject> <text>')
    .description("Files an appeal in a subject's name.")
    .option('--case <id>', 'the decided case (default: what is in force)')
    .addOption(trackOption());
  withStoreFlags(file).action(async (subject: string, text: string, flags: Flags) => {
    const options = { text, case: flags.case, track: flags.track };
    const appeal = await withWardline(flags, 'reads', (ward) => ward.appeals.file(subjectOf(subject), options));
    await print(flags, appeal, [`Filed the appeal ${appeal.id} against the ${appeal.against.kind}.`]);
  });

  const decide = appeals
    .command('decide <id> <outcome>')
    .description('Closes an appeal. The outcome is uphold, which restores the subject, or reject.')
    .option('--reason <text>', 'why, for the record')
    .option('--message <text>', 'for the subject to read');
  withActor(decide).action(async (id: string, outcome: AppealDecision['outcome'], flags: Flags) => {
    const decision = { outcome, actor: actorOf(flags), reason: flags.reason, message: flags.message };
    const appeal = await withWardline(flags, 'reads', (ward) => ward.appeals.decide(id, decision));
    await print(flags, appeal, [`The appeal from ${appeal.subject} is ${appeal.status}.`]);
  });
}
