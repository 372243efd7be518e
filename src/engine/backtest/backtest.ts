import type { Track } from '../../core/track.ts';
import type { Store } from '../../store/contract.ts';
import type { Pair } from './comparison.ts';
import { enforcing } from './course.ts';
import { histories } from './histories.ts';
import type { BacktestProgress, BacktestResult } from './result.ts';
import { type Reweigh, SubjectTrial } from './subject-trial.ts';
import { Summary } from './summary.ts';

type Tracks = ReadonlyMap<string, Track>;

export interface Trial extends Pair<Tracks> {
  /** The tracks to compare. */
  readonly compared: readonly string[];
  readonly reweigh: Reweigh;
  readonly now: number;
  readonly limit: number;
  /** Called between slices of work. It throws to stop the backtest. */
  checkpoint(progress: BacktestProgress): void;
}

/** Milliseconds of judging after which requests get their turn. */
const SLICE = 4;
const ROWS_BETWEEN_LOOKS_AT_THE_CLOCK = 64;

/** A policy that lacks a track scores nothing on it. */
function pairsOf({ before, after }: Pair<Tracks>): Map<string, Pair<Track>> {
  const pairs = [...before, ...after].map(([name, known]) => {
    const under = (tracks: Tracks): Track => enforcing(tracks.get(name) ?? { ...known, mode: 'off' });
    return [name, { before: under(before), after: under(after) }] as const;
  });
  return new Map(pairs);
}

/** Judges the whole ledger under both policies. It only reads. */
export async function runBacktest(store: Store, trial: Trial): Promise<Omit<BacktestResult, 'at' | 'caveats'>> {
  const summary = new Summary(trial.limit);
  const setting = { tracks: pairsOf(trial), compared: trial.compared, reweigh: trial.reweigh, summary };
  let current: SubjectTrial | undefined;
  let entries = 0;
  let sliceEnds = 0;

  async function giveWay(): Promise<void> {
    await new Promise(setImmediate);
    trial.checkpoint({ entries, different: summary.totals.different });
    sliceEnds = performance.now() + SLICE;
  }

  for await (const { rows, hindsight } of histories(store, [...setting.tracks.keys()])) {
    await giveWay();
    for (const row of rows) {
      if (++entries % ROWS_BETWEEN_LOOKS_AT_THE_CLOCK === 0 && performance.now() > sliceEnds) await giveWay();
      if (current?.subject !== row.subject) {
        current?.finish(trial.now);
        current = new SubjectTrial(row.subject, setting, hindsight.get(row.subject));
      }
      current.add(row);
    }
  }
  current?.finish(trial.now);
  await giveWay();
  return summary.result();
}
