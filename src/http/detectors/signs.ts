import type { Visit } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { requestEvidence } from './request-evidence.ts';

/** Something that holds of a client for request after request, and that honest clients show too. */
export interface Sign {
  readonly name: string;
  readonly points: number;
  readonly reason: string;
  /** Whether it is in what the client does, and not merely in the headers that it sends. */
  readonly isHabit?: boolean;
}

/** Scores each sign once a window, and all of them up to a cap. It takes two habits at once to bring a challenge. */
export function signScorer(detector: string, cap: number, window: number): (visit: Visit, signs: Sign[]) => void {
  const family = tagOf(detector);
  const worth = (signs: readonly Sign[]): number =>
    Math.min(
      cap,
      signs.reduce((sum, { points }) => sum + points, 0),
    );
  return (visit, shown) => {
    if (shown.length === 0) return;
    const signs = shown.filter(({ points }) => points > 0);
    const scored = signs.filter(({ name }) => visit.count(tagOf(name, family), window) > 1);
    if (scored.length === signs.length) return;
    visit.find({
      type: detector,
      detector,
      points: worth(signs) - worth(scored),
      reason: signs.map(({ reason }) => reason).join('; '),
      evidence: { ...requestEvidence(visit.request), signs: signs.map(({ name }) => name) },
      atMost: signs.filter(({ isHabit }) => isHabit).length > 1 ? 'challenge' : 'none',
    });
  };
}
