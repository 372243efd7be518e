import type { IncomingMessage, ServerResponse } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { InputError } from '../../core/errors.ts';
import { quoted } from '../../text/printable.ts';
import type { Mounting } from '../access/arrival.ts';
import { type HostRequest, parsedBodyOf } from './parsed-body.ts';

/** Middleware for node:http, Connect and Express, with a Fetch handler beside it. */
export interface Handler<Context = unknown> {
  /** Answers what is under its prefix. The rest goes to `next`, or gets 404. */
  (request: IncomingMessage, response: ServerResponse, next?: () => void): void;
  /** `peer` is the address of the connection's other end. `context` is passed on to `authenticate`. */
  fetch(request: Request, from?: { readonly peer?: string; readonly context?: Context }): Promise<Response>;
}

export type Inner = (request: Request, mounting: Mounting) => Promise<Response>;

export function parsePrefix(value: unknown): string | undefined {
  if (value === undefined) return undefined;
  if (typeof value === 'string' && /^(?:\/(?!\.\.?(?:\/|$))[\w.~@-]+)*\/?$/.test(value))
    return value.replace(/\/$/, '');
  throw new InputError('prefix', `${quoted(value)} is not a path.`, 'Give one such as /admin/wardline.');
}

const pathOf = (target = '/'): string => target.replace(/^https?:\/\/[^/?]*|\?.*/gs, '') || '/';
const isUnder = (path: string, prefix: string): boolean => path === prefix || path.startsWith(`${prefix}/`);
export const notFound = (): Response => new Response('Not found\n', { status: 404 });

/** Connect and Express cut the path that they mounted a handler at off `url`. */
function mountPathOf({ url, originalUrl = url }: HostRequest): string {
  const [whole, rest] = [pathOf(originalUrl), pathOf(url)];
  if (whole.endsWith(rest)) return whole.slice(0, -rest.length);
  return rest === '/' ? whole : '';
}

/** Gives `inner` each request with the prefix taken off its URL. `needsSlash` is for a page with relative links. */
export function mount(inner: Inner, given: string | undefined, needsSlash: boolean): Handler {
  async function pass(request: Request, path: string, mounting: Mounting, parsed?: RequestInit): Promise<Response> {
    const { prefix = '' } = mounting;
    const { method, headers, signal } = request;
    const { origin, search } = new URL(request.url);
    if (needsSlash && path === prefix) {
      // Relative, so that it holds behind any proxy and cannot lead to another site.
      const location = `./${path.slice(path.lastIndexOf('/') + 1)}/${search}`;
      return new Response(null, { status: 308, headers: { location, 'cache-control': 'no-store' } });
    }
    const content = method === 'GET' || method === 'HEAD' ? {} : (parsed ?? { body: request.body });
    const url = origin + path.slice(prefix.length) + search;
    // A Request cannot have these methods, and no route has them either.
    const known = method === 'TRACE' ? 'OPTIONS' : method;
    return inner(new Request(url, { method: known, headers, signal, duplex: 'half', ...content }), mounting);
  }

  const placeOf = (request: HostRequest) => ({
    path: pathOf(request.originalUrl ?? request.url),
    prefix: given ?? mountPathOf(request),
  });

  const listener = getRequestListener(
    (request, bindings) => {
      const incoming = bindings.incoming as HostRequest;
      const { path, prefix } = placeOf(incoming);
      if (!isUnder(path, prefix)) return notFound();
      // A Unix socket has no address, and whoever connects to it is on this machine.
      const { remoteAddress, destroyed } = incoming.socket;
      const peer = remoteAddress ?? (destroyed ? undefined : '127.0.0.1');
      return pass(request, path, { prefix, peer, context: incoming }, parsedBodyOf(incoming, request.headers));
    },
    { overrideGlobalObjects: false, hostname: 'localhost' },
  );

  const handler = (request: IncomingMessage, response: ServerResponse, next?: () => void): void => {
    const { path, prefix } = placeOf(request);
    if (next && !isUnder(path, prefix)) next();
    else void listener(request, response);
  };
  const fetch: Handler['fetch'] = async (request, from) => {
    const { pathname } = new URL(request.url);
    const prefix = given ?? '';
    return isUnder(pathname, prefix)
      ? pass(request, pathname, { prefix, peer: from?.peer, context: from?.context })
      : notFound();
  };
  return Object.assign(handler, { fetch });
}
