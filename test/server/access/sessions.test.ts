import { describe, expect, it } from 'vitest';
import { SESSIONS } from '../../../src/access/tables.ts';
import { createAdmin } from '../../../src/server/index.ts';
import { ADMIN_TOKEN, ORIGIN, openAdmin, PASSWORD, secretOf } from './support.ts';

const settled = () => new Promise((resolve) => setTimeout(resolve, 5));
const BAN = ['POST /subjects/user:9/ban', { reason: 'fraud' }];

describe('first set-up', () => {
  it('makes one admin, however many links and tries there are', async () => {
    const { admin, browser, root, everythingStored } = await openAdmin();
    const [first, second] = [await admin.setUpLink(), await admin.setUpLink()];
    expect(first.url).toMatch(/^\/#\/setup\?token=[\w-]{43}$/);
    const setUp = (token, name, password = PASSWORD) => browser()('POST /setup', { token, name, password });
    expect(await setUp('guess', 'ops')).toMatchObject({ status: 401, json: { field: 'token' } });
    expect(await browser()('POST /session', { token: secretOf(first) })).toMatchObject({ status: 401 });
    for (const weak of ['short', 'aaaaaaaaaaaaaaaa', 'opsopsopsops1'])
      expect(await setUp(secretOf(first), 'ops', weak)).toMatchObject({ status: 422, json: { field: 'password' } });

    const both = await Promise.all([setUp(secretOf(first), 'Ops'), setUp(secretOf(second), 'other')]);
    expect(both.map(({ status }) => status).sort()).toEqual([201, 409]);
    expect((await root('GET /users')).json.items).toMatchObject([{ role: 'admin', hasPassword: true }]);
    expect(await setUp(secretOf(second), 'late')).toMatchObject({ status: 401 });
    expect(await admin.setUpLink()).toBeNull();
    expect(await everythingStored()).not.toContain(PASSWORD);
  });

  it('takes no sign-in link, and no link after a day', async () => {
    const { admin, browser, clock } = await openAdmin();
    const body = { name: 'ops', password: PASSWORD };
    const signIn = secretOf(await admin.signInLink('reader', { role: 'viewer' }));
    const setUp = secretOf(await admin.setUpLink());
    expect(await browser()('POST /setup', { ...body, token: signIn })).toMatchObject({ status: 401 });
    clock.pass('1d');
    expect(await browser()('POST /setup', { ...body, token: setUp })).toMatchObject({ status: 401 });
    expect(await browser()('POST /session', { token: signIn })).toMatchObject({ status: 401 });
  });
});

describe('a session', () => {
  it('comes from a link once, sets a password, and ends the others when that changes', async () => {
    const { admin, browser, everythingStored } = await openAdmin();
    const stale = secretOf(await admin.signInLink('ops', { role: 'viewer' }));
    const token = secretOf(await admin.signInLink('ops'));
    expect(await everythingStored()).not.toContain(token);
    const [desk, phone] = [browser(), browser()];
    expect(await desk('POST /session', { token: stale })).toMatchObject({ status: 401 });
    expect((await desk('POST /session', { token })).json).toMatchObject({ name: 'ops', canResetPassword: true });
    expect(await phone('POST /session', { token })).toMatchObject({ status: 401 });
    expect(await everythingStored()).not.toContain(desk.jar.get('wardline_session'));

    expect((await desk('PUT /session/password', { password: PASSWORD })).json.canResetPassword).toBe(false);
    expect(await phone('POST /session', { name: ' OPS', password: PASSWORD })).toMatchObject({ status: 200 });
    const password = 'quite another phrase';
    expect((await desk('PUT /session/password', { password })).json.field).toBe('currentPassword');
    expect(await desk('PUT /session/password', { currentPassword: PASSWORD, password })).toMatchObject({ status: 200 });
    expect([(await desk('GET /session')).status, (await phone('GET /session')).status]).toEqual([200, 401]);
  });

  it('ends on sign-out, even for a copy of its cookie', async () => {
    const { signedIn, browser } = await openAdmin();
    const call = await signedIn('ops', 'viewer');
    const copy = browser({ cookies: Object.fromEntries(call.jar) });
    expect(await copy('GET /session')).toMatchObject({ status: 200 });
    expect((await call('DELETE /session')).headers.get('set-cookie')).toContain('Max-Age=0');
    expect(await copy('GET /session')).toMatchObject({ status: 401 });
  });

  it('ends after two idle hours, and after twelve in any case', async () => {
    const { signedIn, clock, ward, engine } = await openAdmin();
    const [busy, idle] = [await signedIn('busy', 'viewer'), await signedIn('idle', 'viewer')];
    for (let hour = 1; hour <= 12; hour++) {
      clock.pass('1h');
      expect((await busy('GET /session')).status, `hour ${hour}`).toBe(hour < 12 ? 200 : 401);
      if (hour === 2) expect(await idle('GET /session')).toMatchObject({ status: 401 });
      await settled();
    }
    await ward.upkeep();
    expect(await engine.store.count(SESSIONS)).toBe(1);
  });

  it("that the first admin's token opened ends when that token changes", async () => {
    const { ward, browser } = await openAdmin();
    const call = browser();
    expect((await call('POST /session', { token: ADMIN_TOKEN })).json).toMatchObject({ role: 'admin', user: null });
    expect(await call('PUT /session/password', { password: PASSWORD })).toMatchObject({ status: 409 });
    const headers = { cookie: `wardline_session=${call.jar.get('wardline_session')}` };
    const statusWith = async (adminToken) =>
      (await createAdmin(ward, { adminToken }).fetch(new Request(`${ORIGIN}/api/v1/session`, { headers }))).status;
    expect(await Promise.all([ADMIN_TOKEN, `${ADMIN_TOKEN}2`, undefined].map(statusWith))).toEqual([200, 401, 401]);
  });

  it.each([
    ['on plain http', {}, {}, 'Path=/; Max-Age=43200; HttpOnly; SameSite=Strict'],
    ['under a prefix', { prefix: '/ops/ward' }, {}, 'Path=/ops/ward; Max-Age=43200; HttpOnly; SameSite=Strict'],
    ['on the word of a stranger', {}, { 'x-forwarded-proto': 'https' }, 'SameSite=Strict'],
    [
      'behind a trusted proxy',
      { ward: { trustProxy: ['198.51.100.7'] } },
      { 'x-forwarded-proto': 'https' },
      '; Secure',
    ],
    ['by its Forwarded', { ward: { trustProxy: ['198.51.100.7'] } }, { forwarded: 'for=x;proto=https' }, '; Secure'],
    [
      'at a public URL',
      { publicUrl: 'https://example.com/w/' },
      {},
      'Path=/w; Max-Age=43200; HttpOnly; SameSite=Strict; Secure',
    ],
  ])('has the right cookie %s', async (_where, options, headers, ending) => {
    const { send } = await openAdmin(options);
    const answer = await send('POST /session', { token: ADMIN_TOKEN }, { headers });
    expect(answer.headers.get('set-cookie').slice(-ending.length)).toBe(ending);
  });
});

describe('a forged write', () => {
  const FORGERIES = [
    { 'x-csrf-token': undefined },
    { 'x-csrf-token': 'guess' },
    { origin: 'http://elsewhere.test' },
    { origin: 'http://wardline.test:8080' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
    { 'x-csrf-token': undefined, origin: undefined },
  ];

  async function expectRefused(call, ward, more = []) {
    for (const headers of [...FORGERIES, ...more])
      expect(await call(...BAN, { headers }), JSON.stringify(headers)).toMatchObject({
        json: { code: 'forged_request' },
      });
    expect(await ward.standing('user:9')).toMatchObject({ banned: false });
    expect(await call(...BAN)).toMatchObject({ status: 200 });
  }

  it("is refused, also with another session's token", async () => {
    const { signedIn, ward } = await openAdmin();
    const { csrfToken } = (await (await signedIn('other', 'viewer'))('GET /session')).json;
    await expectRefused(await signedIn('ops', 'moderator'), ward, [{ 'x-csrf-token': csrfToken }]);
  });

  it("is refused where the host's cookie signs people in", async () => {
    const authenticate = ({ headers }) => headers.get('cookie') === 'sid=1' && { name: 'user:1', role: 'moderator' };
    const { browser, ward } = await openAdmin({ authenticate });
    const call = browser({ cookies: { sid: '1' } });
    expect((await call('GET /session')).json).toMatchObject({ name: 'user:1', via: 'host' });
    await expectRefused(call, ward, [{ authorization: 'Bearer any', 'x-csrf-token': undefined }]);
  });

  it('cannot sign a browser in', async () => {
    const { browser } = await openAdmin();
    const call = browser({ headers: { origin: 'http://elsewhere.test' } });
    expect(await call('POST /session', { token: ADMIN_TOKEN })).toMatchObject({ status: 403 });
  });
});

it.each([
  ['throws', () => Promise.reject(new Error('directory is down'))],
  ['gives an unknown role', () => ({ name: 'x', role: 'root' })],
  ['gives no name', () => true],
])("lets nobody in when the host's authentication %s", async (_how, authenticate) => {
  const { send, root, warnings } = await openAdmin({ authenticate });
  expect(await send('GET /session')).toMatchObject({ status: 500, json: { code: 'authentication_failed' } });
  expect(warnings).toMatchObject([{ code: 'guard_failed' }]);
  expect(await root('GET /session')).toMatchObject({ status: 200 });
});
