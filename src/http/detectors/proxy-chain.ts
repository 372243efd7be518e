import { type Address, readAddress } from '../../core/address.ts';
import type { Duration } from '../../engine/policy/settings.ts';
import { readHop } from '../address/hops.ts';
import { CDN_NAMES, sharedNetworkOf } from '../address/networks.ts';
import { type HttpRequest, headerOf } from '../request.ts';
import type { HttpDetector } from '../visit.ts';
import { exemption } from './exemption.ts';
import { type DetectorOptions, millisecondsOf } from './options.ts';
import { lacks } from './request-kind.ts';
import { signScorer } from './signs.ts';

const REASONS = {
  via: 'a Via header',
  longChain: 'three or more hops of its own',
  privateHop: 'a private or unreadable hop',
  chainWithoutRealIp: 'several hops without X-Real-IP',
  privateLastHop: 'a private or unreadable last hop',
  ownLastHop: 'its own address as the last hop',
  realIpAlone: 'X-Real-IP without X-Forwarded-For',
  privateRealIp: 'a private or unreadable X-Real-IP',
  hiddenForwarded: 'a private or hidden client in Forwarded',
} as const;

type SignName = keyof typeof REASONS;

export interface ProxyChainOptions extends DetectorOptions {
  /** Each sign counts once in this time. */
  readonly within: Duration;
  /** The most points for all signs together. */
  readonly cap: number;
  /** For each sign; 0 turns one off. */
  readonly points: { readonly [Name in SignName]: number };
}

type Hop = Address | undefined;

const LONGEST_READ = 2048;
const MOST_HOPS = 32;

const isSame = (hop: Hop, { w0, w1, w2, w3 }: Address): boolean =>
  hop !== undefined && hop.w3 === w3 && hop.w2 === w2 && hop.w1 === w1 && hop.w0 === w0;

function isPrivate(hop: Hop): boolean {
  const network = hop ? sharedNetworkOf(hop) : 'unreadable';
  return network !== undefined && network !== 'nat64' && !CDN_NAMES.includes(network);
}

/** The hops that the client brought. Its own address and all to the right of it were written by the site's proxies. */
function broughtHops({ headers }: HttpRequest, name: string, client: Address, isDirect: boolean): Hop[] {
  const hops = headerOf(headers, name)?.slice(-LONGEST_READ).split(',').slice(-MOST_HOPS).map(readHop) ?? [];
  if (isDirect) return hops;
  const own = hops.findLastIndex((hop) => isSame(hop, client));
  return hops.slice(0, Math.max(0, own)).filter((hop) => !isSame(hop, client));
}

function signsOf(request: HttpRequest, client: Address): SignName[] {
  const { headers, peer } = request;
  const isDirect = isSame(readAddress(peer ?? ''), client);
  const hops = broughtHops(request, 'x-forwarded-for', client, isDirect);
  const forwarded = broughtHops(request, 'forwarded', client, isDirect);
  // Behind a proxy there is no telling who wrote Via and X-Real-IP.
  const realIp = isDirect ? headerOf(headers, 'x-real-ip') : undefined;
  const signs: SignName[] = [];
  if (isDirect && headers.via) signs.push('via');
  if (hops.length >= 3) signs.push('longChain');
  if (hops.some(isPrivate)) signs.push('privateHop');
  if (hops.length >= 2 && isDirect && lacks(request, 'x-real-ip')) signs.push('chainWithoutRealIp');
  if (hops.length > 0 && isPrivate(hops.at(-1))) signs.push('privateLastHop');
  if (hops.length >= 2 && isSame(hops.at(-1), client)) signs.push('ownLastHop');
  if (realIp && lacks(request, 'x-forwarded-for')) signs.push('realIpAlone');
  if (realIp && isPrivate(readHop(realIp.slice(0, LONGEST_READ)))) signs.push('privateRealIp');
  if (forwarded.length > 0 && isPrivate(forwarded[0])) signs.push('hiddenForwarded');
  return signs;
}

/** Forwarding headers that the site's own proxies did not write. An office's proxy sends them too, so they only score. */
export function proxyChainDetector({ except, within, cap, points }: ProxyChainOptions): HttpDetector {
  const isExcepted = exemption(except);
  const score = signScorer('proxy_chain', cap, millisecondsOf(within));
  return {
    onRequest(visit) {
      const { request, address } = visit;
      const { headers } = request;
      if (!(headers['x-forwarded-for'] ?? headers.via ?? headers['x-real-ip'] ?? headers.forwarded)) return;
      // Such a client is most likely the site's own proxy, missing from trustProxy.
      if (sharedNetworkOf(address) !== undefined || isExcepted(request.url)) return;
      score(
        visit,
        signsOf(request, address).map((name) => ({ name, points: points[name], reason: REASONS[name] })),
      );
    },
  };
}
