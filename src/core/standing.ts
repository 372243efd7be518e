import { stateAt } from './ladder.ts';
import { type Position, read } from './position.ts';
import type { Profile } from './profile.ts';
import type { Track } from './track.ts';
import type { Verdict } from './verdict.ts';

/** Where a subject stands on one track at the moment of reading. Times are milliseconds since the epoch. */
export interface Standing<State extends string = string> {
  readonly subject: string;
  readonly track: string;
  readonly state: State;
  /** A whole number, 0 or more. */
  readonly score: number;
  readonly banned: boolean;
  readonly challenged: boolean;
  /** Whether the state is worse than the base. */
  readonly flagged: boolean;
  /** The challenge or ban in force. */
  readonly verdict: Verdict | null;
  /** When the subject first left the base state, since it was last cleared. */
  readonly flaggedAt: number | null;
  /** When the profile last changed. */
  readonly evaluatedAt: number | null;
  /** The standing if everything in monitor mode were enforced; null when nothing monitored has touched it. */
  readonly wouldBe: { readonly state: State; readonly score: number; readonly verdict: Verdict | null } | null;
}

function wouldBe(shadow: Position, track: Track, now: number): Standing['wouldBe'] {
  const { level, score, verdict } = read(shadow, track, now);
  return { state: stateAt(track.ladder, level), score, verdict: verdict ?? null };
}

export function standingOf(subject: string, profile: Profile, track: Track, now: number): Standing {
  const { level, score, verdict } = read(profile.live, track, now);
  return {
    subject,
    track: track.name,
    state: stateAt(track.ladder, level),
    score,
    banned: verdict?.outcome === 'ban',
    challenged: verdict?.outcome === 'challenge',
    flagged: level > 0,
    verdict: verdict ?? null,
    flaggedAt: profile.flaggedAt,
    evaluatedAt: profile.evaluatedAt,
    wouldBe: profile.shadow && wouldBe(profile.shadow, track, now),
  };
}
