import type { Outcome } from './write-batch.ts';

const MOST_LISTED = 1000;
const MOST_CAUSES = 100;

export interface Remark {
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

/** Every row is counted once: as imported, repeated, skipped or bad. The lists are bounded; the counts are whole. */
export class ImportReport {
  rows = 0;
  imported = 0;
  repeated = 0;
  skipped = 0;
  bad = 0;
  /** The times of the oldest and the newest row that could be read. */
  from: number | null = null;
  to: number | null = null;
  readonly skippedFor: Record<string, number> = {};
  readonly problems: Remark[] = [];
  /** Lines that hold no row, such as a title or a total. */
  readonly asides: Remark[] = [];
  /** Signals with no points of their own, which is worth knowing if the column is misnamed. */
  defaultPoints = 0;
  readonly #onProblem: (problem: Remark) => void;

  constructor(onProblem: (problem: Remark) => void) {
    this.#onProblem = onProblem;
  }

  count(outcome: Outcome, file: string, line: number): void {
    this.rows++;
    if (typeof outcome === 'string') {
      this[outcome]++;
    } else if ('skipped' in outcome) {
      this.skipped++;
      const hasRoom = outcome.skipped in this.skippedFor || Object.keys(this.skippedFor).length < MOST_CAUSES;
      const cause = hasRoom ? outcome.skipped : 'Other causes.';
      this.skippedFor[cause] = (this.skippedFor[cause] ?? 0) + 1;
    } else {
      const problem = { file, line, message: outcome.fault };
      if (this.bad++ < MOST_LISTED) this.problems.push(problem);
      this.#onProblem(problem);
    }
  }

  setAside(remark: Remark): void {
    if (this.asides.length < MOST_LISTED) this.asides.push(remark);
  }
}
