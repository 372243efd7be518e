import { setTimeout as pause } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import { guard, routeGuard } from '../../../src/adapters/fetch.ts';
import { DENIED, digestOf, parse, subjectOf } from './common.ts';

export const denial = () =>
  new Response(null, {
    status: 401,
    headers: Object.entries(DENIED).flatMap(([name, values]) => [values].flat().map((value) => [name, value])),
  });

export async function firstChunk({ body }) {
  await body.getReader().read();
  return new Response('Started');
}

/** A server that gives its handler the platform's own `Request`, and the peer beside it. */
export function listenerFor(handler) {
  function call(request, { incoming }) {
    const { url, method, headers, body } = request;
    const plain = new Request(url, { method, headers: [...headers], body, duplex: 'half' });
    return handler(plain, { address: incoming.socket.remoteAddress });
  }
  return getRequestListener(call, { overrideGlobalObjects: false });
}

export const fetchApp = {
  guard: (ward, options) => guard(ward, { peer: (_request, { address }) => address, ...options }),
  respond: ({ rule }, _request, init) => Response.json({ rule }, init),
  // A `Request` keeps nothing of a body that has been read.
  parsesLast: true,
  hasOnlyRequest: true,
  build({ ward, options, prefix, before }) {
    const members = routeGuard(ward, {
      state: 'restricted',
      subject: ({ headers }) => subjectOf(headers.get('x-user')),
    });
    const routes = {
      '/hello': () => new Response('Hello'),
      '/deny': denial,
      '/throw': () => JSON.parse('{'),
      '/digest': async (request) => new Response(digestOf(Buffer.from(await request.arrayBuffer()))),
      '/start': firstChunk,
      '/parsed': async (request) => new Response(parse(request.headers.get('content-type'), await request.text()).word),
      '/members': members.wrap(() => new Response('Welcome')),
    };
    const guarded = fetchApp.guard(ward, options).wrap((request) => {
      const handler = routes[new URL(request.url).pathname.slice(prefix.length)];
      return handler ? handler(request) : new Response(null, { status: 404 });
    });
    return listenerFor(async (request, connection) => {
      if (before) await pause(30);
      return new URL(request.url).pathname.startsWith(prefix) ? guarded(request, connection) : new Response();
    });
  },
};
