import type { Command } from 'commander';
import type { Flag, FlagFilter } from '../../../compose/features/flags-api.ts';
import { formatTime } from '../../../core/duration.ts';
import { table } from '../../../text/table.ts';
import { countOf, type StoreFlags, subjectOf, withStoreFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';

interface Flags extends StoreFlags, Pick<FlagFilter, 'track' | 'state' | 'after'> {
  readonly owner?: string;
  readonly limit: string;
}

const HEADING = ['Record', 'Track', 'State', 'Severity', 'Owner', 'Changed', 'Reason'];

function cellsOf({ record, track, state, severity, owner, updatedAt, reason }: Flag): string[] {
  return [record, track, state, severity, owner ?? '', formatTime(updatedAt), reason ?? ''];
}

export function addFlagList(parent: Command): void {
  const command = parent
    .command('list')
    .description('Lists flags, newest first.')
    .argument('[record]', 'only this record, such as post:981')
    .option('--state <state>', 'flagged, confirmed or cleared (default: all)')
    .option('--track <name>', 'the track (default: all)')
    .option('--owner <subject>', 'only the records of this subject')
    .option('--limit <count>', 'how many to list', '100')
    .option('--after <place>', 'go on from the page before');

  withStoreFlags(command).action(async (record: string | undefined, flags: Flags) => {
    const { track, state, after } = flags;
    const owner = flags.owner && subjectOf(flags.owner);
    const filter = { record, track, state, after, owner, limit: countOf(flags.limit, '--limit') };
    const page = await withWardline(flags, 'reads', (ward) => ward.flags.list(filter));
    await print(flags, page, [
      ...(page.flags.length === 0 ? ['No flags.'] : table(HEADING, page.flags.map(cellsOf))),
      ...(page.next === null ? [] : [`For more, add --after ${page.next}.`]),
    ]);
  });
}
