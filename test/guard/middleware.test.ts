import { once } from 'node:events';
import { request } from 'node:http';
import connect from 'connect';
import { describe, expect, it } from 'vitest';
import { guard } from '../../src/adapters/node.ts';
import { FRAMEWORKS, only, openSite, SCANNER, serve, VISITOR } from '../support/site.ts';
import { openWard } from '../support/ward.ts';

const FAILURES = {
  throws() {
    throw new Error('broken');
  },
  rejects: () => Promise.reject(new Error('broken')),
};

describe.each(Object.keys(FRAMEWORKS))('on %s', (framework) => {
  it('stops a scanner, serves a visitor, and lets the ban run out', async () => {
    const { from, clock, reached } = await openSite({ framework });
    const refusal = await from(SCANNER).send('/.env');
    expect(refusal).toMatchObject({ status: 403, headers: { 'retry-after': '300', 'cache-control': 'no-store' } });
    expect(refusal.text).toBe('Requests from your network are blocked for a while. Please try again in 300 seconds.\n');
    expect(await from(VISITOR).send('/about')).toMatchObject({ status: 200, text: 'Hello' });
    clock.pass(298_500);
    expect(await from(SCANNER).send()).toMatchObject({ status: 403, headers: { 'retry-after': '2' } });
    expect(reached).toEqual(['/about']);
    clock.pass(1500);
    expect(await from(SCANNER).status()).toBe(200);
  });

  it('answers a challenged client with 429 and plain text, whatever it asks for', async () => {
    const { from } = await openSite({ framework, app: only('/site.css', '/api/me') });
    await from(SCANNER).send('/wp-login.php');
    const headers = { 'retry-after': '600', 'content-type': 'text/plain; charset=utf-8' };
    for (const path of ['/site.css', '/api/me'])
      expect(await from(SCANNER).send(path)).toMatchObject({ status: 429, headers });
  });

  it('leaves the body for the app and adds nothing to its answer', async () => {
    const { from } = await openSite({ framework, app: (req, res) => req.pipe(res) });
    const body = 'x'.repeat(300_000);
    const { text, headers } = await from(VISITOR).send('/echo', { method: 'POST', body });
    expect(text).toBe(body);
    expect(Object.keys(headers).sort()).toEqual(['connection', 'date', 'keep-alive', 'transfer-encoding']);
  });

  it.each(Object.entries(FAILURES))('keeps its decisions when onDecision %s', async (_how, onDecision) => {
    const { from, warnings } = await openSite({ framework, guardOptions: { onDecision } });
    expect(await from(SCANNER).statuses(['/', '/.env'])).toEqual([200, 403]);
    expect(warnings[0]).toMatchObject({ code: 'listener_failed', message: 'onDecision failed: broken' });
  });

  it.each(Object.entries(FAILURES))('sends its own notice when respond %s', async (_how, fail) => {
    const respond = (_decision, _req, res) => {
      res.statusCode = 200;
      res.setHeader('content-length', 2).setHeader('content-encoding', 'gzip').setHeader('cache-control', 'public');
      return fail();
    };
    const { from, warnings } = await openSite({ framework, guardOptions: { respond } });
    const { status, text, headers } = await from(SCANNER).send('/.env');
    expect([status, headers['content-encoding'], headers['cache-control']]).toEqual([403, undefined, 'no-store']);
    expect(text).toContain('blocked for a while');
    expect(warnings).toMatchObject([{ code: 'listener_failed', message: 'respond failed: broken' }]);
  });
});

it('lets respond answer, in its own time, with the status already set', async () => {
  const respond = async ({ rule }, _req, res) => res.end(await rule);
  const { from } = await openSite({ guardOptions: { respond } });
  const expected = { status: 403, text: 'hard_finding', headers: { 'retry-after': '300' } };
  expect(await from(SCANNER).send('/.env')).toMatchObject(expected);
});

it('cuts off an answer that respond began and could not finish', async () => {
  const respond = (_decision, _req, res) => {
    res.writeHead(403, { 'content-length': 100 }).write('half');
    FAILURES.throws();
  };
  const { from, server } = await openSite({ guardOptions: { respond } });
  server.keepAliveTimeout = 0;
  await expect(from(SCANNER).send('/.env')).rejects.toMatchObject({ code: 'ECONNRESET' });
  expect(await from(VISITOR).status()).toBe(200);
});

it('learns from an answer whose client hung up after reading the status', async () => {
  const { server, target, signalsOf } = await openSite({ app: (_req, res) => res.writeHead(404).write('Not') });
  const closed = once(server, 'request').then(([, res]) => once(res, 'close'));
  const probe = request({ ...target, path: '/wp-login.php', headers: { 'x-forwarded-for': SCANNER } }).end();
  await once(probe, 'response');
  probe.destroy();
  await closed;
  expect(await signalsOf(SCANNER)).toEqual(['probe']);
});

it("judges the whole path under a Connect mount, and learns from Connect's own 404", async () => {
  const policy = { http: { detectors: { trap: { paths: ['/shop/hidden'] } } } };
  const { ward } = await openWard({ policy, trustProxy: 'loopback' });
  const { send } = await serve(connect().use('/shop', guard(ward)));
  const status = async (address, path) => (await send(path, { headers: { 'x-forwarded-for': address } })).status;
  expect(await status(SCANNER, '/shop/hidden')).toBe(403);
  expect([await status(VISITOR, '/shop/wp-login.php'), await status(VISITOR, '/shop')]).toEqual([404, 429]);
});

it('gives no Retry-After for a permanent ban, and keeps its reason private', async () => {
  const { from, ward, decisions } = await openSite();
  await ward.ban(`ip:${SCANNER}`, { actor: 'ops', reason: 'fraud' });
  const { status, headers, text } = await from(SCANNER).send();
  expect([status, headers['retry-after'], text]).toEqual([403, undefined, 'This request is not allowed.\n']);
  expect(decisions[0].rule).toBe('manual');
});

it('gives as Retry-After the end of the last thing that keeps a client out', async () => {
  const { from, ward } = await openSite();
  const retryAfter = async () => (await from(SCANNER).send()).headers['retry-after'];
  await ward.lists.add('deny', SCANNER, { actor: 'ops', duration: '1m' });
  expect(await retryAfter()).toBe('60');
  await ward.lists.add('deny', '203.0.113.0/24', { actor: 'ops', duration: '2m' });
  expect(await retryAfter()).toBe('120');
  await ward.ban(`ip:${SCANNER}`, { actor: 'ops', duration: '3m' });
  expect(await retryAfter()).toBe('180');
  await ward.setPolicy({ http: { deny: ['203.0.*.*'] } });
  expect(await retryAfter()).toBeUndefined();
});

it.each([
  [undefined, 16_384],
  [{ urlBytes: 256 }, 256],
])('with the limits %j, refuses a URL past %i bytes and holds it against nobody', async (limits, most) => {
  const { from, signalsOf } = await openSite({ policy: { limits } });
  const url = '/?q='.padEnd(most, 'a');
  const text = `The URL is longer than the limit of ${most} bytes.\n`;
  expect(await from(VISITOR).send(`${url}a`)).toMatchObject({ status: 414, text });
  expect(await from(VISITOR).status(url)).toBe(200);
  expect(await signalsOf(VISITOR)).toEqual([]);
});

it('refuses mistaken arguments at once', async () => {
  const { ward } = await openWard();
  expect(() => guard(ward, { respond: 'no' })).toThrow(expect.objectContaining({ field: 'respond' }));
  expect(() => guard(ward, { onDecison() {} })).toThrow(/onDecision/);
  expect(() => guard(Promise.resolve(ward))).toThrow(/createWardline/);
});
