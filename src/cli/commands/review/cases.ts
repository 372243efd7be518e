import type { Command } from 'commander';
import type { Wardline } from '../../../compose/api.ts';
import type { Case, CaseDecision } from '../../../compose/features/review-api.ts';
import { formatTime } from '../../../core/duration.ts';
import {
  actorOf,
  countOf,
  type PersonFlags,
  type StoreFlags,
  subjectOf,
  trackOption,
  withStoreFlags,
} from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { filterOf, type ListFlags, nextAfter, withActor, withListFlags } from './flags.ts';
import { caseFileLines, caseLines } from './lines.ts';

interface Flags extends PersonFlags {
  readonly track?: string;
  readonly priority?: Case['priority'];
  readonly takeOver?: boolean;
  readonly message?: string;
  readonly points?: string;
  readonly duration?: string;
}

const EXAMPLES = `
Examples:
  wardline cases open user:42 --reason "chargebacks" --priority high
  wardline cases claim ID
  wardline cases decide ID ban --duration 7d --message "You posted the same advert in 30 threads."`;

/** Where there is no store there is no case, so these commands never create one. */
async function change(flags: StoreFlags, call: (ward: Wardline) => Promise<Case>, say: (changed: Case) => string) {
  const changed = await withWardline(flags, 'reads', call);
  await print(flags, changed, [say(changed)]);
}

function outcomeLine({ subject, status, decision }: Case): string {
  const until = decision?.bannedUntil ? ` until ${formatTime(decision.bannedUntil)}` : ' for good';
  if (status === 'dismissed') return `The case is dismissed. The standing of ${subject} is as it was.`;
  return `${subject} is ${status}${status === 'banned' ? until : ''}, and the case is closed.`;
}

function addReading(cases: Command): void {
  const list = cases.command('list').description('Lists cases of any status, oldest first.');
  withListFlags(list, 'pending, cleared, dismissed, penalized, banned or withdrawn').action(
    async (flags: ListFlags<Case['status']>) => {
      const filter = filterOf(flags);
      const found = await withWardline(flags, 'reads', (ward) => ward.cases.list(filter));
      const next = nextAfter(found, filter.limit);
      await print(flags, { cases: found, next }, caseLines(found, next, 'There are no such cases.'));
    },
  );

  const show = cases.command('show <id>').description('Shows a case with its evidence, reports, notes and appeals.');
  withStoreFlags(show).action(async (id: string, flags: StoreFlags) => {
    const file = await withWardline(flags, 'reads', (ward) => ward.cases.get(id));
    await print(flags, file, caseFileLines(file));
  });
}

function addHandling(cases: Command): void {
  const claim = cases
    .command('claim <id>')
    .description('Keeps colleagues from deciding a case while you work on it.')
    .option('--take-over', "replace a colleague's claim");
  withActor(claim).action((id: string, flags: Flags) =>
    change(
      flags,
      (ward) => ward.cases.claim(id, { actor: actorOf(flags), takeOver: flags.takeOver }),
      ({ claim }) => `${claim?.actor} has the case until ${formatTime(claim?.until ?? 0)}.`,
    ),
  );

  withActor(cases.command('unclaim <id>').description('Gives up your claim.')).action((id: string, flags: Flags) =>
    change(
      flags,
      (ward) => ward.cases.unclaim(id, { actor: actorOf(flags) }),
      () => 'Nobody has a claim on the case.',
    ),
  );

  const note = cases.command('note <id> <text>').description('Adds a note that the subject never sees.');
  withActor(note).action((id: string, text: string, flags: Flags) =>
    change(
      flags,
      (ward) => ward.cases.note(id, { actor: actorOf(flags), text }),
      () => 'The note is added.',
    ),
  );

  const prioritize = cases
    .command('prioritize <id> <priority>')
    .description('Makes a case urgent, high, normal or low.');
  withStoreFlags(prioritize).action((id: string, priority: Case['priority'], flags: StoreFlags) =>
    change(
      flags,
      (ward) => ward.cases.prioritize(id, priority),
      () => `The case has ${priority} priority.`,
    ),
  );
}

function addOpening(cases: Command): void {
  const open = cases
    .command('open <subject>')
    .description('Opens a case by hand.')
    .requiredOption('--reason <text>', 'why')
    .option('--priority <priority>', 'urgent, high, normal or low (default: normal)')
    .addOption(trackOption());
  withActor(open).action(async (subject: string, flags: Flags & { readonly reason: string }) => {
    const { reason, priority, track } = flags;
    const options = { actor: actorOf(flags), reason, priority, track };
    const opened = await withWardline(flags, 'writes', (ward) => ward.cases.open(subjectOf(subject), options));
    await print(flags, opened, [`Opened the case ${opened.id} about ${opened.subject}.`]);
  });
}

function addDeciding(cases: Command): void {
  const decide = cases
    .command('decide <id> <outcome>')
    .description('Closes a case. The outcome is clear, dismiss, penalize or ban.')
    .option('--reason <text>', 'why, for the record')
    .option('--message <text>', 'for the subject to read')
    .option('--points <points>', 'the size of a penalty (default: 40)')
    .option('--duration <time>', 'the length of a ban, such as 7d (default: permanent)');
  withActor(decide).action((id: string, typed: string, flags: Flags) => {
    const { reason, message, duration } = flags;
    const points = flags.points === undefined ? undefined : countOf(flags.points, '--points');
    const outcome = typed === 'penalise' ? 'penalize' : typed;
    const decision = { outcome, actor: actorOf(flags), reason, message, points, duration } as CaseDecision;
    return change(flags, (ward) => ward.cases.decide(id, decision), outcomeLine);
  });
}

export function addCases(program: Command): void {
  const cases = program
    .command('cases')
    .summary('open, read, claim and decide cases')
    .description('Works on cases. A running app runs the hooks that a decision calls for.')
    .addHelpText('after', EXAMPLES);
  addReading(cases);
  addOpening(cases);
  addHandling(cases);
  addDeciding(cases);
}
