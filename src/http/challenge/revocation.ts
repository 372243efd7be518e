import { type Address, isIPv4 } from '../../core/address.ts';
import { DAY } from '../../core/duration.ts';
import { passIdOf } from '../../core/pass.ts';
import type { Scorer } from '../scorer.ts';
import type { Visit } from '../visit.ts';
import { tagOf, type WindowCounters } from '../window-counters.ts';

const NETWORKS = tagOf('pass networks');
// Enough to double the work of the address's next puzzle.
const POINTS_FOR_THE_ADDRESS = 50;

/** How many /24 or /48 networks this process has seen a pass come from, if this one is new; else 0. */
export function countNetwork(counters: WindowCounters, pass: Address, from: Address, now: number): number {
  const network = isIPv4(from) ? `${from.w3 >>> 8}` : `${from.w0} ${from.w1 >>> 16}`;
  return counters.count(pass, tagOf(network, NETWORKS), DAY, now) === 1 ? counters.count(pass, NETWORKS, DAY, now) : 0;
}

/** A fatal signal bans the pass for longer than it lasts. The ledger carries that to every process. */
export function revoke(scorer: Scorer, visit: Visit, pass: Address, why: string): void {
  const revoked = { type: 'pass_revoked', detector: 'pass_revoked' };
  scorer.raise(visit, pass, [{ ...revoked, severity: 'fatal', reason: why }]);
  const reason = `pass:${passIdOf(pass)} ${why}`;
  scorer.raise(visit, visit.address, [{ ...revoked, points: POINTS_FOR_THE_ADDRESS, reason, atMost: 'none' }]);
}
