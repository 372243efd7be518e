import type { Answer } from '../api/types.ts';

export type Standing = Answer<'GET /subjects/{subject}/standing'>;

const gravity = ({ banned, challenged, flagged }: Standing): number => (banned ? 3 : challenged ? 2 : Number(flagged));

/** The one that a person should look at first. */
export const worstOf = (standings: readonly Standing[]): Standing | undefined =>
  standings.toSorted((a, b) => gravity(b) - gravity(a) || b.score - a.score)[0];
