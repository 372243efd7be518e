import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, it, vi } from 'vitest';
import { guard, routeGuard } from '../../src/adapters/fetch.ts';
import { InputError } from '../../src/index.ts';
import { SCANNER, VISITOR } from '../support/site.ts';
import { ATTACK, JSON_TYPE, openWatchedWard } from './sites.ts';

const get = (path, headers) => new Request(`https://shop.test${path}`, { headers });
const post = (body) => new Request('https://shop.test/', { method: 'POST', headers: JSON_TYPE, body, duplex: 'half' });

async function openGuard(guardOptions = { peer: () => SCANNER }, wardOptions = {}) {
  const watched = await openWatchedWard(wardOptions);
  async function isBanned(address) {
    await watched.ward.flush();
    return (await watched.ward.standing(`ip:${address}`)).banned;
  }
  return { ...watched, isBanned, protect: guard(watched.ward, { ...watched.options, ...guardOptions }) };
}

describe("the client's address", () => {
  it('must have exactly one source', async () => {
    const { ward } = await openGuard();
    expect(() => guard(ward)).toThrow(/peer: is required.*peerHeader/s);
    for (const options of [
      { peer: SCANNER },
      { peerHeader: 'x real' },
      { peer: () => SCANNER, peerHeader: 'x-real-ip' },
    ])
      expect(() => guard(ward, options)).toThrow(InputError);
  });

  it.each([
    ['X-Real-IP', SCANNER],
    ['x-forwarded-for', `${VISITOR}, ${SCANNER}`],
    ['x-forwarded-for', `${VISITOR}, ${SCANNER}:4711, 127.0.0.1`],
    ['forwarded', `for=${VISITOR}, for=${SCANNER};host="a, for=${VISITOR}"`],
  ])('is what the proxy wrote last in %s: %s', async (peerHeader, value) => {
    const { protect, isBanned } = await openGuard({ peerHeader });
    await protect(get('/.env', { 'x-forwarded-for': VISITOR, [peerHeader]: value }));
    expect([await isBanned(SCANNER), await isBanned(VISITOR)]).toEqual([true, false]);
  });

  it.each([
    ['the header is missing', { peerHeader: 'x-real-ip' }],
    ['the header holds no address', { peerHeader: 'x-client' }],
    ['peer gives nothing', { peer: () => undefined }],
    ['peer throws', { peer: () => JSON.parse('{') }],
  ])('is nobody when %s: attacks are refused, and no forwarding header is believed', async (_when, options) => {
    const { protect, isBanned, warnings } = await openGuard(options);
    const headers = { 'x-forwarded-for': VISITOR, 'x-client': 'unknown' };
    expect((await protect(get('/.env', headers))).status).toBe(403);
    expect([await protect(get('/', headers)), await isBanned(VISITOR)]).toEqual([undefined, false]);
    expect(warnings).toMatchObject([{ code: 'proxy_settings', message: expect.stringContaining('client is unknown') }]);
  });
});

describe('as middleware', () => {
  it('gives nothing for a clean request, whose body stays whole, and sees no answer', async () => {
    const { protect, answers } = await openGuard();
    const request = post('{"word":"fine"}');
    expect(await protect(request)).toBeUndefined();
    expect([await request.json(), answers]).toEqual([{ word: 'fine' }, []]);
    expect((await protect(post(JSON.stringify({ word: ATTACK })))).status).toBe(403);
  });

  it('guards a route', async () => {
    const { ward } = await openGuard();
    await ward.ban('user:1', { actor: 'ops' });
    const members = routeGuard(ward, { subject: (_request, { user }) => `user:${user}` });
    expect([(await members(get('/'), { user: 1 })).status, await members(get('/'), { user: 2 })]).toEqual([
      403,
      undefined,
    ]);
  });
});

describe('a wrapped handler', () => {
  it('gets the very same arguments, and may give no answer', async () => {
    const { protect, answers } = await openGuard();
    const [handler, request, server] = [vi.fn(), post('{}'), {}];
    expect(await protect.wrap(handler)(request, server)).toBeUndefined();
    expect(handler.mock.calls[0][0]).toBe(request);
    expect(handler.mock.calls[0][1]).toBe(server);
    expect(answers).toEqual([]);
  });

  it('throws its own error', async () => {
    const error = new Error('broken');
    await expect((await openGuard()).protect.wrap(() => Promise.reject(error))(get('/'))).rejects.toBe(error);
  });

  it('must be a function', async () => {
    const { protect } = await openGuard();
    expect(() => protect.wrap({ fetch() {} })).toThrow(InputError);
  });
});

it('sends the notice when respond gives no Response', async () => {
  const { protect, warnings } = await openGuard({ peer: () => SCANNER, respond() {} });
  expect((await protect(get('/.env'))).status).toBe(403);
  expect(warnings).toMatchObject([{ code: 'listener_failed' }]);
});

describe('a body', () => {
  it.each([
    ['used', (request) => request.text()],
    ['locked', (request) => request.body.getReader()],
  ])('that is already %s is said to be uninspected', async (_how, take) => {
    const { protect, decisions } = await openGuard();
    const request = post('{}');
    await take(request);
    expect(await protect(request)).toBeUndefined();
    expect(decisions).toMatchObject([{ uninspected: ['body:parsed'] }]);
  });

  it('without end is read no further than the limit, and can still be cancelled by the app', async () => {
    const { protect } = await openGuard();
    const pull = vi.fn((controller) => controller.enqueue(Buffer.alloc(64 * 1024, ' ')));
    const cancel = vi.fn();
    const request = post(new ReadableStream({ pull, cancel }));
    await protect(request);
    await new Promise(setImmediate);
    expect(pull.mock.calls.length).toBeLessThan(8);
    await request.body.cancel();
    expect(cancel).toHaveBeenCalledOnce();
  });

  it('that fails gives the app its error', async () => {
    const { protect, decisions } = await openGuard();
    const request = post(new ReadableStream({ pull: (controller) => controller.error(new Error('reset')) }));
    await protect(request);
    expect(decisions).toMatchObject([{ uninspected: ['body:timeout'] }]);
    await expect(request.text()).rejects.toThrow('reset');
  });

  it('outlasts a garbage collection', async () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const request = post('{"word":"fine"}');
    await (await openGuard()).protect(request);
    for (let round = 0; round < 3; round++) await new Promise(setImmediate).then(() => collect());
    expect(await request.json()).toEqual({ word: 'fine' });
  });
});
