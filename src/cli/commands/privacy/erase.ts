import type { Command } from 'commander';
import { formatTime } from '../../../core/duration.ts';
import { StoreError } from '../../../core/errors.ts';
import { counted } from '../../../text/table.ts';
import { EXIT } from '../../failure.ts';
import { actorOf, type PersonFlags, subjectOf, withPersonFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';

interface Flags extends PersonFlags {
  readonly liftBan?: boolean;
}

/** A mistyped path must not pass for an erasure. */
async function requireStore({ store }: Flags): Promise<void> {
  const file = (await import('../../../store/open-store.ts')).missingFileOf(store);
  if (file === undefined) return;
  throw new StoreError('store_unreadable', `There is no store at ${file}, so nothing was erased.`, {
    remedy: "Name your app's with --store.",
  });
}

export function addErase(program: Command): void {
  const command = program
    .command('erase')
    .summary('remove a subject for good')
    .description(
      'Removes a subject from every table and every running process, and rewrites a SQLite file without it. ' +
        'A ban stays, under a keyed hash. Exits 3 if the file could not be rewritten yet.',
    )
    .argument('<subject>', 'an address, or type:id such as user:42')
    .option('--lift-ban', 'end its bans too')
    .addHelpText('after', '\nExample:\n  wardline erase user:42 --reason "request 1187"');

  withPersonFlags(command).action(async (argument: string, flags: Flags) => {
    await requireStore(flags);
    const erasure = await withWardline(flags, 'writes', (ward) => {
      // The result says what a warning would.
      ward.on('warning', () => {});
      return ward.erase(subjectOf(argument), { actor: actorOf(flags), reason: flags.reason, liftBan: flags.liftBan });
    });
    const { pseudonym, removed, rewritten, ban, bans, actions, problem } = erasure;
    await print(flags, erasure, [
      `Removed ${counted(removed, 'row')} and took the name out of ${counted(rewritten, 'other')}. The record calls it ${pseudonym}.`,
      ...bans.map(({ track, expiresAt }) =>
        ban === 'lifted'
          ? `Lifted its ban on the ${track} track.`
          : `Its ban on the ${track} track stays ${expiresAt === null ? 'for good' : `until ${formatTime(expiresAt)}`}.`,
      ),
      ...actions.map(({ track, action }) => `The action ${action} (${track} track) has not been undone in your app.`),
      ...(problem === null ? [] : [problem, 'With no app running, "wardline prune" finishes it.']),
    ]);
    if (problem !== null) process.exitCode = EXIT.storeFailed;
  });
}
