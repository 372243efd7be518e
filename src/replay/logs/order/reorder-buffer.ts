import type { Timed } from './merge.ts';

export interface ReorderLimits {
  /** So many items are held back even from a stream that has been in order. */
  readonly minItems: number;
  /** So many are held at first, and afterwards as far as the disorder seen calls for it. */
  readonly maxItems: number;
  /** Fewer are held when their sizes add up to more than this. */
  readonly maxSize: number;
}

// Releasing in steps spreads the cost of a sort over many items.
const SLACK = 1.5;
// A step back of more than a day is a wrong clock, not disorder to make room for.
const WILD_DELAY_MS = 86_400_000;

/**
 * Sorts a stream that is nearly in order. Items of the same time keep their order.
 * It holds no more than the stream seems to need, because the garbage collector copies whatever is held.
 */
export class ReorderBuffer<T extends Timed & { readonly size: number }> {
  /** How many items were released after one with a later time. */
  late = 0;
  readonly #limits: ReorderLimits;
  readonly #held: T[] = [];
  #heldSize = 0;
  #depth: number;
  #isSorted = true;
  #longestDelay = 0;
  #latestAdded = Number.NEGATIVE_INFINITY;
  #latestReleased = Number.NEGATIVE_INFINITY;

  constructor(limits: ReorderLimits) {
    this.#limits = limits;
    this.#depth = limits.maxItems;
  }

  /** Takes items in, and returns those that need be held no longer. */
  add(items: readonly T[]): T[] {
    for (const item of items) {
      if (item.at < (this.#held.at(-1)?.at ?? item.at)) this.#isSorted = false;
      const delay = this.#latestAdded - item.at;
      if (delay < 0 || delay > WILD_DELAY_MS) this.#latestAdded = item.at;
      else if (delay > this.#longestDelay) this.#longestDelay = delay;
      this.#held.push(item);
      this.#heldSize += item.size;
    }
    if (this.#held.length <= this.#depth * SLACK && this.#heldSize <= this.#limits.maxSize * SLACK) return [];
    this.#sort();
    this.#depth = this.#neededDepth();
    return this.#releaseDownTo(this.#depth);
  }

  flush(): T[] {
    this.#sort();
    return this.#releaseDownTo(0);
  }

  #sort(): void {
    if (!this.#isSorted) this.#held.sort((a, b) => (a.at < b.at ? -1 : a.at > b.at ? 1 : 0));
    this.#isSorted = true;
  }

  /** Enough to place an item that is delayed twice as long as any so far. */
  #neededDepth(): number {
    const horizon = this.#latestAdded - 2 * this.#longestDelay;
    const recent = this.#held.length - 1 - this.#held.findLastIndex((item) => item.at < horizon);
    return Math.min(Math.max(recent, this.#limits.minItems), this.#limits.maxItems);
  }

  #releaseDownTo(depth: number): T[] {
    let count = 0;
    for (const item of this.#held) {
      if (this.#held.length - count <= depth && this.#heldSize <= this.#limits.maxSize) break;
      if (item.at < this.#latestReleased) this.late++;
      else this.#latestReleased = item.at;
      this.#heldSize -= item.size;
      count++;
    }
    return this.#held.splice(0, count);
  }
}
