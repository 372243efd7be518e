import type { Command } from 'commander';
import type { Footprint } from '../../../activity/footprints.ts';
import { formatTime } from '../../../core/duration.ts';
import { counted, table } from '../../../text/table.ts';
import { countOf, type StoreFlags, subjectOf, withStoreFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';

interface Flags extends StoreFlags {
  readonly limit: string;
  readonly before?: string;
}

function cellsOf(footprint: Footprint): string[] {
  const { position, at, event, rule, points, limitedBy, monitored, actor, context } = footprint;
  const notes = [
    monitored && 'monitored',
    limitedBy && `limited by ${limitedBy}`,
    footprint.counted !== points && `now counts ${footprint.counted}`,
    actor && `by ${actor}`,
    context.address && `from ${context.address}`,
  ];
  return [String(position), formatTime(at), event, rule, String(points), notes.filter(Boolean).join(', ')];
}

export function addFootprints(program: Command): void {
  const command = program
    .command('footprints')
    .summary('list what an account has done')
    .description("Shows an account's reputation, and its footprints from the last stored backwards.")
    .argument('<subject>', 'type:id, such as user:42')
    .option('--limit <count>', 'footprints to list', '20')
    .option('--before <position>', 'list those before this one')
    .addHelpText('after', '\nExample:\n  wardline footprints user:42');

  withStoreFlags(command).action((argument: string, flags: Flags) =>
    withWardline(flags, 'reads', async ({ activity }) => {
      const { latest: _latest, ...summary } = await activity.summary(subjectOf(argument));
      const { subject, events, points, reputation } = summary;
      const footprints = await activity.footprints(subject, {
        limit: countOf(flags.limit, '--limit'),
        before: flags.before === undefined ? undefined : countOf(flags.before, '--before'),
      });
      const heading = ['#', 'Time', 'Event', 'Rule', 'Points', 'Notes'];
      await print(flags, { ...summary, footprints }, [
        `${subject}: ${counted(events, 'event')}, ${counted(points, 'point')}, reputation ${reputation.toFixed(3)}.`,
        ...(footprints.length === 0 ? [] : ['', ...table(heading, footprints.map(cellsOf))]),
      ]);
    }),
  );
}
