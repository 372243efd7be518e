import type { Signal } from '../../core/signal.ts';
import type { Track } from '../../core/track.ts';
import type { Reader } from '../../store/contract.ts';
import { Comparison, type TrackPair } from './comparison.ts';
import { enforcing } from './course.ts';
import { histories, historyKey } from './histories.ts';
import type { BacktestProgress, BacktestResult } from './result.ts';
import { Summary } from './summary.ts';

export interface Trial {
  readonly before: ReadonlyMap<string, Track>;
  readonly after: ReadonlyMap<string, Track>;
  /** The tracks to compare. */
  readonly tracks: readonly string[];
  /** What the new policy would have given a recorded signal. */
  pointsOf(track: string, signal: Signal): number;
  readonly now: number;
  readonly limit: number;
  /** Called between slices of work. It throws to stop the backtest. */
  checkpoint(progress: BacktestProgress): void;
}

/** Milliseconds of judging after which requests get their turn. */
const SLICE = 4;
const ROWS_BETWEEN_LOOKS_AT_THE_CLOCK = 64;

/** A policy that lacks a track scores nothing on it. */
function pairOf(name: string, { before, after, pointsOf }: Trial): [string, TrackPair][] {
  const known = before.get(name) ?? after.get(name);
  if (!known) return [];
  const under = (tracks: Trial['before']): Track => enforcing(tracks.get(name) ?? { ...known, mode: 'off' });
  return [[name, { before: under(before), after: under(after), pointsOf: (signal) => pointsOf(name, signal) }]];
}

/** Judges the whole ledger under both policies. It only reads. */
export async function runBacktest(reader: Reader, trial: Trial): Promise<Omit<BacktestResult, 'at' | 'caveats'>> {
  const pairs = new Map(trial.tracks.flatMap((name) => pairOf(name, trial)));
  const summary = new Summary(trial.limit);
  const open = new Map<string, Comparison>();
  let subject: string | undefined;
  let entries = 0;
  let sliceEnds = 0;

  function finishSubject(): void {
    for (const comparison of open.values()) comparison.finish(trial.now);
    open.clear();
  }

  async function giveWay(): Promise<void> {
    await new Promise(setImmediate);
    trial.checkpoint({ entries, different: summary.totals.different });
    sliceEnds = performance.now() + SLICE;
  }

  for await (const { rows, voids } of histories(reader, [...pairs.keys()])) {
    await giveWay();
    for (const row of rows) {
      if (++entries % ROWS_BETWEEN_LOOKS_AT_THE_CLOCK === 0 && performance.now() > sliceEnds) await giveWay();
      const pair = pairs.get(row.track);
      if (!pair) continue;
      if (row.subject !== subject) finishSubject();
      subject = row.subject;
      let comparison = open.get(row.track);
      if (!comparison) {
        comparison = new Comparison(subject, pair, voids.size > 0 ? voids.get(historyKey(row)) : undefined, summary);
        open.set(row.track, comparison);
      }
      comparison.add(row);
    }
  }
  finishSubject();
  await giveWay();
  return summary.result();
}
