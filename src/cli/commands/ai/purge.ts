import { type Command, Option } from 'commander';
import type { Purge } from '../../../ai/audit/purge.ts';
import { formatTime } from '../../../core/duration.ts';
import type { Strategy } from '../../../engine/privacy/settings.ts';
import { table } from '../../../text/table.ts';
import { actorOf, countOf, type PersonFlags, withPersonFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';

interface Flags extends PersonFlags {
  readonly strategy?: Strategy;
  readonly days?: string;
  readonly dryRun?: boolean;
}

function inWords({ strategy, cutoff, rows }: Purge, dryRun: boolean): string[] {
  if (strategy === 'keep' || cutoff === null) return ['The logs are kept, so nothing was changed.'];
  const done = `${dryRun ? 'would be ' : ''}${strategy === 'purge' ? 'removed' : 'anonymised'}`;
  const counts = Object.entries(rows).map(([name, count]) => [name, count.toLocaleString('en-US')]);
  return [`Rows from before ${formatTime(cutoff)}:`, ...table(['table', done], counts)];
}

export function addPurge(program: Command): void {
  const command = program
    .command('purge')
    .summary("anonymise or remove old rows of the AI guardrails' logs")
    .description('Applies retention to the audit, the firewall log and decided approvals now, and records that.')
    .addOption(new Option('--strategy <strategy>', "(default: the policy's)").choices(['anonymize', 'purge', 'keep']))
    .option('--days <count>', "what is older goes (default: the policy's term)")
    .option('--dry-run', 'count what would go, and change nothing')
    .addHelpText('after', '\nExample:\n  wardline purge --strategy purge --days 90 --dry-run');

  withPersonFlags(command).action((flags: Flags) =>
    withWardline(flags, 'reads', async ({ ai }) => {
      const { strategy, reason, dryRun = false } = flags;
      const days = flags.days === undefined ? undefined : countOf(flags.days, '--days');
      const purge = await ai.purge({ actor: actorOf(flags), reason, strategy, days, dryRun });
      await print(flags, { ...purge, dryRun }, inWords(purge, dryRun));
    }),
  );
}
