import type { Command } from 'commander';
import { InputError } from '../../../core/errors.ts';
import { quoted } from '../../../text/printable.ts';
import { actorOf, type PersonFlags, withPersonFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { describeFlag, recordCommand } from './record-command.ts';

const DESCRIPTIONS = {
  confirm: "Upholds a record's flag, so that the record stays invalid.",
  clear: "Dismisses a record's flag, so that the record is valid again.",
};

export function addFlagDecision(parent: Command, decision: keyof typeof DESCRIPTIONS): void {
  const command = withPersonFlags(recordCommand(parent, decision, DESCRIPTIONS[decision]));
  command.action(async (record: string, flags: PersonFlags & { readonly track?: string }) => {
    const { track = 'default', reason: note } = flags;
    const flag = await withWardline(flags, 'writes', async (ward) => {
      const decided = await ward.flags[decision](record, { actor: actorOf(flags), note, track });
      if (decided) return decided;
      const problem = `${quoted(record)} has no flag on the ${track} track.`;
      throw new InputError('record', problem, 'See "wardline flags list".');
    });
    await print(flags, flag, [describeFlag(flag)]);
  });
}
