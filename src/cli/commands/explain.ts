import type { Command } from 'commander';
import { listedAs } from '../listed.ts';
import { countOf, type StoreFlags, subjectOf, trackOption, withStoreFlags } from '../options.ts';
import { print } from '../output.ts';
import { withWardline } from '../with-wardline.ts';

interface Flags extends StoreFlags {
  readonly track?: string;
  readonly limit: string;
}

export function addExplain(program: Command): void {
  const command = program
    .command('explain')
    .summary("show what makes a subject's standing")
    .description(
      'Shows which signals make the score, what remains of each, what decided, when the subject recovers, and one history over all of its tracks.',
    )
    .argument('<subject>', 'an address, or type:id such as user:42')
    .addOption(trackOption())
    .option('--limit <count>', 'signals and entries of history to list', '20')
    .addHelpText('after', '\nExample:\n  wardline explain 203.0.113.9');

  withStoreFlags(command).action((argument: string, flags: Flags) =>
    withWardline(flags, 'reads', async (ward) => {
      const explanation = await ward.explain(subjectOf(argument), {
        track: flags.track,
        limit: countOf(flags.limit, '--limit'),
      });
      const listing = (await listedAs(ward, argument)) ?? null;
      const overruled = listing
        ? [`${listing.range} is on the ${listing.list} list, which overrules the standing below.`]
        : [];
      await print(flags, { ...explanation, listing }, [...overruled, ...explanation.text.split('\n')]);
    }),
  );
}
