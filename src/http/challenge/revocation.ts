import { clientKey, isIPv4 } from '../../core/address.ts';
import { DAY } from '../../core/duration.ts';
import type { HttpFinding, Visit } from '../visit.ts';
import { tagOf } from '../window-counters.ts';

const NETWORKS = tagOf('pass networks');
const ADDRESSES = tagOf('pass addresses');
// A carrier moves a phone about inside one network.
const ADDRESSES_FOR_A_NETWORK = 4;

/** Says so if this visit takes its pass past the networks (/24 or /48) or addresses that one browser could have. */
export function spreadOf(visit: Visit, mostNetworks: number): string | undefined {
  const { address } = visit;
  const countIfNew = (what: string, family: number): number =>
    visit.count(tagOf(what, family), DAY) === 1 ? visit.count(family, DAY) : 0;
  const addresses = countIfNew(String(clientKey(address)), ADDRESSES);
  if (addresses === 0) return undefined;
  const networks = countIfNew(isIPv4(address) ? `${address.w3 >>> 8}` : `${address.w0} ${address.w1 >>> 16}`, NETWORKS);
  if (networks > mostNetworks) return `came from ${networks} networks`;
  return addresses > mostNetworks * ADDRESSES_FOR_A_NETWORK ? `came from ${addresses} addresses` : undefined;
}

/** A fatal signal bans the pass for longer than it lasts. The ledger carries that to every process. */
export function revocation(reason: string): HttpFinding[] {
  return [{ type: 'pass_revoked', detector: 'pass_revoked', severity: 'fatal', reason }];
}
