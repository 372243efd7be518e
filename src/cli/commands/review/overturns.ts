import type { Command } from 'commander';
import { type StoreFlags, withStoreFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';
import { pageLines } from './lines.ts';

const HEADING = ['Name', 'Kind', 'Track', 'Measures', 'Confirmed', 'Overturned', 'Rate'];

export function addOverturns(program: Command): void {
  const command = program
    .command('overturns')
    .summary('show how often people overturned each detector and rule')
    .description('Shows how often each detector and rule led to a measure, and how often a person undid that.')
    .option('--track <name>', 'one track only (default: all)')
    .addHelpText('after', '\nExample:\n  wardline overturns --track http');

  withStoreFlags(command).action(async (flags: StoreFlags & { readonly track?: string }) => {
    const overturns = await withWardline(flags, 'reads', (ward) => ward.overturns({ track: flags.track }));
    const rows = overturns.map(({ name, kind, track, measures, confirmed, overturned, rate }) => [
      name,
      kind,
      track,
      ...[measures, confirmed, overturned].map(String),
      `${(rate * 100).toFixed(1)}%`,
    ]);
    await print(flags, { overturns }, pageLines(HEADING, rows, null, 'No detector or rule has led to a measure.'));
  });
}
