import type { BacktestProgress, BacktestResult } from '../../engine/backtest/result.ts';
import type { Policy } from '../policy-types.ts';

export type {
  BacktestCaveat,
  BacktestDifference,
  BacktestProgress,
  BacktestResult,
} from '../../engine/backtest/result.ts';

export interface BacktestOptions {
  /** The new policy: a path or an object. It stands in for the whole of the policy in force. */
  readonly policy: string | Policy;
  /** One track only. Default: all. */
  readonly track?: string;
  /** How many differences to list, up to 10,000. Default: 100. */
  readonly limit?: number;
  /** Stops the backtest, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called every few milliseconds. */
  readonly onProgress?: (progress: BacktestProgress) => void;
}

export interface BacktestCalls {
  /** Judges the recorded history under the policy in force and under a new one, and says who would fare differently. It changes nothing. */
  backtest(options: BacktestOptions): Promise<BacktestResult>;
}
