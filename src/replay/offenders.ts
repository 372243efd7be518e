import type { ReplayVerdict } from './report.ts';

export interface Offender {
  readonly address: string;
  spared: number;
  challenge: number;
  ban: number;
  /** Whether one of its bans has no end. */
  permanent: boolean;
  /** Its first and last verdict. */
  first: string;
  last: string;
  /** The first few different things that tipped a verdict, each with its rule. */
  readonly reasons: Map<string, string>;
}

const CANDIDATES = 10_000;
const MOST_REASONS = 4;

/** A verdict's first reason names its rule. */
export const ruleOf = (reasons: readonly string[]): string => reasons[0]?.split(':', 1)[0] ?? '';

const weightOf = ({ spared, outcome }: ReplayVerdict): number => spared + (outcome === 'ban' ? 0.002 : 0.001);

/** The addresses that weigh most. Among very many, one whose weight came thinly and far apart may be missed. */
function heaviest(verdicts: Iterable<ReplayVerdict>, limit: number): string[] {
  let weights = new Map<string, number>();
  const top = (count: number): [string, number][] => [...weights].sort(([, a], [, b]) => b - a).slice(0, count);
  const kept = Math.max(CANDIDATES, limit);
  for (const verdict of verdicts) {
    weights.set(verdict.address, (weights.get(verdict.address) ?? 0) + weightOf(verdict));
    if (weights.size > 2 * kept) weights = new Map(top(kept));
  }
  return top(limit).map(([address]) => address);
}

/** The clients with most requests stopped, with exact counts. It goes through the verdicts twice, in bounded memory. */
export function topOffenders(verdicts: Iterable<ReplayVerdict>, limit: number): Offender[] {
  const chosen = new Set(heaviest(verdicts, limit));
  const offenders = new Map<string, Offender>();
  for (const { address, outcome, at, until, reasons, spared } of verdicts) {
    if (!chosen.has(address)) continue;
    const offender = offenders.get(address) ?? {
      address,
      spared: 0,
      challenge: 0,
      ban: 0,
      permanent: false,
      first: at,
      last: at,
      reasons: new Map(),
    };
    offenders.set(address, offender);
    offender.spared += spared;
    offender[outcome]++;
    offender.permanent ||= outcome === 'ban' && until === null;
    if (at < offender.first) offender.first = at;
    if (at > offender.last) offender.last = at;
    if (offender.reasons.size < MOST_REASONS) offender.reasons.set(reasons.at(-1) ?? '', ruleOf(reasons));
  }
  return [...offenders.values()].sort((a, b) => b.spared - a.spared || b.ban - a.ban || b.challenge - a.challenge);
}
