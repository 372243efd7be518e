import { DAY, HOUR, MINUTE, SECOND } from '../core/duration.ts';

export interface Interval {
  readonly start: number;
  requests: number;
  spared: number;
  challenge: number;
  ban: number;
}

const MOST_INTERVALS = 120;
// Each divides the next, so widening merges whole intervals and every count stays exact.
const WIDTHS = [
  SECOND,
  5 * SECOND,
  15 * SECOND,
  MINUTE,
  5 * MINUTE,
  15 * MINUTE,
  HOUR,
  3 * HOUR,
  6 * HOUR,
  DAY,
  7 * DAY,
];

const empty = (start: number): Interval => ({ start, requests: 0, spared: 0, challenge: 0, ban: 0 });

/** Counts over time in a bounded number of equal intervals, which widen as the log turns out to be longer. */
export class Timeline {
  /** In milliseconds. */
  width = SECOND;
  #intervals = new Map<number, Interval>();
  #first = Number.POSITIVE_INFINITY;
  #last = Number.NEGATIVE_INFINITY;
  #current: Interval | undefined;

  /** The counts of the interval that holds this time. They are to be added to at once, not kept. */
  at(time: number): Interval {
    const current = this.#current;
    if (current && time >= current.start && time < current.start + this.width) return current;
    this.#first = Math.min(this.#first, time);
    this.#last = Math.max(this.#last, time);
    while (this.#length > MOST_INTERVALS) this.#widen();
    this.#current = this.#intervalAt(time);
    return this.#current;
  }

  /** From the first to the last, with the empty ones between. */
  intervals(): Interval[] {
    return Array.from({ length: Math.max(0, this.#length) }, (_, index) =>
      this.#intervalAt(this.#first + index * this.width),
    );
  }

  get #length(): number {
    return Math.floor(this.#last / this.width) - Math.floor(this.#first / this.width) + 1;
  }

  #intervalAt(time: number): Interval {
    const start = Math.floor(time / this.width) * this.width;
    const interval = this.#intervals.get(start) ?? empty(start);
    this.#intervals.set(start, interval);
    return interval;
  }

  #widen(): void {
    const narrow = this.#intervals;
    this.width = WIDTHS.find((width) => width > this.width) ?? 4 * this.width;
    this.#intervals = new Map();
    for (const counts of narrow.values()) {
      const wide = this.#intervalAt(counts.start);
      for (const name of ['requests', 'spared', 'challenge', 'ban'] as const) wide[name] += counts[name];
    }
  }
}
