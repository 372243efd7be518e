import type { Wardline } from '../compose/api.ts';
import { runtimeOf } from '../compose/runtime-of.ts';
import { readAddress } from '../core/address.ts';
import { addressOfSubject, parseSubject } from '../core/subject.ts';
import type { Listing } from '../engine/local/address-lists.ts';
import { subjectOf } from './options.ts';

/**
 * The list entry that overrules an address's standing, if there is one. It takes the argument as typed, because an
 * IPv6 subject is a whole /64 and an entry can be narrower.
 */
export async function listedAs(ward: Wardline, argument: string): Promise<Listing | undefined> {
  const typed = subjectOf(argument);
  const client = addressOfSubject(parseSubject(typed));
  if (!client) return undefined;
  const { lists, engine } = runtimeOf(ward);
  lists.update([], await ward.lists.entries());
  return lists.find(readAddress(typed, 'ip:'.length) ?? client, engine.now());
}
