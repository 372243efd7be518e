import { randomInt } from 'node:crypto';
import { type Address, isIPv4 } from '../core/address.ts';

const SHARDS = 256;
const FULLEST = 0.8;
const seed = randomInt(2 ** 31);

function hashOf(high: number, low: number): number {
  const mixed = Math.imul(Math.imul(high ^ seed, 0x85ebca6b) ^ low, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 0;
}

/** An open-addressed set of keys of one or two words. All zeros marks a free slot. */
class Shard {
  readonly #width: 1 | 2;
  #words: Int32Array;
  #size = 0;

  constructor(width: 1 | 2) {
    this.#width = width;
    this.#words = new Int32Array(16 * width);
  }

  /** The offset of the free slot where a key belongs, or -1 if the key is there. */
  #placeFor(high: number, low: number, hash: number): number {
    const width = this.#width;
    const words = this.#words;
    const slots = words.length / width;
    for (let slot = hash % slots; ; slot = slot + 1 === slots ? 0 : slot + 1) {
      const heldLow = words[slot * width];
      const heldHigh = width === 2 ? words[slot * width + 1] : 0;
      if (heldLow === low && heldHigh === high) return -1;
      if (heldLow === 0 && heldHigh === 0) return slot * width;
    }
  }

  add(high: number, low: number, hash: number): boolean {
    const offset = this.#placeFor(high, low, hash);
    if (offset < 0) return false;
    this.#words[offset] = low;
    if (this.#width === 2) this.#words[offset + 1] = high;
    if (++this.#size * this.#width > this.#words.length * FULLEST) this.#grow();
    return true;
  }

  sharedWith(other: Shard): number {
    let shared = 0;
    this.#forEachIn(this.#words, (high, low) => {
      if (other.#placeFor(high, low, hashOf(high, low)) < 0) shared++;
    });
    return shared;
  }

  #grow(): void {
    const width = this.#width;
    const words = this.#words;
    this.#words = new Int32Array(Math.ceil((words.length / width) * 1.4) * width);
    this.#size = 0;
    this.#forEachIn(words, (high, low) => this.add(high, low, hashOf(high, low)));
  }

  #forEachIn(words: Int32Array, visit: (high: number, low: number) => void): void {
    const width = this.#width;
    for (let offset = 0; offset < words.length; offset += width) {
      const low = words[offset] ?? 0;
      const high = width === 2 ? (words[offset + 1] ?? 0) : 0;
      if (low !== 0 || high !== 0) visit(high, low);
    }
  }
}

/**
 * An exact set of clients at about six bytes for each IPv4 address, where a Set needs over thirty.
 * It grows a shard at a time, so growing never doubles its memory.
 */
export class DistinctClients {
  size = 0;
  readonly #ipv4 = Array.from({ length: SHARDS }, () => new Shard(1));
  readonly #ipv6 = Array.from({ length: SHARDS }, () => new Shard(2));
  readonly #zeros = new Set<boolean>();

  /** Returns whether the client is new. */
  add(address: Address): boolean {
    const ipv4 = isIPv4(address);
    const high = ipv4 ? 0 : address.w0;
    const low = ipv4 ? address.w3 : address.w1;
    const hash = hashOf(high, low);
    const isNew =
      high === 0 && low === 0
        ? this.#zeros.size < this.#zeros.add(ipv4).size
        : (ipv4 ? this.#ipv4 : this.#ipv6)[hash >>> 24]?.add(high, low, hash) === true;
    if (isNew) this.size++;
    return isNew;
  }

  /** How many clients are in both sets. */
  sharedWith(other: DistinctClients): number {
    const theirs = [...other.#ipv4, ...other.#ipv6];
    const zeros = [...this.#zeros].filter((ipv4) => other.#zeros.has(ipv4)).length;
    return [...this.#ipv4, ...this.#ipv6].reduce(
      (sum, shard, index) => sum + shard.sharedWith(theirs[index] as Shard),
      zeros,
    );
  }
}
