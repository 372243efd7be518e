import { type Command, Option } from 'commander';
import { runtimeOf } from '../../../compose/runtime-of.ts';
import { JUDGED_KINDS } from '../../../engine/backtest/histories.ts';
import type { BacktestProgress } from '../../../engine/backtest/result.ts';
import { LEDGER } from '../../../engine/ledger.ts';
import { counted } from '../../../text/table.ts';
import { countOf, jsonOption, type StoreFlags, tablePrefixOption } from '../../options.ts';
import { print } from '../../output.ts';
import { keepHeapSmall } from '../../small-heap.ts';
import { withWardline } from '../../with-wardline.ts';
import { backtestLines } from './lines.ts';

interface Flags extends StoreFlags {
  readonly policy: string;
  readonly against?: string;
  readonly track?: string;
  readonly limit: string;
}

const REDRAW_EVERY = 100;
const CLEAR_LINE = '\r\x1b[K';
const EXAMPLES = `
Examples:
  wardline backtest --policy stricter.yaml
  wardline backtest --policy stricter.yaml --track http --limit 500 --json`;

function progressOver(total: number): (progress: BacktestProgress) => void {
  let drawnAt = Number.NEGATIVE_INFINITY;
  return ({ entries, different }) => {
    if (performance.now() - drawnAt < REDRAW_EVERY) return;
    drawnAt = performance.now();
    const share = Math.floor((100 * entries) / Math.max(total, entries, 1));
    process.stderr.write(`${CLEAR_LINE}Backtesting: ${share}%, ${counted(different, 'difference')}`);
  };
}

export function addBacktest(program: Command): void {
  program
    .command('backtest')
    .summary('show who a new policy would treat differently')
    .description(
      'Judges the recorded history under the policy in force and under a new one, and lists who would be treated ' +
        'differently. It changes nothing, and can run beside the app.',
    )
    .requiredOption('--policy <file>', 'the new policy')
    .addOption(
      new Option('--against <file>', "the policy in force (default: the store's newest)").env('WARDLINE_POLICY'),
    )
    .option('--track <name>', 'one track only (default: all)')
    .option('--limit <count>', 'how many differences to list', '20')
    .addOption(new Option('--store <store>', 'the store (default: sqlite:./wardline.db)').env('WARDLINE_STORE'))
    .addOption(tablePrefixOption())
    .addOption(jsonOption())
    .addHelpText('after', EXAMPLES)
    .action((flags: Flags) =>
      withWardline({ ...flags, policy: flags.against }, 'reads', async (ward) => {
        keepHeapSmall();
        const { policy, track } = flags;
        const limit = countOf(flags.limit, '--limit');
        const isWatched = process.stderr.isTTY && process.env.TERM !== 'dumb';
        const onProgress = isWatched
          ? progressOver(await runtimeOf(ward).engine.store.count(LEDGER, JUDGED_KINDS))
          : undefined;
        const result = await ward.backtest({ policy, track, limit, onProgress }).finally(() => {
          if (isWatched) process.stderr.write(CLEAR_LINE);
        });
        await print(flags, result, backtestLines(result));
      }),
    );
}
