import type { Ladder } from '../../core/ladder.ts';
import { quoted } from '../../text/printable.ts';
import type { Mistakes } from './mistakes.ts';
import type { TrackSettings } from './settings.ts';

const STATE = 'a state of this ladder';

function actionPairs(
  actions: TrackSettings['actions'] = {},
): [key: string | number, state: string, readonly string[]][] {
  return Symbol.iterator in actions
    ? [...actions].map(({ state, actions }, index) => [index, state, actions])
    : Object.entries(actions).map(([state, names]) => [state, state, names]);
}

function checkOwn(
  own: TrackSettings,
  states: readonly string[],
  knownActions: readonly string[],
  mistakes: Mistakes,
): void {
  own.ladder?.forEach((state, index) => {
    if (states.indexOf(state) < index) mistakes.at('ladder', index).add(`${quoted(state)} is on the ladder twice.`);
  });
  for (const [state, threshold] of Object.entries(own.thresholds ?? {})) {
    const at = mistakes.at('thresholds', state);
    if (at.expectOneOf(state, states, STATE) && state === states[0] && threshold !== 0)
      at.add('the first state begins at 0.');
  }
  if (typeof own.ceiling === 'string') mistakes.at('ceiling').expectOneOf(own.ceiling, states, STATE);
  for (const [key, state, actions] of actionPairs(own.actions)) {
    const at = mistakes.at('actions', key);
    if (at.expectOneOf(state, states, STATE) && state === states[0] && actions.length > 0) {
      at.add('the first state is never entered. Give the action a `leave` on a worse state instead.');
    }
    actions.forEach((action, index) => {
      at.at(...(typeof key === 'number' ? ['actions', index] : [index])).expectOneOf(
        action,
        knownActions,
        'a known action',
      );
    });
  }
}

function checkRising({ rungs, ceiling }: Ladder, mistakes: Mistakes): void {
  let below = { state: rungs[0]?.state, threshold: 0 };
  rungs.forEach(({ state, threshold }, level) => {
    if (level === 0 || level > ceiling) return;
    if (threshold === null) {
      mistakes.at('thresholds').add(`${quoted(state)} needs a threshold, or a ceiling below it.`);
    } else if (threshold <= below.threshold) {
      mistakes
        .at('thresholds', state)
        .add(`${state} (${threshold}) must begin above ${below.state} (${below.threshold}).`);
    } else {
      below = { state, threshold };
    }
  });
}

/** `own` is what the track's section says; `inherited` fills the rest, as far as it fits this ladder. */
export function compileLadder(
  own: TrackSettings,
  inherited: TrackSettings,
  knownActions: readonly string[],
  mistakes: Mistakes,
): Ladder {
  const states = own.ladder ?? inherited.ladder ?? [];
  const terminal = states.length - 1;
  checkOwn(own, states, knownActions, mistakes);

  const thresholds = new Map(Object.entries({ ...inherited.thresholds, ...own.thresholds }));
  const pairs = actionPairs(own.actions ?? inherited.actions);
  // Whatever the last state is called, it takes over what the inherited ladder does on a ban.
  const sourceOf = (level: number): string | undefined =>
    level === terminal && !own.actions ? inherited.ladder?.at(-1) : states[level];
  const rungs = states.map((state, level) => ({
    state,
    threshold: level === 0 ? 0 : (thresholds.get(state) ?? null),
    actions: pairs.flatMap(([, mapped, actions]) => (level > 0 && mapped === sourceOf(level) ? actions : [])),
  }));
  const named = own.ceiling === undefined ? inherited.ceiling : own.ceiling;
  const level = named === null ? terminal : states.indexOf(named ?? '');
  const ladder = {
    rungs,
    ceiling: level < 0 ? terminal - 1 : level,
    hysteresis: own.hysteresis ?? inherited.hysteresis ?? 0,
  };
  // A misspelt state has been reported already, and would otherwise be reported again as a missing one.
  const wellSpelt = Object.keys(own.thresholds ?? {}).every((state) => states.includes(state));
  // An inherited ladder was checked where it was written.
  const isOwn = own.ladder !== undefined || own.thresholds !== undefined || own.ceiling !== undefined;
  if (wellSpelt && isOwn) checkRising(ladder, mistakes);
  return ladder;
}
