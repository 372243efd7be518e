import type { Entry } from './entry.ts';
import { answered, answeredBy, type Position, START, withSignal } from './position.ts';
import type { HitCounter } from './throttle.ts';
import type { Track } from './track.ts';

/** Everything kept about a subject on a track, apart from its ledger. */
export interface Profile {
  readonly live: Position;
  /** Where the subject would stand if all that is monitored were enforced; null while that makes no difference. */
  readonly shadow: Position | null;
  /** The state at the last change. Null is the base. */
  readonly state: string | null;
  /** The actions that ran on the way there, in order. Exactly these are undone, even after the policy changes. */
  readonly applied: readonly (readonly [state: string, action: string])[];
  readonly hits: readonly HitCounter[];
  /** When it first left the base state. Only a clear resets this. */
  readonly flaggedAt: number | null;
  readonly evaluatedAt: number | null;
  /** The tracks whose points have been carried here, and whose clears and voids must therefore follow. */
  readonly origins?: readonly string[];
  readonly basis: string;
}

export function newProfile({ basis }: Track): Profile {
  return { live: START, shadow: null, state: null, applied: [], hits: [], flaggedAt: null, evaluatedAt: null, basis };
}

function recount(position: Position, entry: Entry, track: Track): Position {
  if (entry.kind === 'signal') return withSignal(position, entry, track);
  if (entry.kind === 'verdict') return answered(position, answeredBy(entry), track);
  if (entry.kind === 'release') return entry.withdrawn ? position : answered(position, entry.outcomes, track);
  return entry.kind === 'clear' ? START : position;
}

/** Sums a ledger that has no void again, oldest entry first, under today's decays and rules. Decisions already made stand. */
export class Recount {
  readonly #track: Track;
  #live = START;
  #shadow: Position | null = null;

  constructor(track: Track) {
    this.#track = track;
  }

  add(entry: Entry): void {
    const monitored = 'monitored' in entry && entry.monitored;
    if (entry.kind === 'clear') this.#shadow = null;
    else if (monitored || this.#shadow) this.#shadow = recount(this.#shadow ?? this.#live, entry, this.#track);
    if (!monitored) this.#live = recount(this.#live, entry, this.#track);
  }

  into(profile: Profile): Profile {
    return withSums(profile, { live: this.#live, shadow: this.#shadow }, this.#track);
  }
}

/** A profile with fresh sums and the decisions that it had. */
export function withSums(profile: Profile, { live, shadow }: Pick<Profile, 'live' | 'shadow'>, track: Track): Profile {
  const keepDecisions = ({ tally, windows, spent }: Position, old: Position): Position => ({
    ...old,
    tally,
    windows,
    spent,
  });
  return {
    ...profile,
    live: keepDecisions(live, profile.live),
    shadow: shadow && keepDecisions(shadow, profile.shadow ?? profile.live),
    basis: track.basis,
  };
}
