import { type Address, isIPv4 } from './address.ts';
import type { Range } from './range.ts';

interface Group<Value> {
  readonly mask: Address;
  readonly values: Map<number | string, Value>;
}

function keyUnder(address: Address, mask: Address): number | string {
  if (isIPv4(address)) return address.w3 & mask.w3;
  return `${address.w0 & mask.w0},${address.w1 & mask.w1},${address.w2 & mask.w2},${address.w3 & mask.w3}`;
}

const sameMask = (a: Address, b: Address): boolean => a.w0 === b.w0 && a.w1 === b.w1 && a.w2 === b.w2 && a.w3 === b.w3;

/** Values by address range. A look-up costs one hash probe for each distinct mask, however many ranges there are. */
export class RangeMap<Value> {
  readonly #ipv4: Group<Value>[] = [];
  readonly #ipv6: Group<Value>[] = [];

  #groupsFor(address: Address): Group<Value>[] {
    return isIPv4(address) ? this.#ipv4 : this.#ipv6;
  }

  set({ base, mask }: Range, value: Value): this {
    const groups = this.#groupsFor(base);
    let group = groups.find((candidate) => sameMask(candidate.mask, mask));
    if (!group) {
      group = { mask, values: new Map() };
      groups.push(group);
    }
    group.values.set(keyUnder(base, mask), value);
    return this;
  }

  delete({ base, mask }: Range): void {
    const groups = this.#groupsFor(base);
    const group = groups.find((candidate) => sameMask(candidate.mask, mask));
    group?.values.delete(keyUnder(base, mask));
    if (group?.values.size === 0) groups.splice(groups.indexOf(group), 1);
  }

  /** The value of a range that holds the address and that `accept` agrees to. */
  find(address: Address, accept?: (value: Value) => boolean): Value | undefined {
    for (const { mask, values } of this.#groupsFor(address)) {
      const value = values.get(keyUnder(address, mask));
      if (value !== undefined && (accept === undefined || accept(value))) return value;
    }
    return undefined;
  }
}
