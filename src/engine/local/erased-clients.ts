import { type Address, type ClientKey, fromIPv4 } from '../../core/address.ts';
import { subjectOfAddress } from '../../core/subject.ts';
import type { Pseudonyms } from '../privacy/pseudonyms.ts';

export function addressOfKey(key: ClientKey): Address {
  if (typeof key === 'number') return fromIPv4(key);
  const word = (index: number): number => (key.charCodeAt(index) << 16) | key.charCodeAt(index + 1);
  return { w0: word(0), w1: word(2), w2: 0, w3: 0 };
}

/** Values for clients that are known only by their pseudonyms. Hardly any other client has to be hashed. */
export class ErasedClients<Value> {
  readonly #pseudonyms: Pseudonyms;
  readonly #hints = new Set<number | null>();
  readonly #values = new Map<string, Value>();

  constructor(pseudonyms: Pseudonyms) {
    this.#pseudonyms = pseudonyms;
  }

  get size(): number {
    return this.#values.size;
  }

  add({ pseudonym, hint }: { readonly pseudonym: string; readonly hint: number | null }, value: Value): void {
    this.#hints.add(hint);
    this.#values.set(pseudonym, value);
  }

  get(key: ClientKey): Value | undefined {
    const pseudonym = this.#pseudonymOf(key);
    return pseudonym === undefined ? undefined : this.#values.get(pseudonym);
  }

  delete(key: ClientKey): void {
    this.#values.delete(this.#pseudonymOf(key) ?? '');
  }

  #pseudonymOf(key: ClientKey): string | undefined {
    if (!this.#hints.has(this.#pseudonyms.hintOf(key))) return undefined;
    return this.#pseudonyms.of(subjectOfAddress(addressOfKey(key)));
  }
}
