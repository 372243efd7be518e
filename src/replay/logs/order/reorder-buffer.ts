import type { Timed } from './merge.ts';

export interface ReorderLimits {
  /** How many items are held back. */
  readonly items: number;
  /** Fewer are held when their sizes add up to more than this. */
  readonly size: number;
}

// Releasing in steps spreads the cost of a sort over many items.
const SLACK = 1.25;

/** Sorts a stream that is nearly in order. Items of the same time keep their order. */
export class ReorderBuffer<T extends Timed & { readonly size: number }> {
  /** How many items were released after one with a later time. */
  late = 0;
  readonly #limits: ReorderLimits;
  readonly #held: T[] = [];
  #heldSize = 0;
  #isSorted = true;
  #latestAdded = Number.NEGATIVE_INFINITY;
  #latestReleased = Number.NEGATIVE_INFINITY;

  constructor(limits: ReorderLimits) {
    this.#limits = limits;
  }

  /** Takes items in, and returns those that can be held no longer. */
  add(items: readonly T[]): T[] {
    for (const item of items) {
      if (item.at < this.#latestAdded) this.#isSorted = false;
      else this.#latestAdded = item.at;
      this.#held.push(item);
      this.#heldSize += item.size;
    }
    const isFull = this.#held.length > this.#limits.items * SLACK || this.#heldSize > this.#limits.size * SLACK;
    return isFull ? this.#releaseDownTo(this.#limits) : [];
  }

  flush(): T[] {
    return this.#releaseDownTo({ items: 0, size: 0 });
  }

  #releaseDownTo(limits: ReorderLimits): T[] {
    if (!this.#isSorted) this.#held.sort((a, b) => (a.at < b.at ? -1 : a.at > b.at ? 1 : 0));
    this.#isSorted = true;
    let count = 0;
    for (const item of this.#held) {
      if (this.#held.length - count <= limits.items && this.#heldSize <= limits.size) break;
      if (item.at < this.#latestReleased) this.late++;
      else this.#latestReleased = item.at;
      this.#heldSize -= item.size;
      count++;
    }
    return this.#held.splice(0, count);
  }
}
