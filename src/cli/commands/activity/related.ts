import type { Command } from 'commander';
import { table } from '../../../text/table.ts';
import { countOf, type StoreFlags, subjectOf, withStoreFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';

interface Flags extends StoreFlags {
  readonly limit: string;
}

const NONE = 'No related accounts. Links need "address" or "device" under activity.context.keep in the policy.';

export function addRelated(program: Command): void {
  const command = program
    .command('related')
    .summary('list accounts that share an address or a device')
    .description('Lists the accounts that share an address or a device with this one, the strongest link first.')
    .argument('<subject>', 'type:id, such as user:42')
    .option('--limit <count>', 'accounts to list', '20')
    .addHelpText('after', '\nExample:\n  wardline related user:42');

  withStoreFlags(command).action((argument: string, flags: Flags) =>
    withWardline(flags, 'reads', async ({ activity }) => {
      const related = await activity.related(subjectOf(argument), { limit: countOf(flags.limit, '--limit') });
      const rows = related.accounts.map(({ subject, strength, addresses, devices }) =>
        [subject, strength.toFixed(2), addresses, devices].map(String),
      );
      await print(flags, related, [
        ...(rows.length === 0 ? [NONE] : table(['Account', 'Strength', 'Addresses', 'Devices'], rows)),
        ...(related.crowded > 0 ? [`Addresses and devices left out as shared by many: ${related.crowded}.`] : []),
        ...(related.truncated ? ['There may be more.'] : []),
      ]);
    }),
  );
}
