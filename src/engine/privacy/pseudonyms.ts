import { createHmac } from 'node:crypto';
import { type ClientKey, clientKey } from '../../core/address.ts';
import { addressOfSubject } from '../../core/subject.ts';
import { META, type Reader, type Store } from '../../store/contract.ts';
import { storedSecret } from '../secret.ts';

// Not the challenge's secret, which may be changed at any time: that would lift every kept ban.
const KEY = 'erasure_key';
const PREFIX = 'erased:';

export const isPseudonym = (subject: string): boolean => /^erased:[\da-f]{32}$/.test(subject);

/** Keyed hashes that stand for erased subjects. */
export class Pseudonyms {
  readonly #key: string;
  readonly #seed: number;

  constructor(key: string) {
    this.#key = key;
    this.#seed = createHmac('sha256', key).update('hint').digest().readInt32BE();
  }

  of(subject: string): string {
    return PREFIX + createHmac('sha256', this.#key).update(subject).digest('hex').slice(0, 32);
  }

  /** Sixteen bits that rule out nearly every other client at a hundredth of the price of a pseudonym. */
  hintOf(client: ClientKey): number {
    let hash = this.#seed;
    if (typeof client === 'number') hash ^= client;
    else for (let index = 0; index < 4; index++) hash = Math.imul(hash ^ client.charCodeAt(index), 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    return Math.imul(hash ^ (hash >>> 13), 0x9e3779b1) >>> 16;
  }

  /** Null unless the subject is one of the request guard's clients. */
  hintOfSubject(subject: string): number | null {
    const address = addressOfSubject(subject);
    return address ? this.hintOf(clientKey(address)) : null;
  }
}

const known = new WeakMap<Reader, Pseudonyms>();

/** Undefined if nobody has ever been erased from this store. */
export async function findPseudonyms(reader: Reader): Promise<Pseudonyms | undefined> {
  if (!known.has(reader)) {
    const [row] = await reader.find(META, { where: { name: KEY } });
    if (row) known.set(reader, new Pseudonyms(row.value));
  }
  return known.get(reader);
}

export async function makePseudonyms(store: Store): Promise<Pseudonyms> {
  return new Pseudonyms(await storedSecret(store, KEY));
}
