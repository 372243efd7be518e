import type { Outcome, Verdict } from '../../core/verdict.ts';

/** What one policy makes of a subject's history on a track. */
export interface BacktestStanding {
  /** The state, the score and the verdict in force now. */
  readonly state: string;
  readonly score: number;
  readonly verdict: Verdict | null;
  /** The worst state that the subject was ever in. */
  readonly worstState: string;
}

/** `mixed` is stricter in one way and milder in another. */
export type BacktestDirection = 'stricter' | 'milder' | 'mixed';

export interface BacktestDifference {
  readonly subject: string;
  readonly track: string;
  readonly direction: BacktestDirection;
  /** Under the policy in force. */
  readonly before: BacktestStanding;
  /** Under the new policy. */
  readonly after: BacktestStanding;
  /** The first 10 verdicts that only the new policy brings. One that changes its time or its length is gained and lost. */
  readonly gained: readonly Verdict[];
  /** The first 10 that only the policy in force brings. */
  readonly lost: readonly Verdict[];
  readonly gainedCount: number;
  readonly lostCount: number;
}

/** Something that the backtest could not judge again. */
export interface BacktestCaveat {
  readonly code: 'function_missing' | 'function_failed' | 'not_recorded' | 'not_rejudged' | 'history_pruned';
  readonly message: string;
}

export interface BacktestResult {
  /** The moment that counts as now. */
  readonly at: number;
  /** A subject counts once for each track that it has a history on. */
  readonly totals: {
    readonly subjects: number;
    readonly signals: number;
    /** Signals that the new policy gives other points. */
    readonly reweighed: number;
    /** Subjects that would be treated differently: the sum of the next three. */
    readonly different: number;
    readonly stricter: number;
    readonly milder: number;
    readonly mixed: number;
    readonly verdictsGained: number;
    readonly verdictsLost: number;
  };
  /** How many subjects would now be in another state, the largest move first. */
  readonly moves: readonly {
    readonly track: string;
    readonly from: string;
    readonly to: string;
    readonly subjects: number;
  }[];
  /** Verdicts gained and lost by what decided them. `rule` is null for a fatal signal and for points. */
  readonly verdicts: readonly {
    readonly track: string;
    readonly source: Verdict['source'];
    readonly rule: string | null;
    readonly outcome: Outcome;
    readonly gained: number;
    readonly lost: number;
  }[];
  /** The gravest first: a ban now, a challenge now, the state now, then what lies in the past. */
  readonly differences: readonly BacktestDifference[];
  /** Whether there are more differences than are listed. The totals count all. */
  readonly truncated: boolean;
  readonly caveats: readonly BacktestCaveat[];
}

export interface BacktestProgress {
  /** Ledger entries read so far. */
  readonly entries: number;
  /** Differences found so far. */
  readonly different: number;
}
