import { buffer, text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import Fastify from 'fastify';
import { onTestFinished } from 'vitest';
import { guard, routeGuard } from '../../../src/adapters/fastify.ts';
import { DENIED, digestOf, parse, subjectOf } from './common.ts';

async function withRawBodies(app) {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, stream, done) => done(null, stream));
  app.post('/digest', async ({ body }) => digestOf(body ? await buffer(body) : ''));
  app.post('/start', ({ body }, reply) => void body.once('data', () => reply.send('Started')));
}

export const fastifyApp = {
  guard,
  respond: ({ rule }, _request, reply) => reply.send({ rule }),
  // Fastify parses after every `onRequest` hook.
  parsesLast: true,
  async build({ ward, options, prefix, before }) {
    const app = Fastify({ bodyLimit: 10_000_000 });
    onTestFinished(() => app.close());
    if (before) app.addHook('onRequest', () => pause(30));
    const type = 'application/x-www-form-urlencoded';
    app.addContentTypeParser(type, async (_request, stream) => parse(type, await text(stream)));
    const preHandler = routeGuard(ward, {
      state: 'restricted',
      subject: ({ headers }) => subjectOf(headers['x-user']),
    });
    async function routes(site) {
      site.all('/hello', async () => 'Hello');
      site.all('/deny', (_request, reply) => reply.code(401).headers(DENIED).send());
      site.all('/throw', async () => JSON.parse('{'));
      site.post('/parsed', async ({ body }) => body.word);
      site.get('/members', { preHandler }, async () => 'Welcome');
      site.register(withRawBodies);
    }
    async function section(site) {
      site.register(guard(ward, options)).register(routes);
      site.setNotFoundHandler((_request, reply) => reply.code(404).send());
    }
    if (prefix) app.register(section, { prefix }).get('/outside', async () => '');
    else app.register(guard(ward, options)).register(routes);
    await app.ready();
    return app.routing;
  },
};
