import { type Command, Option } from 'commander';
import type { Case } from '../../../compose/features/review-api.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { type PageFlags, pageOf, withPageFlags } from './flags.ts';
import { caseLines } from './lines.ts';

interface Flags extends PageFlags, Partial<Pick<Case, 'origin' | 'priority'>> {
  readonly unclaimed?: boolean;
  readonly claimedBy?: string;
}

export function addQueue(program: Command): void {
  const command = program
    .command('queue')
    .summary('list the cases that wait for a moderator')
    .description('Lists the pending cases: the most urgent first, and the oldest among equals.')
    .option('--priority <priority>', 'urgent, high, normal or low')
    .option('--origin <origin>', 'ladder, report or manual')
    .option('--claimed-by <name>', 'only the cases that this moderator has claimed')
    .addOption(new Option('--unclaimed', 'only the cases that nobody has claimed').conflicts('claimedBy'))
    .addHelpText('after', '\nExample:\n  wardline queue --unclaimed --origin report');

  withPageFlags(command).action(async (flags: Flags) => {
    const { origin, priority, unclaimed, claimedBy } = flags;
    const filter = { ...pageOf(flags), origin, priority, unclaimed, claimedBy };
    const page = await withWardline(flags, 'reads', (ward) => ward.cases.queue(filter));
    await print(flags, page, caseLines(page.cases, page.next, 'No such case is waiting.'));
  });
}
