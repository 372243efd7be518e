import type { Evidence } from './evidence.ts';
import type { Signal } from './signal.ts';
import type { Outcome, Verdict } from './verdict.ts';

export interface SignalEntry extends Signal {
  readonly kind: 'signal';
  readonly monitored: boolean;
}

export interface VerdictEntry extends Verdict {
  readonly kind: 'verdict';
  readonly monitored: boolean;
  readonly evidence: Evidence;
}

export interface StateEntry {
  readonly kind: 'state';
  readonly at: number;
  readonly from: string;
  readonly to: string;
  readonly score: number;
  readonly monitored: boolean;
}

interface Overruling {
  /** If a person lifted a reputation verdict: when it would have ended. No source brings it back before then. */
  readonly sparedUntil?: number;
}

/** Verdicts ended early. The signals behind them still score, but no longer count towards those outcomes. */
export interface ReleaseEntry extends Overruling {
  readonly kind: 'release';
  readonly at: number;
  readonly outcomes: readonly Outcome[];
  /** Set when a reputation source, which is then the actor, took back its own verdict and no other. */
  readonly withdrawn?: true;
  readonly actor: string;
  readonly reason: string | null;
}

/** A fresh start: every earlier signal is void and every verdict is over. */
export interface ClearEntry extends Overruling {
  readonly kind: 'clear';
  readonly at: number;
  readonly actor: string;
  readonly reason: string | null;
}

/** One line in the ledger of a subject and track. */
export type Entry = SignalEntry | VerdictEntry | StateEntry | ReleaseEntry | ClearEntry;
