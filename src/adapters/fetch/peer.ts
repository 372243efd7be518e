import { runtimeOf } from '../../compose/runtime-of.ts';
import { formatAddress } from '../../core/address.ts';
import { InputError, messageOf } from '../../core/errors.ts';
import { lastSeparator, readHop } from '../../http/address/hops.ts';
import { printable, quoted } from '../../text/printable.ts';

/** Where the client's address comes from, since a `Request` does not hold it. Give one of the two. */
export interface PeerOptions<Given extends unknown[]> {
  /** The address of the connection's other end, from the server: `(request, info) => info.remoteAddr.hostname`. */
  peer?(...given: Given): string | null | undefined;
  /**
   * The header in which your own proxy names its client, such as `x-real-ip`. Of a list, the last entry counts.
   * Every request must pass that proxy: a client that reaches the app directly can write any address there.
   */
  readonly peerHeader?: string;
}

export const PEER_OPTIONS = ['peer', 'peerHeader'];
export const PEER_REMEDY =
  'Set peer to a function that gives the address of the connection, or peerHeader to a header that your own proxy writes.';

// Its requests are inspected, but it gets no verdict. Unlike loopback it is no proxy whose forwarding header is believed.
const NOBODY = '0.0.0.0';

function lastHop(chain: string | null): string | undefined {
  return chain?.slice(lastSeparator(chain, ',', chain.length) + 1);
}

/** Gives a function that always names an address, and warns when it cannot name the right one. */
export function peerFinder<Given extends unknown[]>(
  ward: object,
  { peer, peerHeader }: PeerOptions<Given>,
): (request: Request, given: Given) => string {
  if (peer !== undefined && typeof peer !== 'function') throw new InputError('peer', 'expected a function.');
  if (peerHeader !== undefined && (typeof peerHeader !== 'string' || !/^[\w-]+$/.test(peerHeader)))
    throw new InputError('peerHeader', `${quoted(peerHeader)} is not a header's name.`);
  if (peer && peerHeader) throw new InputError('peerHeader', 'cannot be set together with peer.');
  const { engine } = runtimeOf(ward);
  const lack = peer ? 'peer gave no address.' : peerHeader ? `${peerHeader} held no address.` : PEER_REMEDY;

  function nobody(why: string, cause?: unknown): string {
    const message = `A request's client is unknown, so it was inspected but nobody can be banned for it. ${why}`;
    engine.warn({ code: 'proxy_settings', message, cause });
    return NOBODY;
  }

  return (request, given) => {
    let text: unknown;
    try {
      text = peerHeader ? lastHop(request.headers.get(peerHeader)) : peer?.(...given);
    } catch (cause) {
      return nobody(`peer failed: ${printable(messageOf(cause), 500)}`, cause);
    }
    const address = typeof text === 'string' ? readHop(text) : undefined;
    return address ? formatAddress(address) : nobody(lack);
  };
}
