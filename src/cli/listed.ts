import type { Wardline } from '../compose/api.ts';
import { runtimeOf } from '../compose/runtime-of.ts';
import { addressOfSubject } from '../core/subject.ts';
import type { Listing } from '../engine/local/address-lists.ts';

/** The list entry that overrules an address's standing, if there is one. */
export async function listedAs(ward: Wardline, subject: string): Promise<Listing | undefined> {
  const address = addressOfSubject(subject);
  if (!address) return undefined;
  const { lists, engine } = runtimeOf(ward);
  lists.update([], await ward.lists.entries());
  return lists.find(address, engine.now());
}
