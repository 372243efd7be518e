import type { Command } from 'commander';
import type { FlagOptions } from '../../../compose/features/flags-api.ts';
import { type StoreFlags, subjectOf, withStoreFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { describeFlag, recordCommand } from './record-command.ts';

type Flags = StoreFlags & Pick<FlagOptions, 'track' | 'reason' | 'severity'> & { readonly owner?: string };

export function addFlagAdd(parent: Command): void {
  const command = recordCommand(parent, 'add', 'Flags a record, or updates its open flag.')
    .option('--reason <text>', 'why, for the record')
    .option('--severity <severity>', 'soft, hard or fatal (default: hard)')
    .option('--owner <subject>', 'whose record it is, such as user:42');

  withStoreFlags(command).action(async (record: string, flags: Flags) => {
    const { track, reason, severity } = flags;
    const owner = flags.owner && subjectOf(flags.owner);
    const flag = await withWardline(flags, 'writes', (ward) =>
      ward.flags.flag(record, { track, reason, severity, owner }),
    );
    await print(flags, flag, [describeFlag(flag)]);
  });
}
