import type { Command } from 'commander';
import { type StoreFlags, withStoreFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { recordCommand } from './record-command.ts';

export function addFlagRemove(parent: Command): void {
  const command = recordCommand(parent, 'remove', "Removes a record's automatic flag. Decided ones stay.");
  withStoreFlags(command).action(async (record: string, flags: StoreFlags & { readonly track?: string }) => {
    // With no store there is nothing to remove, and so no reason to create one.
    const removed = await withWardline(flags, 'reads', (ward) => ward.flags.remove(record, { track: flags.track }));
    await print(flags, { record, removed }, [
      removed ? `Removed the automatic flag of ${record}.` : `${record} has no automatic flag on that track.`,
    ]);
  });
}
