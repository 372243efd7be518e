export type BacktestCalls = Record<never, never>;
