import type { Address } from '../../core/address.ts';
import { type Range, readRange } from '../../core/range.ts';
import { RangeMap } from '../../core/range-map.ts';
import { LIST_NAMES, type ListEntry, type ListName } from '../lists.ts';

export interface Listing {
  readonly list: ListName;
  readonly range: string;
  readonly expiresAt: number | null;
}

type Maps = Readonly<Record<ListName, RangeMap<Listing>>>;
const emptyMaps = (): Maps => ({ allow: new RangeMap(), deny: new RangeMap() });

/** The allow and deny lists, from the policy and from the store, held in the process. */
export class AddressLists {
  #fromPolicy = emptyMaps();
  #fromStore = emptyMaps();
  #now = 0;
  readonly #inForce = ({ expiresAt }: Listing): boolean => expiresAt === null || expiresAt > this.#now;
  #denial: Listing | undefined;
  /** Ends the search at an entry that nothing can outlast. */
  readonly #keepIfLonger = (listing: Listing): boolean => {
    const end = listing.expiresAt ?? Number.POSITIVE_INFINITY;
    if (end > (this.#denial?.expiresAt ?? this.#now)) this.#denial = listing;
    return listing.expiresAt === null;
  };

  setPolicy(entries: readonly { list: ListName; range: Range; expiresAt: number | null }[]): void {
    const maps = emptyMaps();
    // Of two entries for one range, the one that lasts longer is set last.
    const byEnd = entries.toSorted((a, b) => (a.expiresAt ?? Number.MAX_VALUE) - (b.expiresAt ?? Number.MAX_VALUE));
    for (const { list, range, expiresAt } of byEnd) maps[list].set(range, { list, range: range.text, expiresAt });
    this.#fromPolicy = maps;
  }

  /** Forgets every stored entry and takes on these. */
  replace(entries: readonly ListEntry[]): void {
    this.#fromStore = emptyMaps();
    this.update([], entries);
  }

  /** Forgets the stored entries for the `changed` ranges and takes on `entries`. */
  update(changed: readonly string[], entries: readonly ListEntry[]): void {
    for (const range of changed.flatMap((text) => readRange(text) ?? [])) {
      for (const list of LIST_NAMES) this.#fromStore[list].delete(range);
    }
    for (const { list, range: text, expiresAt } of entries) {
      const range = readRange(text);
      if (range) this.#fromStore[list].set(range, { list, range: text, expiresAt });
    }
  }

  /** The entry that applies to an address. Allow wins; of several that deny, the one that ends last. */
  find(address: Address, now: number): Listing | undefined {
    this.#now = now;
    return (
      this.#fromPolicy.allow.find(address, this.#inForce) ??
      this.#fromStore.allow.find(address, this.#inForce) ??
      this.#longestDenial(address)
    );
  }

  #longestDenial(address: Address): Listing | undefined {
    this.#denial = undefined;
    return (
      this.#fromPolicy.deny.find(address, this.#keepIfLonger) ??
      this.#fromStore.deny.find(address, this.#keepIfLonger) ??
      this.#denial
    );
  }
}
