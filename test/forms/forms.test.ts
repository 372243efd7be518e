import { describe, expect, test } from 'vitest';
import { tempStore } from '../support/temp.ts';
import { openWard, testClock } from '../support/ward.ts';

const subject = 'user:1';
const post = (headers = {}, method = 'POST') => ({ method, headers: { host: 'shop.test', ...headers } });

async function issued(options) {
  const { ward, clock } = await openWard(options);
  const { fields } = ward.forms.issue('reply', { subject });
  const check = (body, more) => ward.forms.check('reply', body, { subject, request: post(), ...more });
  const score = async () => (await ward.standing(subject)).score;
  return { ward, clock, fields, check, score };
}

describe('a person', () => {
  test('passes with an object, URLSearchParams or FormData', async () => {
    const { clock, fields, check } = await issued();
    clock.pass('2s');
    const data = new FormData();
    for (const [name, value] of Object.entries(fields)) data.set(name, value);
    for (const body of [{ ...fields, guardian_name: 'Ana' }, new URLSearchParams(fields), data])
      expect(await check(body)).toEqual({ ok: true, reason: null });
  });

  test('who is quick sends it again, and keeps the time already waited', async () => {
    const { clock, fields, check, score } = await issued();
    clock.pass(1500);
    const refusal = await check(fields);
    expect(refusal).toMatchObject({ ok: false, reason: 'too_fast', status: 403, code: 'guardian_exception' });
    clock.pass(500);
    expect((await check(refusal.retry.fields)).ok).toBe(true);
    expect(await score()).toBe(0);
  });

  test('who left the tab open overnight sends it again', async () => {
    const { clock, fields, check, score } = await issued();
    clock.pass('13h');
    const { reason, retry } = await check(fields);
    clock.pass('2s');
    expect([reason, (await check(retry.fields)).ok, await score()]).toEqual(['expired', true, 0]);
  });

  test('is not scored for a token of another form, account or secret', async () => {
    const { ward, clock, check, score } = await issued();
    const { ward: before } = await openWard({ secret: 'the secret of last week' });
    const others = [ward.forms.issue('login', { subject }), ward.forms.issue('reply'), before.forms.issue('reply')];
    clock.pass('5s');
    const results = await Promise.all(others.map(({ fields }) => check(fields)));
    expect(results.map(({ reason }) => reason)).toEqual(['mismatch', 'mismatch', 'expired']);
    expect(await score()).toBe(0);
  });

  test('passes in another process on the same store', async () => {
    const shared = { store: tempStore(), clock: testClock() };
    const [one, other] = [await issued(shared), await issued(shared)];
    shared.clock.pass('5s');
    expect((await other.check(one.fields)).ok).toBe(true);
  });
});

describe('a script', () => {
  const backdated = (token) => token.replace(/\.\w+\./, '.1.');
  test.each([
    ['trap_filled', (fields) => ({ ...fields, guardian_blank: 'buy now' })],
    ['trap_filled', (fields) => ({ ...fields, guardian_blank: ['', 'x'] })],
    ['token_missing', () => ({ text: 'hello' })],
    ['token_missing', () => undefined],
    ['token_forged', (fields) => ({ guardian_token: backdated(fields.guardian_token) })],
    ['token_forged', () => ({ guardian_token: { length: 1 } })],
  ])('is refused and scored for %s', async (reason, bodyOf) => {
    const { clock, fields, check, score } = await issued();
    clock.pass('5s');
    expect(await check(bodyOf(fields))).toMatchObject({ ok: false, reason, status: 403, retry: null });
    expect(await score()).toBe(10);
  });

  test('is scored once in ten minutes', async () => {
    const { clock, check, score } = await issued();
    for (let count = 0; count < 9; count++) await check({});
    clock.pass('10m');
    await check({});
    expect(await score()).toBe(20);
  });

  test('that is not signed in is scored by its address', async () => {
    const { ward } = await openWard({ trustProxy: ['loopback'] });
    const request = { ...post({ 'x-forwarded-for': '203.0.113.9' }), socket: { remoteAddress: '127.0.0.1' } };
    await ward.forms.check('signup', {}, { request });
    expect((await ward.standing('ip:203.0.113.9')).score).toBe(10);
  });
});

describe('who sent it', () => {
  const fetched = (origin) => new Request('https://shop.test/reply', { method: 'POST', headers: { origin } });
  test.each([
    ['another site', 0, post({ 'sec-fetch-site': 'cross-site' })],
    ['a sibling site', 0, post({ 'sec-fetch-site': 'same-site' })],
    ['another site over plain HTTP', 0, post({ origin: 'http://elsewhere.test' })],
    ['a sandboxed frame', 0, post({ origin: 'null' })],
    ['a link on the site', 0, post({ 'sec-fetch-site': 'same-origin' }, 'GET')],
    ['another site, as a Request', 0, fetched('https://elsewhere.test')],
    ['nobody knows where', 0, undefined],
    ['the site', 10, post({ 'sec-fetch-site': 'same-origin' })],
    ['the site, as a Request', 10, fetched('https://shop.test')],
  ])('a bad form from %s is refused and scores %i', async (_, points, request) => {
    const { check, score } = await issued();
    expect((await check({ guardian_blank: 'x' }, { request })).ok).toBe(false);
    expect(await score()).toBe(points);
  });

  test("the subject's own token is proof enough", async () => {
    const { fields, check, score } = await issued();
    await check({ ...fields, guardian_blank: 'x' }, { request: undefined });
    expect(await score()).toBe(10);
  });
});

describe('the policy', () => {
  test.each([
    ['monitor', 'token_missing', [true]],
    ['off', null, []],
  ])('in %s mode lets the form through', async (mode, reason, monitored) => {
    const { ward, check, score } = await issued({ policy: { forms: { mode } } });
    const signals = [];
    ward.on('signal', (signal) => signals.push(signal));
    expect(await check({})).toEqual({ ok: true, reason });
    expect([await score(), signals.map((each) => each.monitored)]).toEqual([0, monitored]);
  });

  test('gives one form its own terms', async () => {
    const { fields, check } = await issued({ policy: { forms: { named: { reply: { minAge: 'none' } } } } });
    expect((await check(fields)).ok).toBe(true);
  });

  test('refuses ages that no form could meet', async () => {
    await expect(openWard({ policy: { forms: { minAge: '1d' } } })).rejects.toThrow(/less than its maxAge/);
  });
});

test("the app's own mistakes are errors, and count against nobody", async () => {
  const { check, score } = await issued();
  await expect(check(Promise.resolve({}))).rejects.toMatchObject({ field: 'submission' });
  await expect(check(new Request('https://shop.test/'))).rejects.toMatchObject({ field: 'submission' });
  await expect(check({}, { request: 'POST' })).rejects.toMatchObject({ field: 'request' });
  expect(await score()).toBe(0);
});
