import { SECOND } from './duration.ts';

export const OUTCOMES = ['challenge', 'ban'] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface Verdict {
  readonly outcome: Outcome;
  /** When it began, in milliseconds since the epoch. */
  readonly at: number;
  /** When it ends; null if permanent. */
  readonly expiresAt: number | null;
  /** What decided: a rule, a fatal signal, points on a ladder with no ceiling, a reputation source, or a person. */
  readonly source: 'rule' | 'fatal' | 'points' | 'reputation' | 'manual';
  /** The rules that fired, the deciding one first. */
  readonly rules: readonly string[];
  /** For a reputation verdict, the first is the source's name. */
  readonly reasons: readonly string[];
  /** Who decided, if a person did. */
  readonly actor: string | null;
}

/** How bans grow for a subject that keeps coming back. Times are in milliseconds. */
export interface Escalation {
  readonly rate: number;
  readonly lookBack: number;
  readonly longest: number;
  readonly permanentAfter: { readonly bans: number; readonly within: number } | null;
}

export type PastBan = Pick<Verdict, 'at' | 'expiresAt'>;

export const endOf = (verdict: PastBan): number => verdict.expiresAt ?? Number.POSITIVE_INFINITY;

/** Whether signals brought it, as opposed to a person or a reputation source. */
export const isAutomatic = ({ source }: Verdict): boolean => source !== 'manual' && source !== 'reputation';

/** The verdict in force: a ban before a challenge, then the one that ends last. */
export function strongestVerdict(verdicts: readonly Verdict[], now: number): Verdict | undefined {
  let strongest: Verdict | undefined;
  for (const verdict of verdicts) {
    if (endOf(verdict) <= now) continue;
    const stronger =
      !strongest ||
      (verdict.outcome === strongest.outcome ? endOf(verdict) > endOf(strongest) : verdict.outcome === 'ban');
    if (stronger) strongest = verdict;
  }
  return strongest;
}

/** Whether `verdict` makes `other` pointless. A person's ban is absolute, so no automatic one stands in for it. */
export function covers(verdict: Verdict, other: Verdict): boolean {
  // A reputation verdict can be withdrawn or overruled by itself, so it is never merged with another.
  if (verdict.source === 'reputation' || other.source === 'reputation') return false;
  if (verdict.outcome !== other.outcome || endOf(verdict) < endOf(other)) return false;
  return verdict.source === 'manual' || other.source !== 'manual';
}

/** The length of a ban after earlier ones; null is permanent. */
export function escalate(base: number | null, past: readonly PastBan[], rules: Escalation, now: number): number | null {
  const { rate, lookBack, longest, permanentAfter } = rules;
  if (base === null) return null;
  if (permanentAfter && past.filter(({ at }) => at > now - permanentAfter.within).length + 1 >= permanentAfter.bans) {
    return null;
  }
  const repeats = past.filter((ban) => endOf(ban) > now - lookBack).length;
  const grown = Math.floor((base * rate ** repeats) / SECOND) * SECOND;
  return Math.max(base, Math.min(longest, grown));
}
