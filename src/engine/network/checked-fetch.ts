import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import type { Barrier } from './barrier.ts';
import { checkedConnection } from './checked-lookup.ts';

export interface Download {
  readonly headers: Readonly<Record<string, string>>;
  readonly signal: AbortSignal;
}

const MOST_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
const BODILESS = [204, 205, 304];

async function ask(url: URL, download: Download, isBarred: Barrier): Promise<IncomingMessage> {
  const options = { ...download, ...checkedConnection(url, isBarred) };
  const { get } = await (url.protocol === 'https:' ? import('node:https') : import('node:http'));
  return new Promise((resolve, reject) => get(url, options, resolve).on('error', reject));
}

/** A GET, as by `fetch`. With a barrier, each connection is held to it, those that redirects lead to as well. */
export async function checkedFetch(start: URL | string, download: Download, isBarred?: Barrier): Promise<Response> {
  if (!isBarred) return fetch(start, download);
  let url = new URL(start);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const reply = await ask(url, download, isBarred);
    const { statusCode: status = 0, headers: given } = reply;
    const headers = Object.entries(given).map(([name, value]): [string, string] => [name, String(value)]);
    const target = REDIRECTS.includes(status) ? given.location : undefined;
    if (target === undefined && status >= 200 && status < 600 && !BODILESS.includes(status))
      return new Response(Readable.toWeb(reply) as ReadableStream, { status, headers });
    reply.destroy();
    if (target === undefined) return new Response(null, { status, headers });
    url = new URL(target, url);
  }
  throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
}
