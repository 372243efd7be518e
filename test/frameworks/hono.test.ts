import { text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { cors } from 'hono/cors';
import { describe, expect, it, onTestFinished } from 'vitest';
import { guard } from '../../src/adapters/hono.ts';
import { SCANNER, serve, VISITOR } from '../support/site.ts';
import { EASY, earnPass } from '../support/solve.ts';
import { ATTACK, JSON_TYPE, MULTIPART_TYPE, multipartOf, openWatchedWard } from './sites.ts';

const { Request, Response } = globalThis;

async function openApp(build, { guardOptions, overrideGlobalObjects = false } = {}) {
  const watched = await openWatchedWard({ policy: EASY });
  const app = build(new Hono(), guard(watched.ward, { ...watched.options, ...guardOptions }));
  onTestFinished(() =>
    Object.defineProperties(globalThis, { Request: { value: Request }, Response: { value: Response } }),
  );
  const { send } = await serve(getRequestListener(app.fetch, { overrideGlobalObjects }));
  const from = (address) => ({
    send: (path, given) => send(path, { ...given, headers: { 'x-forwarded-for': address, ...given?.headers } }),
  });
  const post = (address, headers, body) => from(address).send('/', { method: 'POST', headers, body });
  return { ...watched, app, from, post };
}

const echo = async (c) => c.text((await c.req.json()).word);
const jsonOf = (word) => JSON.stringify({ word });

describe.each([true, false])('with overrideGlobalObjects: %s', (overrideGlobalObjects) => {
  it('refuses, challenges and passes, with the headers of earlier middleware', async () => {
    const { from, post } = await openApp((app, protect) => app.use(cors(), protect).post('/', echo), {
      overrideGlobalObjects,
      guardOptions: { respond: ({ status }) => Response.json('No', { status }) },
    });
    expect(globalThis.Response !== Response).toBe(overrideGlobalObjects);
    expect(await post(SCANNER, JSON_TYPE, jsonOf(ATTACK))).toMatchObject({
      status: 403,
      headers: { 'access-control-allow-origin': '*' },
      text: '"No"',
    });
    const pass = await earnPass(from(SCANNER));
    expect((await post(SCANNER, { ...JSON_TYPE, ...pass }, jsonOf('fine'))).text).toBe('fine');
  });
});

it.each([
  ['with a length', {}],
  ['in chunks', { 'transfer-encoding': 'chunked' }],
])('inspects a body that comes %s after bodyLimit', async (_how, framing) => {
  const { post } = await openApp((app, protect) => app.use(bodyLimit({ maxSize: 1000 }), protect).post('/', echo), {
    overrideGlobalObjects: true,
  });
  expect((await post(VISITOR, { ...JSON_TYPE, ...framing }, jsonOf('fine'))).text).toBe('fine');
  expect((await post(SCANNER, { ...JSON_TYPE, ...framing }, jsonOf(ATTACK))).status).toBe(403);
});

it.each(['parseBody', 'formData', 'blob', 'text'])('inspects the parts that %s has read before it', async (reader) => {
  const { post } = await openApp((app, protect) =>
    app
      .use((c, next) => c.req[reader]().then(next), protect)
      .post('/', async (c) => c.text((await c.req.parseBody()).word)),
  );
  expect((await post(VISITOR, MULTIPART_TYPE, multipartOf('fine'))).text).toBe('fine');
  expect((await post(SCANNER, MULTIPART_TYPE, multipartOf(ATTACK))).status).toBe(403);
});

it('says so when the raw request was read before it', async () => {
  const { post, decisions } = await openApp((app, protect) =>
    app.use((c, next) => c.req.raw.text().then(next), protect).post('/', (c) => c.text('Hello')),
  );
  expect((await post(VISITOR, JSON_TYPE, jsonOf('fine'))).text).toBe('Hello');
  expect(decisions).toMatchObject([{ uninspected: ['body:parsed'] }]);
});

it("serves a handler that uses Node's request and response", async () => {
  async function handler({ env: { incoming, outgoing } }) {
    outgoing.writeHead(401, { 'x-reason': 'raw' }).end(await text(incoming));
    return RESPONSE_ALREADY_SENT;
  }
  const { post, answers } = await openApp((app, protect) =>
    app.use((_c, next) => pause(30).then(next), protect).post('/', handler),
  );
  expect((await post(VISITOR, JSON_TYPE, jsonOf('fine'))).text).toBe(jsonOf('fine'));
  expect(answers).toEqual([{ status: 401, reason: 'raw' }]);
});

it('prefers peerHeader to the connection', async () => {
  const { from, ward } = await openApp((app, protect) => app.use(protect), {
    guardOptions: { peerHeader: 'x-real-ip' },
  });
  await from(VISITOR).send('/.env', { headers: { 'x-real-ip': SCANNER } });
  await ward.flush();
  expect([(await ward.standing(`ip:${SCANNER}`)).banned, (await ward.standing(`ip:${VISITOR}`)).banned]).toEqual([
    true,
    false,
  ]);
});

it('under app.request, with no peer, still inspects and says what is missing', async () => {
  const { app, warnings } = await openApp((app, protect) => app.use(protect).get('/', (c) => c.text('Hello')));
  expect([(await app.request('/.env')).status, (await app.request('/')).status]).toEqual([403, 200]);
  expect(warnings).toMatchObject([{ code: 'proxy_settings', message: expect.stringContaining('peerHeader') }]);
});

it('takes a thrown value that is no error for a 500, and lets it go on', async () => {
  const { app, answers } = await openApp((app, protect) => app.use(protect).get('/', () => Promise.reject('odd')));
  await expect(app.request('/')).rejects.toBe('odd');
  expect(answers).toEqual([{ status: 500 }]);
});
