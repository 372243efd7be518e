export type ActivityCalls = Record<never, never>;
export type ActivityOptions = Record<never, never>;
export type ActivityEvents = Record<never, never>;
