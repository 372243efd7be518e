import type { Command } from 'commander';
import type { PolicyVersion } from '../../../compose/features/policies-api.ts';
import { formatTime } from '../../../core/duration.ts';
import { printable } from '../../../text/printable.ts';
import { table } from '../../../text/table.ts';
import { countOf, type StoreFlags, withStoreFlags } from '../../options.ts';
import { jsonOf, print, write } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { shown } from '../ai/text-input.ts';
import { storeOf, versionOf, withoutPolicyFlag } from './flags.ts';

export function addShow(parent: Command): void {
  const command = parent
    .command('show')
    .description("Prints a version's text. Its number goes to standard error, so the text can be saved and edited.")
    .argument('[version]', 'default: the newest');

  withoutPolicyFlag(withStoreFlags(command)).action(async (argument: string | undefined, flags: StoreFlags) => {
    const found = await withWardline(storeOf(flags), 'reads', async ({ policies }) =>
      argument === undefined
        ? policies.current()
        : { readOnly: null, ...(await policies.get(versionOf(argument, 'version'))) },
    );
    if (flags.json) return write(`${jsonOf(found)}\n`);
    const { version, readOnly, text } = found;
    process.stderr.write(`${[`Version ${version}.`, readOnly?.reason, readOnly?.remedy].filter(Boolean).join(' ')}\n`);
    await write(shown(text));
  });
}

function cellsOf({ version, at, actor, source, file, restores, changed, note }: PolicyVersion): string[] {
  const from = restores === null ? (file ?? source) : `version ${restores}`;
  return [
    String(version),
    formatTime(at ?? 0),
    actor ?? '',
    from,
    printable(changed.join(', '), 60),
    printable(note ?? '', 60),
  ];
}

export function addHistory(parent: Command): void {
  const command = parent
    .command('history')
    .description('Lists the versions, newest first.')
    .option('--limit <count>', 'how many to list', '50')
    .option('--before <version>', 'only those below this number');

  withoutPolicyFlag(withStoreFlags(command)).action(async (flags: StoreFlags & { limit: string; before?: string }) => {
    const limit = countOf(flags.limit, '--limit');
    const before = flags.before === undefined ? undefined : versionOf(flags.before, '--before');
    const versions = await withWardline(storeOf(flags), 'reads', ({ policies }) => policies.history({ limit, before }));
    const heading = ['Version', 'Saved', 'By', 'From', 'Changed', 'Note'];
    await print(flags, { versions }, versions.length === 0 ? ['No versions.'] : table(heading, versions.map(cellsOf)));
  });
}
