import { describe, expect, it, vi } from 'vitest';
import { InputError } from '../../src/index.ts';
import { SCANNER, VISITOR } from '../support/site.ts';
import { answerTo, EASY, earnPass, NAVIGATION } from '../support/solve.ts';
import { openWard } from '../support/ward.ts';
import { FORM_TYPE, FRAMEWORKS, openSite } from './sites.ts';

describe.each(FRAMEWORKS)('%s', (_name, framework) => {
  const open = (options) => openSite(framework, options);

  it('lets a clean request through, and tells onDecision once', async () => {
    const onDecision = vi.fn();
    const { from, warnings } = await open({ guardOptions: { onDecision } });
    expect(await from(VISITOR).send('/hello?q=shoes')).toMatchObject({ status: 200, text: 'Hello' });
    expect(onDecision.mock.calls).toHaveLength(1);
    const [decision, request] = onDecision.mock.calls[0];
    expect(decision).toMatchObject({ action: 'allow', uninspected: [] });
    expect((request.req ?? request).url).toContain('?q=shoes');
    expect(warnings).toEqual([]);
  });

  it('refuses a hard finding and bans its address alone, until Retry-After', async () => {
    const { from, clock, answers } = await open();
    expect(await from(SCANNER).status('/.env')).toBe(403);
    clock.pass('1m');
    expect(await from(SCANNER).send('/hello')).toMatchObject({
      status: 403,
      headers: { 'retry-after': '240', 'cache-control': 'no-store', 'content-type': 'text/plain; charset=utf-8' },
      text: expect.stringContaining('240 seconds'),
    });
    expect(await from(SCANNER).send('/hello', { method: 'HEAD' })).toMatchObject({ status: 403, text: '' });
    expect(await from(VISITOR).status()).toBe(200);
    clock.pass('4m');
    expect(await from(SCANNER).status()).toBe(200);
    expect(answers).toEqual([]);
  });

  it('judges the URL as it was sent, where the server keeps that', async () => {
    const { from, decisions, ward } = await open();
    await from(SCANNER).send('/static/../../../../etc/passwd/../../hello');
    await from(VISITOR).send('/hello?file=../../../../etc/passwd');
    await ward.flush();
    expect((await ward.standing(`ip:${SCANNER}`)).score > 0).toBe(!framework.hasOnlyRequest);
    expect(decisions[1].action).toBe('refuse');
  });

  it('follows the allow and deny lists', async () => {
    const { from, ward } = await open();
    await ward.lists.add('allow', SCANNER, { actor: 'ops' });
    await ward.lists.add('deny', '198.51.100.0/24', { actor: 'ops' });
    expect([await from(SCANNER).status('/.env'), await from(VISITOR).status()]).toEqual([404, 403]);
  });

  it('believes only what a trusted proxy says of the client', async () => {
    const behind = await open();
    await behind.from(`${VISITOR}, ${SCANNER}`).status('/.env');
    expect([await behind.from(VISITOR).status(), await behind.from(SCANNER).status()]).toEqual([200, 403]);

    const direct = await open({ trustProxy: [] });
    expect([await direct.from(SCANNER).status('/.env'), await direct.from(SCANNER).status()]).toEqual([403, 200]);
    expect(direct.warnings).toMatchObject([{ code: 'proxy_settings' }]);
  });

  it('challenges a probe that the app answers with 404, and bans a second', async () => {
    const scanner = (await open()).from(SCANNER);
    expect([await scanner.status('/wp-login.php'), await scanner.status()]).toEqual([404, 429]);
    await scanner.status('/phpmyadmin/');
    expect(await scanner.status()).toBe(403);
  });

  it('counts missing paths', async () => {
    const { from, ward } = await open({ policy: { http: { detectors: { not_found: { max: 3 } } } } });
    for (const page of [1, 2, 3, 4]) expect(await from(SCANNER).status(`/page-${page}`)).toBe(404);
    await ward.flush();
    expect((await ward.explain(`ip:${SCANNER}`)).history).toContainEqual(
      expect.objectContaining({ type: 'not_found' }),
    );
  });

  it("shows detectors each answer's status and headers once, also when the handler throws", async () => {
    const { from, answers } = await open();
    const client = from(VISITOR);
    expect(await client.status('/deny', { method: 'POST' })).toBe(401);
    expect(await client.status('/throw')).toBe(500);
    expect(await client.status('/hello', { method: 'POST' })).toBe(200);
    expect(answers).toEqual([
      { status: 401, reason: 'password', cookies: ['a=1', 'b=2'] },
      { status: 500 },
      { status: 200 },
    ]);
  });

  it('guards a route by the state of an account, and lets no error through', async () => {
    const { from, ward, warnings } = await open();
    await ward.report('user:spammer', { type: 'spam', points: 50 });
    const as = (user) => from(VISITOR).send('/members', { headers: user && { 'x-user': user } });
    expect(await Promise.all([undefined, 'ann', 'spammer', 'broken'].map(as))).toMatchObject([
      { text: 'Welcome' },
      { text: 'Welcome' },
      { status: 403, text: 'This account may not do that.\n' },
      { status: 500 },
    ]);
    expect(warnings).toMatchObject([{ code: 'guard_failed' }]);
  });

  it('runs the challenge under a prefix, and leaves the rest of the site alone', async () => {
    const { from } = await open({ prefix: '/shop', policy: EASY });
    const client = from(SCANNER);
    expect(await client.status('/shop/wp-login.php')).toBe(404);
    expect(await client.send('/shop/hello', { headers: NAVIGATION })).toMatchObject({
      status: 429,
      headers: { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': expect.any(String) },
    });
    const pass = await earnPass(client, '/shop/hello');
    expect(await client.status('/shop/hello', { headers: { ...pass, 'wardline-answer': 'check' } })).toBe(204);
    expect(await client.send('/shop/hello', { headers: pass })).toMatchObject({ status: 200, text: 'Hello' });
    expect([await client.status('/shop/hello'), await client.status('/outside')]).toEqual([429, 200]);
  });

  it('takes a form through the challenge, on a route for POST alone, and each answer only once', async () => {
    const client = (await open({ policy: EASY })).from(SCANNER);
    await client.status('/wp-login.php');
    const answer = answerTo((await client.post('/parsed', { ...NAVIGATION, ...FORM_TYPE }, 'word=fine')).text);
    const { status, headers } = await client.post('/parsed', answer);
    expect([status, (await client.post('/parsed', answer)).status]).toEqual([204, 403]);
    const cookie = headers['set-cookie'][0].split(';')[0];
    expect((await client.post('/parsed', { ...FORM_TYPE, cookie }, 'word=fine')).text).toBe('fine');
  });

  it('lets respond write the refusal, but not the challenge page', async () => {
    const { from } = await open({ guardOptions: { respond: framework.respond } });
    expect(await from(SCANNER).send('/.env')).toMatchObject({
      status: 403,
      headers: { 'retry-after': '300', 'cache-control': 'no-store' },
      text: '{"rule":"hard_finding"}',
    });
    expect((await from(SCANNER).send('/hello', { headers: NAVIGATION })).text).toContain('data-puzzle');
  });

  it.each([
    ['throw', () => JSON.parse('{')],
    ['reject', () => Promise.reject(new Error('no'))],
  ])('keeps to its decisions when onDecision and respond %s', async (_how, fail) => {
    const { from, warnings } = await open({ guardOptions: { onDecision: fail, respond: fail } });
    expect(await from(VISITOR).status()).toBe(200);
    expect(await from(SCANNER).send('/.env')).toMatchObject({ status: 403, text: expect.stringContaining('blocked') });
    expect(warnings.map(({ code }) => code)).toEqual(Array(3).fill('listener_failed'));
  });

  it('names a mistake in its options at once', async () => {
    const { ward } = await openWard();
    expect(() => framework.guard(ward, { onDecison() {} })).toThrow(/onDecison.*onDecision/s);
    expect(() => framework.guard(ward, { respond: 'no' })).toThrow(InputError);
    expect(() => framework.guard(Promise.resolve(ward))).toThrow(/Await it/);
  });
});
