import type { Verdict } from '../../core/verdict.ts';
import type { BacktestDifference, BacktestResult } from './result.ts';

/** How much a difference matters, by measures in order of importance. */
export interface Gravity {
  /** 2 if a ban comes or goes now, 1 if a challenge does. */
  readonly outcomeNow: number;
  /** Rungs between the two states now. */
  readonly stateNow: number;
  /** Verdicts gained and lost. */
  readonly verdictsEver: number;
  /** Rungs between the two worst states. */
  readonly worst: number;
}

type Mutable<Of> = { -readonly [Key in keyof Of]: Of[Key] };
type Ranked = readonly [BacktestDifference, Gravity];

const byGravity = ([, a]: Ranked, [, b]: Ranked): number =>
  b.outcomeNow - a.outcomeNow || b.stateNow - a.stateNow || b.verdictsEver - a.verdictsEver || b.worst - a.worst;

/** Counts every difference, and keeps the gravest. */
export class Summary {
  readonly totals: Mutable<BacktestResult['totals']> = {
    subjects: 0,
    signals: 0,
    reweighed: 0,
    different: 0,
    stricter: 0,
    milder: 0,
    mixed: 0,
    verdictsGained: 0,
    verdictsLost: 0,
  };
  readonly #limit: number;
  readonly #moves = new Map<string, Mutable<BacktestResult['moves'][number]>>();
  readonly #verdicts = new Map<string, Mutable<BacktestResult['verdicts'][number]>>();
  readonly #listed: Ranked[] = [];

  constructor(limit: number) {
    this.#limit = limit;
  }

  countSubject(): void {
    this.totals.subjects++;
  }

  countSignal(isReweighed: boolean): void {
    this.totals.signals++;
    if (isReweighed) this.totals.reweighed++;
  }

  countVerdict(track: string, { source, rules, outcome }: Verdict, way: 'gained' | 'lost'): void {
    const rule = rules[0] ?? null;
    const key = `${track}\n${source}\n${rule}\n${outcome}`;
    const count = this.#verdicts.get(key) ?? { track, source, rule, outcome, gained: 0, lost: 0 };
    count[way]++;
    this.#verdicts.set(key, count);
    this.totals[way === 'gained' ? 'verdictsGained' : 'verdictsLost']++;
  }

  add(difference: BacktestDifference, gravity: Gravity): void {
    const { track, direction, before, after } = difference;
    this.totals.different++;
    this.totals[direction]++;
    if (gravity.stateNow > 0) {
      const key = `${track}\n${before.state}\n${after.state}`;
      const move = this.#moves.get(key) ?? { track, from: before.state, to: after.state, subjects: 0 };
      move.subjects++;
      this.#moves.set(key, move);
    }
    if (this.#listed.push([difference, gravity]) >= 2 * this.#limit) this.#cut();
  }

  /** The sort is stable, so equals stay in the order of their subjects. */
  #cut(): void {
    this.#listed.sort(byGravity).splice(this.#limit);
  }

  result(): Omit<BacktestResult, 'at' | 'caveats'> {
    this.#cut();
    return {
      totals: this.totals,
      moves: [...this.#moves.values()].sort((a, b) => b.subjects - a.subjects),
      verdicts: [...this.#verdicts.values()].sort((a, b) => b.gained + b.lost - a.gained - a.lost),
      differences: this.#listed.map(([difference]) => difference),
      truncated: this.totals.different > this.#listed.length,
    };
  }
}
