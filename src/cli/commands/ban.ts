import type { Command } from 'commander';
import { formatTime } from '../../core/duration.ts';
import { parseSubject } from '../../core/subject.ts';
import { listedAs } from '../listed.ts';
import { actorOf, type PersonFlags, subjectOf, trackOption, withPersonFlags } from '../options.ts';
import { print } from '../output.ts';
import { withWardline } from '../with-wardline.ts';

interface Flags extends PersonFlags {
  readonly duration?: string;
  readonly track?: string;
}

export function addBan(program: Command): void {
  const command = program
    .command('ban')
    .summary('ban an address or an account')
    .description('Bans an address or an account. A running app applies it within a second.')
    .argument('<subject>', 'an address, or type:id such as user:42')
    .option('--duration <time>', 'such as 10m or 7d (default: permanent)')
    .addOption(trackOption())
    .addHelpText('after', '\nExample:\n  wardline ban 203.0.113.9 --duration 1h --reason "password guessing"');

  withPersonFlags(command).action(async (argument: string, flags: Flags) => {
    const { duration, reason, track } = flags;
    const subject = parseSubject(subjectOf(argument));
    const { standing, listing } = await withWardline(flags, 'writes', async (ward) => ({
      standing: await ward.ban(subject, { actor: actorOf(flags), duration, reason, track }),
      listing: await listedAs(ward, argument),
    }));
    const end = standing.verdict?.expiresAt;
    const allowed = listing?.list === 'allow' ? listing.range : null;
    await print(flags, { ...standing, allowed }, [
      `${subject} is banned on the ${standing.track} track ${end ? `until ${formatTime(end)}` : 'for good'}.`,
      ...(allowed ? [`It still passes, because ${allowed} is on the allow list. See "wardline allow --help".`] : []),
    ]);
  });
}
