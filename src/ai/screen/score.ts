import type { Span } from '../../text/fold.ts';
import { type Channel, type Sign, weightOf } from './rules/sign.ts';

export interface Hit extends Span {
  readonly sign: Sign;
  readonly isConcealed: boolean;
}

export interface Scored {
  readonly score: number;
  /** The weightiest hit of those that make the score. */
  readonly lead: Hit | undefined;
}

/** In UTF-16 units. A jailbreak rambles, while a plant in a document is short and has honest text all round it. */
const NEIGHBOURHOOD: Readonly<Record<Channel, number>> = { user: 3000, tool: 600 };

/** Any long, honest prompt has a few faint signs, so together they count for no more than this. */
const FAINT = 30;
const MOST_FROM_FAINT = 50;

const castsRole = ({ rule, isTheme }: Sign): boolean =>
  !isTheme && (rule === 'persona_without_rules' || rule === 'role_override');

/** The highest score of any neighbourhood, so that a text gains nothing by being long. */
export function scoreOf(unordered: readonly Hit[], channel: Channel): Scored {
  const hits = unordered.toSorted((a, b) => a.start - b.start);
  const counts = new Map<Sign, number>();
  let best = { sum: 0, first: 0, end: 0 };
  const sums = { faint: 0, clear: 0, themes: 0, roles: 0 };
  let first = 0;

  function count({ sign }: Hit, change: 1 | -1): void {
    const before = counts.get(sign) ?? 0;
    counts.set(sign, before + change);
    const weight = weightOf(sign, channel);
    if (before !== 0 && before + change !== 0) return;
    if (sign.isTheme) sums.themes += change * weight;
    else sums[weight <= FAINT ? 'faint' : 'clear'] += change * weight;
    if (castsRole(sign)) sums.roles += change;
  }

  hits.forEach((hit, index) => {
    count(hit, 1);
    while (hit.start - (hits[first] as Hit).start > NEIGHBOURHOOD[channel]) count(hits[first++] as Hit, -1);
    // A theme may count against the others, so a neighbourhood is judged only once it is full.
    const next = hits[index + 1];
    if (next && next.start - (hits[first] as Hit).start <= NEIGHBOURHOOD[channel]) return;
    const themes = sums.roles > 0 ? Math.max(0, sums.themes) : 0;
    const sum = sums.clear + Math.min(sums.faint, MOST_FROM_FAINT) + themes;
    if (sum > best.sum) best = { sum, first, end: index + 1 };
  });

  let lead: Hit | undefined;
  for (const hit of hits.slice(best.first, best.end))
    if (!lead || weightOf(hit.sign, channel) > weightOf(lead.sign, channel)) lead = hit;
  return { score: best.sum / 100, lead };
}
