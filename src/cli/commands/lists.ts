import { type Command, Option } from 'commander';
import type { Wardline } from '../../compose/api.ts';
import { runtimeOf } from '../../compose/runtime-of.ts';
import { formatTime } from '../../core/duration.ts';
import { InputError } from '../../core/errors.ts';
import { parseRange } from '../../core/range.ts';
import type { ListName } from '../../engine/lists.ts';
import { table } from '../../text/table.ts';
import { actorOf, type PersonFlags, withPersonFlags } from '../options.ts';
import { print } from '../output.ts';
import { withWardline } from '../with-wardline.ts';

interface Flags extends PersonFlags {
  readonly duration?: string;
  readonly remove?: boolean;
}

const WORDING = {
  allow: {
    alias: 'whitelist',
    summary: 'always let addresses through',
    effect: 'They pass even if they are banned or denied.',
  },
  deny: {
    alias: 'blacklist',
    summary: 'always refuse addresses',
    effect: 'They get 403 unless they are on the allow list.',
  },
} as const;

function inPolicy(ward: Wardline, list: ListName): { range: string; expiresAt: number | null }[] {
  const { policy, engine } = runtimeOf(ward);
  return policy.http.lists
    .filter((entry) => entry.list === list && (entry.expiresAt === null || entry.expiresAt > engine.now()))
    .map(({ range, expiresAt }) => ({ range: range.text, expiresAt }));
}

async function show(ward: Wardline, list: ListName, flags: Flags): Promise<void> {
  const entries = [
    ...inPolicy(ward, list).map((entry) => ({ list, ...entry, at: null, actor: 'the policy', reason: null })),
    ...(await ward.lists.entries()).filter((entry) => entry.list === list),
  ];
  const rows = entries.map(({ range, expiresAt, actor, reason }) => [
    range,
    expiresAt ? formatTime(expiresAt) : 'no end',
    actor,
    reason ?? '',
  ]);
  await print(
    flags,
    { list, entries },
    rows.length > 0 ? table(['Range', 'Until', 'By', 'Reason'], rows) : [`The ${list} list is empty.`],
  );
}

type Result = 'added' | 'updated' | 'removed' | 'absent' | 'in_policy';

async function changeOne(ward: Wardline, list: ListName, range: string, flags: Flags): Promise<Result> {
  const { duration, reason, remove } = flags;
  const actor = actorOf(flags);
  if (!remove) return (await ward.lists.add(list, range, { actor, reason, duration })) ? 'added' : 'updated';
  const removed = await ward.lists.remove(list, range, { actor });
  if (inPolicy(ward, list).some((entry) => entry.range === range)) return 'in_policy';
  return removed ? 'removed' : 'absent';
}

async function change(list: ListName, ranges: readonly string[], flags: Flags): Promise<void> {
  const { duration, remove } = flags;
  const changes = await withWardline(flags, remove ? 'reads' : 'writes', (ward) =>
    Promise.all(ranges.map(async (range) => ({ range, result: await changeOne(ward, list, range, flags) }))),
  );
  const sentences = {
    added: `is on the ${list} list${duration ? ` for ${duration}` : ''}.`,
    updated: `was already on the ${list} list. It now stays ${duration ? `for ${duration}` : 'until it is removed'}.`,
    removed: `is off the ${list} list.`,
    absent: `was not on the ${list} list.`,
    in_policy: `is on the ${list} list in the policy. Remove it there.`,
  };
  await print(
    flags,
    { list, changes },
    changes.map(({ range, result }) => `${range} ${sentences[result]}`),
  );
}

export function addList(program: Command, list: ListName): void {
  const { alias, summary, effect } = WORDING[list];
  const command = program
    .command(list)
    .alias(alias)
    .summary(summary)
    .description(`Puts addresses on the ${list} list. ${effect} With no address, shows the list.`)
    .argument('[ranges...]', 'addresses, CIDR ranges or wildcards')
    .option('--duration <time>', 'such as 10m or 7d (default: until removed)')
    .addOption(new Option('--remove', 'take them off the list').conflicts('duration'))
    .addHelpText(
      'after',
      `\nExamples:\n  wardline ${list} 198.51.100.0/24 '10.*.1.1' --duration 7d\n  wardline ${list} --remove 198.51.100.0/24`,
    );

  withPersonFlags(command).action(async (given: string[], flags: Flags) => {
    // All are checked first, so that one mistake changes nothing.
    const ranges = [...new Set(given.map((range) => parseRange(range, 'range').text))];
    if (ranges.length > 0) return change(list, ranges, flags);
    // A script whose variable was empty must not seem to have changed the list.
    if ([flags.remove, flags.duration, flags.reason].some((flag) => flag !== undefined))
      throw new InputError('range', 'is required.', 'Name an address or a range.');
    return withWardline(flags, 'reads', (ward) => show(ward, list, flags));
  });
}
