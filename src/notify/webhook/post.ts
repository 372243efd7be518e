import { lookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { BREATHER, DeliveryError } from '../../engine/outbox/courier.ts';

export interface Post {
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Buffer;
  readonly signal: AbortSignal;
  /** Whether an address must not be connected to. */
  isBarred(address: string): boolean;
}

export interface Reply {
  readonly status: number;
  readonly retryAfter: string | undefined;
}

const barred = (): DeliveryError =>
  new DeliveryError('the URL leads to an internal address. If that is meant, set allowInternal');

/** The socket connects to the very addresses that were checked, so a name cannot change its answer in between. */
export function checkedLookup(isBarred: Post['isBarred']): LookupFunction {
  return (hostname, options, answer) =>
    lookup(hostname, options, (error, found, family) => {
      if (error) return answer(error, found, family);
      const addresses = typeof found === 'string' ? [found] : found.map(({ address }) => address);
      return addresses.some(isBarred) ? answer(barred(), []) : answer(null, found, family);
    });
}

/** Only the code is kept, because the error's message and fields may hold parts of the URL. */
function unreachable(error: unknown): DeliveryError {
  if (error instanceof DeliveryError) return error;
  const code = error instanceof Error && 'code' in error ? ` (${String(error.code)})` : '';
  return new DeliveryError(`the connection failed${code}`, { wait: BREATHER });
}

/** One POST on a connection of its own. It follows no redirect, and reads nothing past the headers. */
export async function post(url: URL, { headers, body, signal, isBarred }: Post): Promise<Reply> {
  // An address needs no look-up, so it would pass unchecked.
  const host = url.hostname.replace(/^\[|\]$/g, '');
  if (isIP(host) && isBarred(host)) throw barred();
  const { request } = await (url.protocol === 'https:' ? import('node:https') : import('node:http'));
  const options = { method: 'POST', headers, signal, agent: false, lookup: checkedLookup(isBarred) };
  return new Promise<Reply>((resolve, reject) => {
    request(url, options, (response) => {
      resolve({ status: response.statusCode ?? 0, retryAfter: response.headers['retry-after'] });
      response.destroy();
    })
      .on('error', reject)
      .end(body);
  }).catch((error) => Promise.reject(unreachable(error)));
}
