import type { Command } from 'commander';
import { parseSubject } from '../../core/subject.ts';
import { listedAs } from '../listed.ts';
import { actorOf, type PersonFlags, subjectOf, trackOption, withPersonFlags } from '../options.ts';
import { print } from '../output.ts';
import { withWardline } from '../with-wardline.ts';

interface Flags extends PersonFlags {
  readonly track?: string;
}

export function addUnban(program: Command): void {
  const command = program
    .command('unban')
    .alias('unblock')
    .summary('lift a ban or challenge, and forgive what led to it')
    .description(
      'Lifts a ban or a challenge. The signals behind it are voided and kept, and earlier bans stop counting.',
    )
    .argument('<subject>', 'an address, or type:id such as user:42')
    .addOption(trackOption())
    .addHelpText('after', '\nExample:\n  wardline unban user:42 --reason "appeal upheld"');

  withPersonFlags(command).action(async (argument: string, flags: Flags) => {
    const { reason, track } = flags;
    const subject = parseSubject(subjectOf(argument));
    await withWardline(flags, 'reads', async (ward) => {
      const before = await ward.explain(subject, { track, limit: 1 });
      const lifted = before.verdict !== null;
      const standing = lifted
        ? await ward.clear(subject, { actor: actorOf(flags), reason, track })
        : await ward.standing(subject, { track });
      const listing = await listedAs(ward, argument);
      const denied = listing?.list === 'deny' ? listing.range : null;
      await print(flags, { ...standing, lifted, denied }, [
        lifted
          ? `Lifted the ${before.verdict?.outcome} on ${subject}.`
          : `${subject} is not banned or challenged on the ${standing.track} track.`,
        ...before.otherTracks
          .filter(({ verdict }) => verdict)
          .map((other) => `It has a verdict on another track: add --track ${other.track}.`),
        ...(denied ? [`It is still refused, because ${denied} is on the deny list. See "wardline deny --help".`] : []),
      ]);
    });
  });
}
