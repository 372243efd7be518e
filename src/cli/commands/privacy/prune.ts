import type { Command } from 'commander';
import { formatDuration } from '../../../core/duration.ts';
import { table } from '../../../text/table.ts';
import { actorOf, type PersonFlags, withPersonFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';

interface Flags extends PersonFlags {
  readonly dryRun?: boolean;
}

export function addPrune(program: Command): void {
  const command = program
    .command('prune')
    .summary('remove what is older than the policy keeps it')
    .description('Applies retention now, as a running app does once a day, and records that.')
    .option('--dry-run', 'count what would go, and change nothing')
    .addHelpText('after', '\nExample:\n  wardline prune --dry-run --policy shorter.yaml');

  withPersonFlags(command).action((flags: Flags) =>
    withWardline(flags, 'reads', async ({ privacy }) => {
      const { reason, dryRun = false } = flags;
      const pruning = await privacy.prune({ actor: actorOf(flags), reason, dryRun });
      const rows = Object.entries(pruning.kinds).map(([kind, { cutoff, removed }]) => [
        kind,
        cutoff === null ? 'forever' : formatDuration(pruning.at - cutoff),
        removed.toLocaleString('en-US'),
      ]);
      await print(flags, { ...pruning, dryRun }, table(['kind', 'kept for', dryRun ? 'would go' : 'removed'], rows));
    }),
  );
}
