import type { Severity } from '../core/signal.ts';
import type { Outcome } from '../core/verdict.ts';
import type { Preset } from '../engine/policy/settings.ts';
import type { LogSummary } from './logs/read-logs.ts';
import type { Interval } from './timeline.ts';

/** Times are ISO 8601, on the log's clock. */
export interface ReplayVerdict {
  readonly address: string;
  readonly outcome: Outcome;
  readonly at: string;
  /** Null if permanent. */
  readonly until: string | null;
  readonly reasons: readonly string[];
  /** The client's requests that it would have kept from the app. */
  readonly spared: number;
}

export interface ReplayFinding {
  readonly address: string;
  readonly at: string;
  readonly type: string;
  readonly severity: Severity;
  readonly reason: string | null;
  readonly monitored: boolean;
}

export interface ReplayReport extends LogSummary {
  /** Distinct clients: IPv4 addresses and IPv6 /64s. */
  readonly clients: number;
  /** The first and last request; null if there were none. */
  readonly from: string | null;
  readonly to: string | null;
  /** Requests that would not have reached the app. */
  readonly spared: number;
  /** In the order given, which is that of time unless lines came late. */
  readonly verdicts: Iterable<ReplayVerdict>;
  readonly verdictCounts: Readonly<Record<Outcome, number>>;
  readonly stoppedClients: number;
  /** What detectors and rules in monitor mode would have added. */
  readonly monitoredVerdicts: number;
  /** The first thousand. */
  readonly findings: readonly ReplayFinding[];
  /** All of them, by type. */
  readonly findingCounts: Readonly<Record<string, number>>;
}

export interface PresetOutcome extends Pick<ReplayReport, 'spared' | 'stoppedClients' | 'verdictCounts'> {
  readonly preset: Preset;
  /** The stopped clients that the replay's own preset leaves alone. */
  readonly stoppedBesides: number;
  /** Verdicts by the rule that decided. */
  readonly ruleCounts: ReadonlyMap<string, number>;
}

/** What a page shows beyond the report. */
export interface Overview {
  readonly intervals: readonly Interval[];
  /** In milliseconds. */
  readonly intervalWidth: number;
  /** The replay's own comes first. */
  readonly outcomes: readonly PresetOutcome[];
  /** Presets that the policy's settings do not fit. */
  readonly unfit: readonly Preset[];
}
