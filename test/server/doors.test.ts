import { describe, expect, it } from 'vitest';
import { openApi, pagesOf } from './api.ts';

const SERVICE = { as: 'service' };
const BROWSER = {
  Host: 'shop.example',
  'User-Agent': 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0',
  Accept: 'text/html',
  'Accept-Language': 'en',
  'Accept-Encoding': 'gzip',
};

describe('activity', () => {
  const activity = {
    rules: { removed: { on: 'post.removed', subject: 'actor', points: 4 } },
    context: { keep: ['address', 'software'] },
  };

  it('scores events, with the client behind a trusted proxy, and shows what they left', async () => {
    const { call } = await openApi({ policy: { activity }, trustProxy: ['10.0.0.1'] });
    const request = { peer: '10.0.0.1', headers: { ...BROWSER, 'X-Forwarded-For': '203.0.113.9' } };
    const emit = async (user, id) =>
      (await call('POST /events', { event: 'post.removed', payload: { actor: { id: user } }, id, request }, SERVICE))
        .json;
    for (const id of ['a', 'b', 'c']) expect(await emit(1, id)).toEqual({ outcome: 'recorded' });
    expect(await emit(1, 'a')).toEqual({ outcome: 'repeat' });
    await emit(2, 'a');
    expect((await call('POST /events', { event: 'other' })).json).toMatchObject({ outcome: 'skipped', why: 'no_rule' });

    const context = { address: '203.0.113.9', browser: expect.stringContaining('Firefox') };
    expect(await pagesOf(call, '/subjects/user:1/footprints')).toMatchObject([{ context }, { context }, { context }]);
    expect((await call('GET /subjects/user:1/related')).json.accounts).toMatchObject([{ subject: 'user:2' }]);
    expect((await call('GET /events/counts')).json).toEqual({ recorded: 4, repeats: 1, skipped: { no_rule: 1 } });
    const reputation = async (who) => (await call('GET /subjects/user:1/reputation', undefined, who)).json;
    expect(await reputation({ as: 'viewer' })).toMatchObject({ points: 12, latest: { context } });
    expect(await reputation(SERVICE)).toMatchObject({ points: 12, latest: null });
  });

  it('makes a second post wait at the flood gate', async () => {
    const { call } = await openApi({ policy: { activity: { flood: {} } } });
    const admit = async () => (await call('POST /subjects/user:1/admit-post', undefined, SERVICE)).json.allowed;
    expect([await admit(), await admit()]).toEqual([true, false]);
  });

  it('issues form fields, and scores a filled trap unless another site sent it', async () => {
    const { call, ward, clock } = await openApi();
    const { json: issued } = await call('POST /forms/signup/fields', {}, SERVICE);
    const check = async (fields, site) => {
      const request = { method: 'POST', peer: '203.0.113.9', headers: { 'Sec-Fetch-Site': site } };
      const submission = { ...issued.fields, ...fields };
      return (await call('POST /forms/signup/check', { submission, request }, SERVICE)).json;
    };
    expect(await check({}, 'same-origin')).toMatchObject({ ok: false, reason: 'too_fast', retry: {} });
    clock.pass('1m');
    expect(await check({}, 'same-origin')).toEqual({ ok: true, reason: null });
    expect((await check({ guardian_blank: 'x' }, 'cross-site')).reason).toBe('trap_filled');
    expect((await ward.standing('ip:203.0.113.9')).score).toBe(0);
    await check({ guardian_blank: 'x' }, 'same-origin');
    expect((await ward.standing('ip:203.0.113.9')).score).toBeGreaterThan(0);
  });
});

describe('requests', () => {
  const visit = { method: 'GET', url: '/', headers: BROWSER, peer: '203.0.113.9' };

  async function guarded() {
    const api = await openApi();
    return {
      ...api,
      check: async (more) => (await api.call('POST /requests/check', { ...visit, ...more }, SERVICE)).json,
    };
  }

  it('lets a visitor through, and refuses an attack in a body and puts it on the account', async () => {
    const { check, ward } = await guarded();
    expect(await check()).toMatchObject({ decision: { action: 'allow' }, reply: null });
    const attack = await check({
      method: 'POST',
      headers: { 'User-Agent': 'curl/8.5.0', 'Content-Type': 'application/x-www-form-urlencoded' },
      bodyBase64: btoa("id=1' UNION SELECT username, password FROM users-- "),
      subject: 'user:1',
    });
    expect(attack).toMatchObject({ decision: { action: 'refuse' }, reply: { status: 403 } });
    await ward.flush();
    expect((await ward.standing('ip:203.0.113.9')).banned).toBe(true);
    expect((await ward.standing('user:1', { track: 'http' })).score).toBeGreaterThan(0);
  });

  it("confirms a probe by the app's 404, then gives the challenge's page and takes its answers", async () => {
    const { check, call } = await guarded();
    const probe = { ...visit, url: '/wp-login.php' };
    expect((await check(probe)).reply).toBeNull();
    expect((await call('POST /requests/answered', { ...probe, status: 404 }, SERVICE)).status).toBe(202);
    expect(await check()).toMatchObject({
      decision: { action: 'challenge' },
      reply: { status: 429, headers: { 'content-type': 'text/html; charset=utf-8' } },
    });
    const answered = await check({ headers: { ...BROWSER, 'Wardline-Answer': 'wrong' } });
    expect(answered).toMatchObject({ decision: null, reply: { headers: { 'wardline-challenge': 'failed' } } });
  });
});
