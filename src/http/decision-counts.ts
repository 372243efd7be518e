import type { Decision } from './decision.ts';

/** What this process has made of its requests. A clean one costs one increment. */
export class DecisionCounts {
  readonly taken = { allow: 0, challenge: 0, refuse: 0 };
  readonly wouldBe = { challenge: 0, refuse: 0 };

  add({ action, wouldBe }: Decision): void {
    if (action === 'allow') this.taken.allow++;
    else this.taken[action]++;
    if (wouldBe !== null) this.wouldBe[wouldBe]++;
  }
}
