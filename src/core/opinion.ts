import type { ReleaseEntry } from './entry.ts';
import type { Evidence } from './evidence.ts';
import type { Mode } from './mode.ts';
import { type Position, withVerdict } from './position.ts';
import type { Track } from './track.ts';
import { type Outcome, strongestVerdict, type Verdict } from './verdict.ts';

/** What a reputation source says about a subject. A source that could not tell has no opinion. */
export interface Opinion {
  readonly source: string;
  readonly mode: Mode;
  /** Null is clean. */
  readonly outcome: Outcome | null;
  /** Milliseconds. It does not grow with earlier bans. */
  readonly duration: number;
  readonly reason: string;
  readonly evidence: Evidence;
}

export interface Weighing {
  readonly position: Position;
  readonly releases: readonly ReleaseEntry[];
  readonly imposed: (Verdict & { readonly evidence: Evidence }) | undefined;
}

export const isFrom = (verdict: Verdict, source: string): boolean =>
  verdict.source === 'reputation' && verdict.reasons[0] === source;

/** A withdrawn ban does not make the next one longer. */
export function without(position: Position, withdrawn: readonly Verdict[]): Position {
  const bans = withdrawn.filter(({ outcome }) => outcome === 'ban');
  return {
    ...position,
    verdicts: position.verdicts.filter((verdict) => !withdrawn.includes(verdict)),
    pastBans: position.pastBans.filter(
      (past) => !bans.some((ban) => ban.at === past.at && ban.expiresAt === past.expiresAt),
    ),
  };
}

/** Each source takes back what it no longer holds. Then the first ban applies, or else the first challenge. */
export function weigh(start: Position, opinions: readonly Opinion[], track: Track, now: number): Weighing {
  let position = start;
  const releases: ReleaseEntry[] = [];
  for (const { source, outcome, reason } of opinions) {
    if (outcome === 'ban') continue;
    const withdrawn = position.verdicts.filter((held) => isFrom(held, source) && held.outcome !== outcome);
    if (withdrawn.length === 0) continue;
    position = without(position, withdrawn);
    const outcomes = withdrawn.map((verdict) => verdict.outcome);
    releases.push({ kind: 'release', at: now, outcomes, withdrawn: true, actor: source, reason });
  }

  const inForce = strongestVerdict(position.verdicts, now)?.outcome;
  for (const outcome of ['ban', 'challenge'] as const) {
    if (inForce === outcome) break;
    const opinion = opinions.find((candidate) => candidate.outcome === outcome);
    if (!opinion || position.spared[outcome] > now) continue;
    const verdict: Verdict = {
      outcome,
      at: now,
      expiresAt: now + opinion.duration,
      source: 'reputation',
      rules: [],
      reasons: [opinion.source, opinion.reason],
      actor: null,
    };
    const imposed = { ...verdict, evidence: opinion.evidence };
    return { position: withVerdict(position, verdict, track), releases, imposed };
  }
  return { position, releases, imposed: undefined };
}
