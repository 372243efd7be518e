import type { Ladder } from '../core/ladder.ts';

export const OPEN_CASE = 'open_case';

/** The level from which a subject feels the ladder: the first state that is named `restricted` or runs a hook. */
export function restrictedFrom({ rungs }: Ladder): number {
  const level = rungs.findIndex(
    ({ state, actions }, at) => at > 0 && (state === 'restricted' || actions.some((action) => action !== OPEN_CASE)),
  );
  return level < 0 ? rungs.length - 1 : level;
}
