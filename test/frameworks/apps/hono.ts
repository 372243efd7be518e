import { setTimeout as pause } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { guard, routeGuard } from '../../../src/adapters/hono.ts';
import { digestOf, PARSED_TYPES, subjectOf } from './common.ts';
import { denial, firstChunk, listenerFor } from './fetch.ts';

const parsed = ({ req }) => (req.header('content-type').includes('json') ? req.json() : req.parseBody());
const BEFORE = {
  parser: (c) => PARSED_TYPES.test(c.req.header('content-type')) && parsed(c),
  pause: () => pause(30),
};

function appOf({ ward, options, prefix, before }) {
  const members = routeGuard(ward, { state: 'restricted', subject: (c) => subjectOf(c.req.header('x-user')) });
  const site = new Hono()
    .use(guard(ward, options))
    .all('/hello', (c) => c.text('Hello'))
    .all('/deny', denial)
    .all('/throw', () => JSON.parse('{'))
    .post('/digest', async (c) => c.text(digestOf(Buffer.from(await c.req.arrayBuffer()))))
    .post('/start', (c) => firstChunk(c.req.raw))
    .post('/parsed', async (c) => c.text((await parsed(c)).word))
    .get('/members', members, (c) => c.text('Welcome'));
  const app = new Hono().onError((_error, c) => c.body(null, 500));
  if (before) app.use((c, next) => Promise.resolve(BEFORE[before](c)).then(next));
  return app.route(prefix || '/', site).get('/outside', (c) => c.text(''));
}

const respond = ({ rule }, c) => c.json({ rule });

export const honoOnNode = {
  guard,
  respond,
  build: (setUp) => getRequestListener(appOf(setUp).fetch, { overrideGlobalObjects: false }),
};

export const honoElsewhere = {
  guard,
  respond,
  hasOnlyRequest: true,
  build: (setUp) => listenerFor(appOf({ ...setUp, options: { ...setUp.options, peer: (c) => c.env.address } }).fetch),
};
