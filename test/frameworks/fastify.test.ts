import { once } from 'node:events';
import { connect } from 'node:http2';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import Fastify from 'fastify';
import { expect, it, onTestFinished, vi } from 'vitest';
import { guard, routeGuard } from '../../src/adapters/fastify.ts';
import { SCANNER, VISITOR } from '../support/site.ts';
import { ATTACK, JSON_TYPE, openWatchedWard } from './sites.ts';

async function openApp(serverOptions, guardOptions) {
  const watched = await openWatchedWard();
  const app = Fastify(serverOptions);
  onTestFinished(() => app.close());
  app.get('/early', async () => 'Early');
  await app.register(guard(watched.ward, { ...watched.options, ...guardOptions }));
  app.post('/', async ({ body }) => body?.word ?? 'Nothing');
  const get = (remoteAddress, url) => app.inject({ url, remoteAddress });
  const post = (remoteAddress, payload, headers = JSON_TYPE) =>
    app.inject({ method: 'POST', url: '/', remoteAddress, payload, headers });
  return { ...watched, app, get, post };
}

it('covers the whole instance under inject: earlier routes, other plugins and the default 404', async () => {
  const { app, get } = await openApp();
  app.register(async (shop) => shop.get('/cart', async () => 'Cart'), { prefix: '/shop' });
  const statuses = async (address) => [
    (await get(address, '/early')).statusCode,
    (await get(address, '/shop/cart')).statusCode,
  ];
  expect((await get(SCANNER, '/wp-login.php')).statusCode).toBe(404);
  expect([await statuses(SCANNER), await statuses(VISITOR)]).toEqual([
    [429, 429],
    [200, 200],
  ]);
  expect(app.hasPlugin('wardline')).toBe(true);
});

it.each([
  ['text', (json) => json],
  ['a stream', (json) => Readable.from([json.slice(0, 5), json.slice(5)], { objectMode: false })],
])('inspects a body that is injected as %s, and leaves it for the parser', async (_how, payloadOf) => {
  const { post, decisions } = await openApp();
  for (const size of [0, 30_000, 100_000]) {
    const payload = payloadOf(JSON.stringify({ word: 'fine', filler: 'ab '.repeat(size) }));
    expect((await post(VISITOR, payload)).body).toBe('fine');
  }
  expect((await post(SCANNER, payloadOf(JSON.stringify({ word: ATTACK })))).statusCode).toBe(403);
  expect(decisions.map(({ uninspected }) => uninspected.join())).toEqual(['', '', 'body:limit', '']);
});

it("leaves an empty, broken or oversized body to Fastify's own answer", async () => {
  const { post } = await openApp({ bodyLimit: 100 });
  expect((await post(VISITOR, undefined, {})).body).toBe('Nothing');
  expect((await post(VISITOR, '')).json().code).toBe('FST_ERR_CTP_EMPTY_JSON_BODY');
  expect((await post(VISITOR, '{"word":')).statusCode).toBe(400);
  expect((await post(VISITOR, JSON.stringify({ word: 'x'.repeat(200_000) }))).statusCode).toBe(413);
});

it('judges the URL from before rewriteUrl', async () => {
  const { get } = await openApp({ rewriteUrl: () => '/early' });
  expect([(await get(VISITOR, '/a')).body, (await get(SCANNER, '/.env')).statusCode]).toEqual(['Early', 403]);
});

it('learns from an answer that bypasses Fastify', async () => {
  const { app, get, answers } = await openApp();
  app.get('/raw', (_request, reply) => void reply.hijack().raw.writeHead(401, { 'X-Reason': 'raw' }).end());
  await get(VISITOR, '/raw');
  expect(answers).toEqual([{ status: 401, reason: 'raw' }]);
});

it('never runs the handler of a stopped request, however slow the refusal is to leave', async () => {
  const { app, ward, get } = await openApp();
  const handler = vi.fn(async () => 'Secret');
  app.addHook('onSend', (_request, reply) => pause(10).then(() => void reply.header('x-seen', 'yes')));
  app.get('/members', { onRequest: routeGuard(ward, { subject: () => 'user:1' }) }, handler).get('/.env', handler);
  await ward.ban('user:1', { actor: 'ops' });
  for (const path of ['/members', '/.env'])
    expect(await get(SCANNER, path)).toMatchObject({ statusCode: 403, headers: { 'x-seen': 'yes' } });
  expect(handler).not.toHaveBeenCalled();
});

it('drops the headers of a respond that fails', async () => {
  const respond = (_decision, _request, reply) => reply.header('content-encoding', 'gzip').send(JSON.parse('{'));
  const { headers } = await (await openApp({}, { respond })).get(SCANNER, '/.env');
  expect([headers['content-encoding'], headers['retry-after']]).toEqual([undefined, '300']);
});

it('works over HTTP/2', async () => {
  const { app, answers } = await openApp({ http2: true });
  const session = connect(await app.listen({ host: '127.0.0.1', port: 0 }));
  async function post(word) {
    const stream = session.request({ ':method': 'POST', 'x-forwarded-for': SCANNER, ...JSON_TYPE });
    const [headers] = await once(stream.end(JSON.stringify({ word })), 'response');
    return [headers[':status'], await text(stream)];
  }
  onTestFinished(() => session.destroy());
  expect(await post('fine')).toEqual([200, 'fine']);
  expect((await post(ATTACK))[0]).toBe(403);
  expect(answers).toEqual([{ status: 200 }]);
});
