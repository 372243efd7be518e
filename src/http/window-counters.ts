import { randomInt } from 'node:crypto';
import { type Address, isIPv4 } from '../core/address.ts';

// A slot is six 32-bit words: the window's end as a double, the client in two, the tag, and the count.
const SLOT = 6;
const HIGH = 2;
const LOW = 3;
const TAG = 4;
const COUNT = 5;
const WAYS = 8;
const FIRST_SETS = 256;
// No client sends from ffff:ffff::/32, which is multicast, so it can mark IPv4.
const IPV4 = -1;

const seed = randomInt(2 ** 31);

function mix(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}

/** Names a counter. Seeded for each process, so that nobody can work out texts that collide. */
export function tagOf(text: string, family = seed): number {
  let hash = family;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

/**
 * Fixed-window counters by client and tag, in one typed array: no allocation for a count, nothing for the collector
 * to walk, and a hard bound on memory. At that bound, a new counter takes the place of the lowest one near it.
 */
export class WindowCounters {
  readonly #mostSets: number;
  #sets = 0;
  #words = new Int32Array(0);
  #ends = new Float64Array(0);

  constructor(mostCounters: number) {
    this.#mostSets = 2 ** Math.max(0, Math.ceil(Math.log2(mostCounters / WAYS)));
    this.#allocate(Math.min(FIRST_SETS, this.#mostSets));
  }

  get bytes(): number {
    return this.#words.byteLength;
  }

  /** Adds one and returns the count. A window opens with its first count and lasts `window` milliseconds. */
  count(address: Address, tag: number, window: number, now: number): number {
    const ipv4 = isIPv4(address);
    const high = ipv4 ? IPV4 : address.w0;
    const low = ipv4 ? address.w3 : address.w1;
    const slot = this.#slotFor(high, low, tag, now);
    const words = this.#words;
    if (
      words[slot + LOW] === low &&
      words[slot + HIGH] === high &&
      words[slot + TAG] === tag &&
      this.#isOpen(slot, now)
    ) {
      const count = (words[slot + COUNT] ?? 0) + 1;
      words[slot + COUNT] = count;
      return count;
    }
    this.#ends[slot / 2] = now + window;
    words[slot + HIGH] = high;
    words[slot + LOW] = low;
    words[slot + TAG] = tag;
    words[slot + COUNT] = 1;
    return 1;
  }

  /** Ends every window of these clients. It reads the whole table, so it is for rare events. */
  reset(addresses: readonly Address[]): void {
    const highsByLow = new Map<number, number[]>();
    for (const address of addresses) {
      const [high, low] = isIPv4(address) ? [IPV4, address.w3] : [address.w0, address.w1];
      highsByLow.set(low, [...(highsByLow.get(low) ?? []), high]);
    }
    const words = this.#words;
    for (let slot = 0; slot < words.length; slot += SLOT) {
      if (words[slot + COUNT] !== 0 && highsByLow.get(words[slot + LOW] ?? 0)?.includes(words[slot + HIGH] ?? 0))
        this.#ends[slot / 2] = 0;
    }
  }

  #isOpen(slot: number, now: number): boolean {
    return (this.#ends[slot / 2] ?? 0) > now;
  }

  /** The counter's own slot, else a free one, else the one to evict. */
  #slotFor(high: number, low: number, tag: number, now: number): number {
    const words = this.#words;
    const first = (mix(mix(tag ^ seed, high), low) & (this.#sets - 1)) * WAYS * SLOT;
    let cheapest = first;
    let lowest = Number.MAX_SAFE_INTEGER;
    for (let slot = first; slot < first + WAYS * SLOT; slot += SLOT) {
      const count = words[slot + COUNT] ?? 0;
      // Slots fill from the front, so nothing lies beyond one that was never used.
      if (count === 0) return lowest === 0 ? cheapest : slot;
      if (words[slot + LOW] === low && words[slot + TAG] === tag && words[slot + HIGH] === high) return slot;
      const worth = this.#isOpen(slot, now) ? count : 0;
      if (worth < lowest) {
        cheapest = slot;
        lowest = worth;
      }
    }
    if (lowest === 0 || this.#sets === this.#mostSets) return cheapest;
    this.#grow(now);
    return this.#slotFor(high, low, tag, now);
  }

  #allocate(sets: number): void {
    this.#sets = sets;
    this.#words = new Int32Array(sets * WAYS * SLOT);
    this.#ends = new Float64Array(this.#words.buffer);
  }

  #grow(now: number): void {
    const words = this.#words;
    const ends = this.#ends;
    this.#allocate(this.#sets * 2);
    for (let slot = 0; slot < words.length; slot += SLOT) {
      if ((ends[slot / 2] ?? 0) <= now) continue;
      const target = this.#slotFor(words[slot + HIGH] ?? 0, words[slot + LOW] ?? 0, words[slot + TAG] ?? 0, now);
      for (let word = 0; word < SLOT; word++) this.#words[target + word] = words[slot + word] ?? 0;
    }
  }
}
