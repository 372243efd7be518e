/** The parts of a subject's page keep in step with each other. */
export const RELOAD = { every: 15_000 } as const;
