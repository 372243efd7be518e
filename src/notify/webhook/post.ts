import { BarredError, checkedConnection } from '../../engine/network/checked-lookup.ts';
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

/** Only the code is kept, because the error's message and fields may hold parts of the URL. */
function unreachable(error: unknown): DeliveryError {
  if (error instanceof BarredError) return new DeliveryError(`${error.message}. If that is meant, set allowInternal`);
  const code = error instanceof Error && 'code' in error ? ` (${String(error.code)})` : '';
  return new DeliveryError(`the connection failed${code}`, { wait: BREATHER });
}

/** One POST on a connection of its own. It follows no redirect, and reads nothing past the headers. */
export async function post(url: URL, { headers, body, signal, isBarred }: Post): Promise<Reply> {
  const { request } = await (url.protocol === 'https:' ? import('node:https') : import('node:http'));
  return new Promise<Reply>((resolve, reject) => {
    request(url, { method: 'POST', headers, signal, ...checkedConnection(url, isBarred) }, (response) => {
      resolve({ status: response.statusCode ?? 0, retryAfter: response.headers['retry-after'] });
      response.destroy();
    })
      .on('error', reject)
      .end(body);
  }).catch((error) => Promise.reject(unreachable(error)));
}
