import { expect, it } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { IDEMPOTENCY_KEYS, KEPT_ANSWERS } from '../../src/engine/idempotency/tables.ts';
import { tempStore } from '../support/temp.ts';
import { testClock } from '../support/ward.ts';
import { openApi } from './api.ts';

const SPAM = { subject: 'user:1', signals: [{ type: 'spam', points: 5, decay: 'none' }] };
const keyed = (key, more) => ({ headers: { 'idempotency-key': key }, ...more });
const problem = (status, code) => ({ status, json: { code, field: 'Idempotency-Key' } });

async function stored(ward) {
  const { store } = runtimeOf(ward).engine;
  return [...(await store.find(IDEMPOTENCY_KEYS)), ...(await store.find(KEPT_ANSWERS))];
}

/** Makes `POST /detections` wait until the test lets it go on. */
function stall(ward) {
  const stalled = {};
  stalled.begun = new Promise((begin) =>
    ward.addDetector('slow', () => new Promise((end) => begin(Object.assign(stalled, { end })))),
  );
  return stalled;
}

it('gives a repeat the first answer, in another process too, and does nothing again', async () => {
  const options = { store: tempStore(), clock: testClock() };
  const [one, other] = [await openApi(options), await openApi(options)];
  const first = await one.call('POST /cases', { subject: 'user:1', reason: 'spam' }, keyed('k'));
  const again = await other.call('POST /cases', { reason: 'spam', subject: 'user:1' }, keyed('k'));
  expect(first.status).toBe(201);
  expect(again).toMatchObject({ status: 201, json: first.json });
  expect([first, again].map(({ headers }) => headers.get('idempotent-replayed'))).toEqual([null, 'true']);
  const { json: trail } = await one.call('GET /audit-trail');
  expect(trail.items.map(({ action }) => action)).toEqual(['openCase']);
});

it('counts once however many repeats race, from two processes', async () => {
  const options = { store: tempStore(), clock: testClock() };
  const apis = [await openApi(options), await openApi(options)];
  const answers = await Promise.all(
    Array.from({ length: 12 }, (_, index) => apis[index % 2].call('POST /signals', SPAM, keyed('k'))),
  );
  for (const { json } of answers) expect(json.score ?? json.code).toBeOneOf([5, 'key_in_flight']);
  expect((await apis[0].ward.standing('user:1')).score).toBe(5);
});

it('refuses a key for another request, keeps principals apart, and forgets it after a day', async () => {
  const { call, clock, ward } = await openApi();
  await call('POST /signals', SPAM, keyed('k'));
  const reused = problem(422, 'key_reused');
  expect(await call('POST /signals', { ...SPAM, subject: 'user:2' }, keyed('k'))).toMatchObject(reused);
  expect(await call('POST /hits', { subject: 'user:1' }, keyed('k'))).toMatchObject(reused);
  expect(await call('POST /signals', SPAM, keyed('k', { name: 'another' }))).toMatchObject({ json: { score: 10 } });
  clock.pass('23h');
  expect(await call('POST /signals', SPAM, keyed('k'))).toMatchObject({ json: { score: 5 } });
  clock.pass('1h');
  expect(await call('POST /signals', SPAM, keyed('k'))).toMatchObject({ json: { score: 15 } });
  clock.pass('25h');
  await ward.upkeep();
  expect(await stored(ward)).toEqual([]);
});

it('says that the first request is in flight, and later that its outcome is unknown', async () => {
  const { call, ward, clock } = await openApi();
  const stalled = stall(ward);
  const detect = () => call('POST /detections', { subject: 'user:1' }, keyed('k'));
  const first = detect();
  await stalled.begun;
  const during = await detect();
  expect(during).toMatchObject(problem(409, 'key_in_flight'));
  expect(during.headers.get('retry-after')).toBe('1');
  clock.pass('5m');
  expect(await detect()).toMatchObject(problem(409, 'outcome_unknown'));
  stalled.end({ type: 'spam', points: 7 });
  expect((await detect().then(() => first)).json.score).toBe(7);
  expect((await detect()).json.score).toBe(7);
});

it('does not use up a key on a refusal, and refuses a malformed key', async () => {
  const { call } = await openApi();
  expect((await call('POST /signals', { ...SPAM, track: 'nope' }, keyed('k'))).json.field).toBe('track');
  expect((await call('POST /signals', SPAM, keyed('k'))).json.score).toBe(5);
  for (const key of ['', 'k'.repeat(256), 'é'])
    expect(await call('POST /signals', SPAM, keyed(key))).toMatchObject(problem(400, 'invalid_input'));
});

it('never stores a secret or a prompt, and still does not repeat the write', async () => {
  const { call, ward } = await openApi();
  const requests = [
    ['POST /tokens', { name: 'shop', role: 'service' }],
    ['POST /ai/conversations/c1/prompt', { text: 'my private question' }],
  ];
  for (const [line, body] of requests) {
    expect((await call(line, body, keyed(line))).response.ok).toBe(true);
    expect(await call(line, body, keyed(line))).toMatchObject(problem(409, 'already_done'));
  }
  expect((await stored(ward)).map(({ pieces }) => pieces)).toEqual([0, 0]);
});

it("erases a subject's part of every answer, and a late repeat does not bring them back", async () => {
  const { call, ward } = await openApi();
  await ward.flags.flag('post:marked', { owner: 'user:marked' });
  const ids = [];
  for (const subject of ['user:marked', 'user:2']) {
    await ward.report(subject, { type: 'spam', evidence: { text: `words of ${subject.slice(5)}` } });
    ids.push((await ward.cases.open(subject, { actor: 'ops', reason: 'in league with user:marked' })).id);
  }
  const requests = [
    ['POST /signals', { ...SPAM, subject: 'user:marked' }],
    ['POST /cases/decisions', { ids, outcome: 'dismiss' }],
    ['POST /flags/post:marked/decision', { outcome: 'confirm' }],
  ];
  for (const [line, body] of requests) {
    const first = await call(line, body, keyed(line));
    expect((await call(line, body, keyed(line))).json).toEqual(first.json);
  }
  expect(JSON.stringify(await stored(ward))).toContain('words of marked');

  const erase = () => call('POST /subjects/user:marked/erase', {}, keyed('erase'));
  expect((await erase()).json).toEqual((await erase()).json);
  expect(JSON.stringify(await stored(ward))).not.toContain('marked');
  for (const [line, body] of requests)
    expect(await call(line, body, keyed(line))).toMatchObject(problem(409, 'already_done'));
  expect((await ward.privacy.export('user:marked')).records).toEqual({});
});

it('keeps no answer about anybody from a write that an erasure overtook', async () => {
  const { call, ward } = await openApi();
  const stalled = stall(ward);
  const first = call('POST /detections', { subject: 'user:marked' }, keyed('k'));
  await stalled.begun;
  await ward.erase('user:marked', { actor: 'ops' });
  stalled.end();
  expect((await first).status).toBe(200);
  expect(await stored(ward)).toMatchObject([{ status: 200, pieces: 0 }]);
});
