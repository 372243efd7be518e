import { dirname } from 'node:path';
import type { Command } from 'commander';
import type { Wardline } from '../../../compose/api.ts';
import type { PolicyChangeOptions, PolicyText } from '../../../compose/features/policies-api.ts';
import { actorOf, type PersonFlags, withPersonFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { storeOf, versionOf, withoutPolicyFlag } from './flags.ts';

interface Flags extends PersonFlags {
  readonly base?: string;
  readonly takeOver?: boolean;
}

const withChangeFlags = (command: Command): Command =>
  withoutPolicyFlag(
    withPersonFlags(
      command
        .option('--base <version>', 'refuse if this is no longer the newest version')
        .option('--take-over', 'replace a policy that the app recorded from a file or from code'),
    ),
  );

/** Whoever runs a command has the store and the host already, so their text is trusted. */
async function change(
  flags: Flags,
  save: (policies: Wardline['policies'], options: PolicyChangeOptions) => Promise<PolicyText>,
): Promise<void> {
  const given = flags.base === undefined ? undefined : versionOf(flags.base, '--base');
  const by = { actor: actorOf(flags), note: flags.reason, takeOver: flags.takeOver, trusted: true };
  const { base, saved } = await withWardline(storeOf(flags), 'writes', async ({ policies }) => {
    const base = given ?? (await policies.current()).version;
    return { base, saved: await save(policies, { ...by, base }) };
  });
  const { version, changed } = saved;
  const what = changed.length === 0 ? 'No setting changed.' : `It changes ${changed.join(', ')}.`;
  await print(flags, saved, [
    version === base ? `This is version ${base} already.` : `Saved version ${version}. ${what}`,
  ]);
}

export function addApply(parent: Command): void {
  const command = parent
    .command('apply')
    .description(
      "Checks a file and saves its text as the next version. Its relative paths start from the file's folder.",
    )
    .argument('<file>', 'YAML or JSON');

  withChangeFlags(command).action(async (file: string, flags: Flags) => {
    const { readPolicyFile } = await import('../../../engine/policy/read-file.ts');
    const { text = '' } = await readPolicyFile(file);
    await change(flags, (policies, options) => policies.apply(text, { ...options, folder: dirname(file) }));
  });
}

export function addRollback(parent: Command): void {
  const command = parent
    .command('rollback')
    .description("Saves an earlier version's text as the next version.")
    .argument('<version>', 'from "wardline policy history"; 0 is the defaults');

  withChangeFlags(command).action((version: string, flags: Flags) =>
    change(flags, (policies, options) => policies.rollback(versionOf(version, 'version'), options)),
  );
}
