import { type Address, formatAddress, fromIPv4, readAddress } from '../../core/address.ts';
import { InputError } from '../../core/errors.ts';
import type { RangeMap } from '../../core/range-map.ts';
import { quoted } from '../../text/printable.ts';
import { type HttpRequest, headerOf } from '../request.ts';
import { lastSeparator, readHop } from './hops.ts';
import { CDN_NAMES, parseTrustedProxies, sharedNetworkOf } from './networks.ts';

export interface ProxyOptions {
  /**
   * The proxies in front of the app: addresses, ranges, or the names `loopback`, `private`, `linklocal`, `cloudflare`
   * and `fastly`. Only their forwarding header is believed. Default: none.
   */
  readonly trustProxy?: string | readonly string[];
  /** The header in which they name the client, such as `forwarded` or `x-real-ip`. Default: `x-forwarded-for`. */
  readonly forwardedHeader?: string;
}

// A Unix socket has no address, and whoever connects to it is on this machine.
const LOCAL = fromIPv4(0x7f000001);
const MOST_HOPS = 32;
const LONGEST_HOP = 256;

/** Finds who sent a request, and knows which addresses stand for many. */
export class ClientAddresses {
  readonly header: string;
  readonly #trusted: RangeMap<string>;
  #lastPeer: string | undefined;
  #lastPeerAddress: Address | undefined = LOCAL;
  #lastPeerTrusted: boolean;

  constructor({ trustProxy, forwardedHeader = 'x-forwarded-for' }: ProxyOptions) {
    if (typeof forwardedHeader !== 'string' || !/^[\w-]+$/.test(forwardedHeader)) {
      throw new InputError('forwardedHeader', `${quoted(forwardedHeader)} is not a header's name.`);
    }
    this.header = forwardedHeader.toLowerCase();
    this.#trusted = parseTrustedProxies(trustProxy);
    this.#lastPeerTrusted = this.isTrusted(LOCAL);
  }

  isTrusted(address: Address): boolean {
    return this.#trusted.find(address) !== undefined;
  }

  /**
   * The first hop from the right that is not a trusted proxy. Everything left of it is the client's own word.
   * If a proxy wrote something unreadable, that proxy is the client. Undefined if the peer is no address at all.
   */
  of({ peer, headers }: HttpRequest): Address | undefined {
    // Behind a proxy the peer is the same from one request to the next.
    if (peer !== this.#lastPeer) {
      this.#lastPeer = peer;
      this.#lastPeerAddress = peer ? readAddress(peer) : LOCAL;
      this.#lastPeerTrusted = this.#lastPeerAddress !== undefined && this.isTrusted(this.#lastPeerAddress);
    }
    let client = this.#lastPeerAddress;
    const chain = this.#lastPeerTrusted ? headerOf(headers, this.header) : undefined;
    if (chain === undefined) return client;

    const hasQuotes = chain.includes('"');
    for (let end = chain.length, hops = 0; end > 0 && hops < MOST_HOPS; hops++) {
      const comma = hasQuotes ? lastSeparator(chain, ',', end) : chain.lastIndexOf(',', end - 1);
      const start = chain.charCodeAt(comma + 1) === 32 ? comma + 2 : comma + 1;
      const hop = readAddress(chain, start, end) ?? readHop(chain.slice(start, end));
      if (!hop) break;
      client = hop;
      if (!this.isTrusted(hop)) break;
      end = comma;
    }
    return client;
  }

  /** Whether the forwarding header starts with somebody other than this client, which then looks like a proxy. */
  forwardsForOthers({ headers }: HttpRequest, client: Address): boolean {
    const first = headerOf(headers, this.header)?.slice(0, LONGEST_HOP).split(',', 1)[0];
    if (first === undefined) return false;
    const origin = readHop(first);
    return origin === undefined || formatAddress(origin) !== formatAddress(client);
  }

  /** Why an address must get no automatic verdict: `trusted`, or a network's name. Undefined if it may. */
  protectionOf(address: Address, judgePrivate: boolean): string | undefined {
    if (this.isTrusted(address)) return 'trusted';
    const network = sharedNetworkOf(address);
    const isLocal = network !== undefined && network !== 'nat64' && !CDN_NAMES.includes(network);
    return isLocal && judgePrivate ? undefined : network;
  }
}
