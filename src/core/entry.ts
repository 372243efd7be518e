import type { Evidence } from './evidence.ts';
import type { Signal } from './signal.ts';
import type { Outcome, Verdict } from './verdict.ts';
import type { EndedVerdict, VoidTarget } from './void.ts';

export interface SignalEntry extends Signal {
  readonly kind: 'signal';
  readonly monitored: boolean;
  /** Set when it came in one report with the signal before it, so that the rules heard them together. */
  readonly joined?: true;
  /** Set when its report did not ask the rules. */
  readonly skipRules?: true;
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

/** Earlier signals, or a rule's verdicts, taken back. They stay on the ledger and no longer count. */
export interface VoidEntry extends VoidTarget {
  readonly kind: 'void';
  readonly at: number;
  /** How many signals it took out. */
  readonly signals: number;
  /** The verdicts that would not have been given, whether or not they were still in force. */
  readonly ended: readonly EndedVerdict[];
  /** Verdicts now in force that the remaining signals would have brought in their place. */
  readonly instead: readonly Verdict[];
  /** The outcomes that the subject was under and no longer is. */
  readonly outcomes: readonly Outcome[];
  readonly actor: string;
  readonly reason: string | null;
}

/** One line in the ledger of a subject and track. */
export type Entry = SignalEntry | VerdictEntry | StateEntry | ReleaseEntry | ClearEntry | VoidEntry;
