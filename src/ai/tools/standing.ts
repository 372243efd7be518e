import { InputError } from '../../core/errors.ts';
import { levelOf } from '../../core/ladder.ts';
import { read } from '../../core/position.ts';
import type { Track } from '../../core/track.ts';
import { loadProfile } from '../../engine/profiles.ts';
import { suggestion } from '../../text/nearest.ts';
import { quoted } from '../../text/printable.ts';
import type { AiHost } from '../host.ts';
import type { Guarded } from './definition.ts';

export function levelNamed({ name, ladder }: Track, state: string): number {
  const level = levelOf(ladder, state);
  if (level >= 0) return level;
  const states = ladder.rungs.map((rung) => rung.state);
  throw new InputError('requires.state', `${quoted(state)} is not a state of ${name}.`, suggestion(state, states));
}

/** Why a subject's standing rules a tool out, if it does. What the tool requires replaces the policy on that track. */
export async function standingProblem(
  { engine, policy }: AiHost,
  { requires }: Guarded,
  subject: string | null,
): Promise<string | undefined> {
  if (subject === null) return requires && 'It requires a standing, and nobody is signed in.';
  const limits = Object.entries(policy().tools.revokeAt).flatMap(([name, state]) =>
    state === null || name === requires?.track ? [] : [{ name, state, slack: 0 }],
  );
  if (requires) limits.push({ name: requires.track, state: requires.state, slack: 1 });
  for (const { name, state, slack } of limits) {
    const track = engine.trackFor(subject, name);
    const named = engine.trackNamed(name);
    const from = levelNamed(named, state) + slack;
    const { level, verdict } = read((await loadProfile(engine.store, subject, track)).live, track, engine.now());
    // An address stands on the request guard's ladder, which may be shorter.
    const isBanned = verdict?.outcome === 'ban' && from < named.ladder.rungs.length;
    if (isBanned || level >= from) return `The subject is ${track.ladder.rungs[level]?.state} on ${track.name}.`;
  }
  return undefined;
}
