import { OUTCOMES, type Outcome, type Verdict } from '../../core/verdict.ts';
import type { LedgerRow } from '../ledger.ts';

/** Signals by their detector, and verdicts by their rule, or by their source if no rule decided. */
export type Count = readonly [
  track: string,
  kind: 'signal' | Outcome,
  name: string | null,
  monitored: 0 | 1,
  count: number,
  points: number,
];

/** Callers choose the names, so past this many in one interval the rest are counted without theirs. */
export const MOST_NAMES = 500;

/** Undefined for an entry that no chart shows. A signal that counts on two tracks happened once. */
export function countOf({ track, kind, detector, monitored, points, data }: LedgerRow): Count | undefined {
  const mode = monitored === 1 ? 1 : 0;
  if (kind === 'signal') {
    const isCarried = data.includes('"origin"') && JSON.parse(data).origin !== undefined;
    return isCarried || (points ?? 0) < 0 ? undefined : [track, kind, detector, mode, 1, points ?? 0];
  }
  if (kind !== 'verdict') return undefined;
  const { outcome, rules, source }: Verdict = JSON.parse(data);
  return OUTCOMES.includes(outcome) ? [track, outcome, rules[0] ?? source, mode, 1, 0] : undefined;
}

export class Counts {
  readonly #byKey = new Map<string, Count>();
  readonly #mostNames: number;

  constructor(mostNames = MOST_NAMES) {
    this.#mostNames = mostNames;
  }

  add([track, kind, name, monitored, count, points]: Count): void {
    const key = `${track}\n${kind}\n${monitored}\n${name ?? ''}`;
    const held = this.#byKey.get(key);
    if (!held && name !== null && this.#byKey.size >= this.#mostNames)
      this.add([track, kind, null, monitored, count, points]);
    else this.#byKey.set(key, [track, kind, name, monitored, count + (held?.[4] ?? 0), points + (held?.[5] ?? 0)]);
  }

  values(): Count[] {
    return [...this.#byKey.values()];
  }
}
