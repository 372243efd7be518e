import { type Address, isIPv4 } from '../../../core/address.ts';

export type Family = 'ipv4' | 'ipv6';

/** Consecutive clients: IPv4 addresses, or IPv6 /64s. */
export interface Span {
  readonly family: Family;
  readonly first: bigint;
  readonly last: bigint;
}

export const familyOf = (address: Address): Family => (isIPv4(address) ? 'ipv4' : 'ipv6');

export function numberOf(address: Address, family: Family): bigint {
  return family === 'ipv4' ? BigInt(address.w3 >>> 0) : (BigInt(address.w0 >>> 0) << 32n) | BigInt(address.w1 >>> 0);
}

function doubled(numbers: BigUint64Array): BigUint64Array {
  const larger = new BigUint64Array(numbers.length * 2);
  larger.set(numbers);
  return larger;
}

/** Spans in two sorted arrays: 16 bytes each, nothing for the collector to trace, and a binary search to look one up. */
export class SpanSet {
  /** How many numbers it holds, once sealed. */
  covered = 0;
  #firsts: BigUint64Array = new BigUint64Array(64);
  #lasts: BigUint64Array = new BigUint64Array(64);
  #length = 0;

  add(first: bigint, last: bigint): void {
    if (this.#length === this.#firsts.length)
      [this.#firsts, this.#lasts] = [doubled(this.#firsts), doubled(this.#lasts)];
    this.#firsts[this.#length] = first;
    this.#lasts[this.#length++] = last;
  }

  /** Merges what overlaps. The union of spans depends only on their sorted ends, not on which end goes with which. */
  async seal(): Promise<void> {
    const firsts = this.#firsts.subarray(0, this.#length).sort();
    await new Promise(setImmediate);
    const lasts = this.#lasts.subarray(0, this.#length).sort();
    await new Promise(setImmediate);
    let merged = 0;
    for (let index = 0, start = 0; index < firsts.length; index++) {
      const last = lasts[index] ?? 0n;
      if (index + 1 < firsts.length && (firsts[index + 1] ?? 0n) <= last) continue;
      const first = firsts[start] ?? 0n;
      firsts[merged] = first;
      lasts[merged++] = last;
      this.covered += Number(last - first) + 1;
      start = index + 1;
    }
    [this.#firsts, this.#lasts, this.#length] = [firsts.slice(0, merged), lasts.slice(0, merged), merged];
  }

  has(number: bigint): boolean {
    let low = 0;
    for (let high = this.#length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((this.#firsts[middle] ?? 0n) <= number) low = middle + 1;
      else high = middle;
    }
    return low > 0 && number <= (this.#lasts[low - 1] ?? 0n);
  }
}
