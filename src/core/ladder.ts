export interface Rung {
  readonly state: string;
  /** The least score that reaches it; null when only a verdict does. */
  readonly threshold: number | null;
  /** What runs on entering it, and is undone on leaving it. */
  readonly actions: readonly string[];
}

/** States from best to worst. The first is the base; the last is where a ban puts a subject. */
export interface Ladder {
  readonly rungs: readonly Rung[];
  /** The level of the worst rung that points alone can reach. */
  readonly ceiling: number;
  /** The share of its threshold by which the score must fall short before a rung is left. */
  readonly hysteresis: number;
}

export const terminalLevel = (ladder: Ladder): number => ladder.rungs.length - 1;

/** Counted from 0 at the base; -1 for a state that the ladder lacks. */
export function levelOf(ladder: Ladder, state: string): number {
  return ladder.rungs.findIndex((rung) => rung.state === state);
}

export function stateAt(ladder: Ladder, level: number): string {
  return ladder.rungs[level]?.state ?? '';
}

/** The level for a score, given the level that was held before. It is never the terminal one: that takes a ban. */
export function levelFor(ladder: Ladder, score: number, held: number): number {
  for (let level = Math.min(ladder.ceiling, terminalLevel(ladder) - 1); level > 0; level--) {
    const threshold = ladder.rungs[level]?.threshold ?? Number.POSITIVE_INFINITY;
    if (score >= (level <= held ? threshold * (1 - ladder.hysteresis) : threshold)) return level;
  }
  return 0;
}
