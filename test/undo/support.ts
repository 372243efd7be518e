import { runtimeOf } from '../../src/compose/runtime-of.ts';

export const OPS = { actor: 'ops', reason: 'a mistake' };

export const engineOf = (ward) => runtimeOf(ward).engine;

export function commandOf(ward, subject, change, track) {
  const engine = engineOf(ward);
  return { subject, track: engine.trackFor(subject, track), at: engine.now(), change, context: {} };
}

/** Submits a void as a feature would, and gives the judgement. */
export function voidOf(ward, subject, target, track) {
  return engineOf(ward).submit(commandOf(ward, subject, { kind: 'void', ...target, ...OPS }, track));
}
