export type FormCalls = Record<never, never>;
