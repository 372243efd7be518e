import { weightsFor } from '../../core/carry.ts';
import { MINUTE } from '../../core/duration.ts';
import type { Signal } from '../../core/signal.ts';
import { modeOf, type Track } from '../../core/track.ts';
import { Comparison, type Pair, type Report } from './comparison.ts';
import type { Hindsight, PastRow } from './histories.ts';
import { factOf, PastSignal } from './past-entries.ts';
import type { Summary } from './summary.ts';

/** What the new policy would have given a recorded signal; null if it would not have raised it. */
export type Reweigh = (signal: Signal, tracks: Pair<Track>) => Pick<Signal, 'points' | 'decay'> | null;

export interface Setting {
  /** Every track of either policy. */
  readonly tracks: ReadonlyMap<string, Pair<Track>>;
  /** Those that are compared. The rest only weigh on them. */
  readonly compared: readonly string[];
  readonly reweigh: Reweigh;
  readonly summary: Summary;
}

interface OpenReport extends Report {
  readonly tracks: Pair<Track>;
  readonly before: PastSignal[];
  readonly after: PastSignal[];
}

// A signal that is further than this from the one before it has lost the start of its report to retention.
const LONGEST_REPORT = MINUTE;

/** Puts one subject's rows back together as reports and facts, and takes each to the tracks that it bears on. */
export class SubjectTrial {
  readonly subject: string;
  readonly #setting: Setting;
  readonly #hindsight: ReadonlyMap<string, Hindsight> | undefined;
  readonly #comparisons = new Map<string, Comparison>();
  #report: OpenReport | undefined;

  constructor(subject: string, setting: Setting, hindsight: ReadonlyMap<string, Hindsight> | undefined) {
    this.subject = subject;
    this.#setting = setting;
    this.#hindsight = hindsight;
  }

  add(row: PastRow): void {
    const tracks = this.#setting.tracks.get(row.track);
    if (!tracks) return;
    if (row.kind === 'signal') this.#addSignal(row.seq, new PastSignal(row), tracks);
    const fact = factOf(row);
    if (!fact) return;
    this.#closeReport();
    this.#on(row.track)?.accept(fact);
  }

  finish(now: number): void {
    this.#closeReport();
    for (const comparison of this.#comparisons.values()) comparison.finish(now);
  }

  #on(track: string): Comparison | undefined {
    const begun = this.#comparisons.get(track);
    if (begun) return begun;
    const { tracks, compared, summary } = this.#setting;
    const pair = tracks.get(track);
    if (!pair || !compared.includes(track)) return undefined;
    const comparison = new Comparison(this.subject, pair, this.#hindsight?.get(track)?.voids, summary);
    this.#comparisons.set(track, comparison);
    return comparison;
  }

  #addSignal(seq: number, signal: PastSignal, tracks: Pair<Track>): void {
    // A recorded share follows from the policy of its day. Each policy carries its own.
    if (signal.origin !== undefined) return;
    const { at, joined, skipRules } = signal;
    const { name } = tracks.before;
    if (!joined || this.#report?.tracks !== tracks || Math.abs(at - this.#report.at) > LONGEST_REPORT)
      this.#closeReport();
    if (this.#hindsight?.get(name)?.voids.hasSignal(seq, signal)) return;
    const { reweigh, compared, summary } = this.#setting;
    const weight = reweigh(signal, tracks);
    if (compared.includes(name)) summary.countSignal(weight?.points !== signal.points);
    this.#report ??= { tracks, seq, at, skipRules, before: [], after: [] };
    this.#report.before.push(signal.on(tracks.before));
    if (weight) this.#report.after.push(signal.on(tracks.after, weight.points, weight.decay));
  }

  #closeReport(): void {
    const report = this.#report;
    if (!report) return;
    this.#report = undefined;
    const { before, after } = report.tracks;
    this.#on(before.name)?.hear(report);
    if (before.weighsOn.length + after.weighsOn.length === 0) return;
    // A clear takes back all that its track has carried to others.
    if (report.seq < (this.#hindsight?.get(before.name)?.clearedAt ?? 0)) return;
    for (const target of new Set([...before.weighsOn, ...after.weighsOn].map(([name]) => name))) {
      const shares = { before: this.#carried(report, 'before', target), after: this.#carried(report, 'after', target) };
      if (shares.before.length + shares.after.length > 0) this.#on(target)?.hear({ ...report, ...shares });
    }
  }

  #carried(report: OpenReport, side: keyof Pair<unknown>, target: string): PastSignal[] {
    const origin = report.tracks[side];
    const share = weightsFor(this.subject, origin).find(([name]) => name === target)?.[1];
    if (share === undefined) return [];
    const voids = this.#hindsight?.get(target)?.voids;
    return report[side]
      .filter(({ points, detector }) => points > 0 && modeOf(origin, detector) === 'enforce')
      .map((signal) => signal.carried(origin.name, share))
      .filter((signal) => !voids?.hasSignal(report.seq, signal));
  }
}
