import { MINUTE } from '../core/duration.ts';

/**
 * The guard's time in a replay. It is the log's own until a line comes late, and never runs backwards.
 * Nor does it stand still through a run of late lines, as when logs are joined newest first: a day of one feed
 * reader's requests would then look like a flood.
 */
export class ReplayClock {
  #now = 0;
  #latest: number | undefined;
  /** How far the present run of late lines has come. */
  #latestLate: number | undefined;

  /** The time at which to judge a line that the log dates `at`. */
  timeFor(at: number): number {
    if (this.#latest === undefined || at >= this.#latest) {
      this.#now += at - (this.#latest ?? 0);
      this.#latest = at;
      this.#latestLate = undefined;
    } else if (this.#latestLate === undefined || at < this.#latestLate - MINUTE) {
      this.#latestLate = at;
    } else if (at > this.#latestLate) {
      this.#now += at - this.#latestLate;
      this.#latestLate = at;
    }
    return this.#now;
  }
}
