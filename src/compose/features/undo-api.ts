export type UndoCalls = Record<never, never>;
