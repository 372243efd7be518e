import { buffer, text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import connect from 'connect';
import { guard, routeGuard } from '../../../src/adapters/node.ts';
import { DENIED, digestOf, PARSED_TYPES, parse, subjectOf } from './common.ts';

async function parser(req, _res, next) {
  const type = req.headers['content-type'] ?? '';
  if (!req.readableEnded && PARSED_TYPES.test(type)) req.body = parse(type, await text(req));
  next();
}

const BEFORE = {
  parser,
  pause: (_req, _res, next) => pause(30).then(() => next()),
};

function routesOf(ward) {
  const members = routeGuard(ward, { state: 'restricted', subject: (req) => subjectOf(req.headers['x-user']) });
  return {
    '/hello': (_req, res) => res.end('Hello'),
    '/deny': (_req, res) => res.writeHead(401, DENIED).end(),
    '/throw': () => JSON.parse('{'),
    '/digest': async (req, res) => res.end(digestOf(await buffer(req))),
    '/start': (req, res) => req.once('data', () => res.end('Started')),
    '/parsed': (req, res) => parser(req, res, () => res.end(req.body.word)),
    '/members': (req, res) => members(req, res, () => res.end('Welcome')),
  };
}

const respond = ({ rule }, _req, res) => res.end(JSON.stringify({ rule }));

export const nodeHttp = {
  guard,
  respond,
  build({ ward, options, prefix, before }) {
    const [protect, routes] = [guard(ward, options), routesOf(ward)];
    function route(req, res) {
      try {
        const handler = routes[req.url.slice(prefix.length).split('?')[0]];
        handler ? handler(req, res) : res.writeHead(404).end();
      } catch {
        res.writeHead(500).end();
      }
    }
    const guarded = (req, res) => (req.url.startsWith(prefix) ? protect(req, res, () => route(req, res)) : res.end());
    return before ? (req, res) => BEFORE[before](req, res, () => guarded(req, res)) : guarded;
  },
};

export const connectApp = {
  guard,
  respond,
  build({ ward, options, prefix, before }) {
    const app = connect();
    if (before) app.use(BEFORE[before]);
    app.use(prefix, guard(ward, options));
    for (const [path, handler] of Object.entries(routesOf(ward))) app.use(prefix + path, handler);
    return app.use('/outside', (_req, res) => res.end());
  },
};
