import type { SeenRequest } from '../../activity/context/context.ts';
import { type Address, readAddress } from '../../core/address.ts';
import { InputError } from '../../core/errors.ts';
import { isRecord } from '../../core/input.ts';
import { sharedNetworkOf } from '../../http/address/networks.ts';
import { type Headers, headerOf } from '../../http/request.ts';
import type { RequestGuard } from '../../http/request-guard.ts';
import { quoted } from '../../text/printable.ts';

/** Private addresses link nobody even where the guard judges them: every site has the same ones. */
export const isLinkable = (guard: RequestGuard, address: Address): boolean =>
  guard.protectionOf(address) === undefined && sharedNetworkOf(address) === undefined;

function headersOf(given: object): Headers {
  const entries = Symbol.iterator in given ? [...(given as Iterable<[string, unknown]>)] : Object.entries(given);
  const texts = entries.filter(([, value]) => typeof value === 'string' || Array.isArray(value));
  return Object.fromEntries(texts.map(([name, value]) => [name.toLowerCase(), value])) as Headers;
}

/** Reads a framework's request by the request guard's rules. */
export function seeRequest(guard: RequestGuard, given: unknown, givenPeer: unknown): SeenRequest | undefined {
  if (given === undefined && givenPeer === undefined) return undefined;
  const raw = given ?? { headers: {} };
  if (!isRecord(raw) || !isRecord(raw.headers))
    throw new InputError('request', `expected a request with headers, not ${quoted(given)}.`);
  if (givenPeer !== undefined && typeof givenPeer !== 'string')
    throw new InputError('peer', `expected an address as text, not ${quoted(givenPeer)}.`);

  const socket = isRecord(raw.socket) ? raw.socket : undefined;
  const peer = givenPeer ?? (typeof socket?.remoteAddress === 'string' ? socket.remoteAddress : undefined);
  // An open socket with no address is a Unix socket. A closed one has only forgotten who it was.
  const isKnown = peer === undefined ? socket?.destroyed === false : peer !== '';
  const request = { method: 'POST', url: '/', headers: headersOf(raw.headers), peer };
  const sender = isKnown ? readAddress(peer ?? '127.0.0.1') : undefined;
  const agent = guard.policy.agents.of(request);
  return {
    address: isKnown ? guard.addressOf(request) : undefined,
    isProxied: sender !== undefined && guard.protectionOf(sender) === 'trusted',
    robot: 'name' in agent ? (agent.name ?? 'unlisted') : undefined,
    header: (name) => headerOf(request.headers, name),
  };
}
