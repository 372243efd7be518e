import dns from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import type { Barrier } from './barrier.ts';

export class BarredError extends Error {
  constructor() {
    super('the URL leads to an internal address');
  }
}

export const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[|\]$/g, '');

/** The socket connects to the very addresses that were checked, so a name cannot change its answer in between. */
export function checkedLookup(isBarred: Barrier): LookupFunction {
  return (hostname, options, answer) =>
    dns.lookup(hostname, options, (error, found, family) => {
      if (error) return answer(error, found, family);
      const addresses = typeof found === 'string' ? [found] : found.map(({ address }) => address);
      return addresses.some(isBarred) ? answer(new BarredError(), []) : answer(null, found, family);
    });
}

/** The options that keep a request to a URL behind a barrier. A kept-alive socket would not be looked up again. */
export function checkedConnection(url: URL, isBarred: Barrier): { agent: false; lookup: LookupFunction } {
  // An address needs no look-up, so it would pass unchecked.
  if (isIP(hostOf(url)) && isBarred(hostOf(url))) throw new BarredError();
  return { agent: false, lookup: checkedLookup(isBarred) };
}
