export type FlagCalls = Record<never, never>;
