import { expect, it } from 'vitest';
import { openApi } from './api.ts';

const SERVICE = { as: 'service' };

it('gives a standing to whoever may check, and names what is wrong with a request', async () => {
  const { ward, call } = await openApi();
  await ward.report('ip:2001:db8::1', { type: 'probe', points: 5 });
  const path = `GET /subjects/${encodeURIComponent('ip:2001:db8::/64')}/standing`;
  expect(await call(path, undefined, SERVICE)).toMatchObject({ status: 200, json: { score: 5 } });
  expect(await call(`${path}?trak=1`, undefined, { as: null })).toMatchObject({ status: 401 });
  expect(await call(`${path}?trak=1`)).toMatchObject({ status: 422, json: { field: 'trak' } });
  expect(await call('GET /subjects/bob/standing')).toMatchObject({ status: 422, json: { field: 'subject' } });
});

it.each(['user:a/b', 'user:100%', 'user:%2F', 'user:a+b c', 'user:é?#'])('reads %s from a path', async (subject) => {
  const { call } = await openApi();
  expect((await call(`GET /subjects/${encodeURIComponent(subject)}/standing`)).json.subject).toBe(subject);
});

it('reports, bans, releases, undoes and clears, in the name of the credentials, and explains it all', async () => {
  const { ward, call, clock } = await openApi();
  const moderator = { as: 'moderator', name: 'first moderator' };
  const signals = [
    { type: 'spam', points: 15, evidence: { post: 9 }, id: 'e1' },
    { type: 'abuse', severity: 'hard' },
  ];
  expect((await call('POST /signals', { subject: 'user:1', signals }, SERVICE)).json.score).toBe(55);
  const banned = await call('POST /subjects/user:1/ban', { duration: '2m', reason: 'fraud' }, moderator);
  expect(banned.json.verdict).toMatchObject({ actor: 'first moderator', expiresAt: clock() + 120_000 });
  expect((await call('POST /subjects/user:1/release', { bans: true }, moderator)).json.banned).toBe(false);

  const undo = { detector: 'abuse', from: '2026-01-01' };
  expect((await call('POST /undo', { ...undo, dryRun: true })).json).toMatchObject({ dryRun: true, signals: 1 });
  expect((await call('POST /undo', undo)).json.subjects).toMatchObject([{ after: { score: 15 } }]);
  expect((await call('POST /subjects/user:1/reassess', undefined, moderator)).json.score).toBe(15);
  expect((await call('GET /stats?top=1')).json.top).toMatchObject([{ subject: 'user:1' }]);
  expect((await call('POST /subjects/user:1/clear', undefined, moderator)).json.score).toBe(0);

  const { json } = await call('GET /subjects/user:1/explain?limit=50');
  expect(json).toEqual(await ward.explain('user:1', { limit: 50 }));
  expect(new Set(json.history.map(({ kind }) => kind)).size).toBe(6);
});

it("counts a hit against its source, and runs the host's detectors", async () => {
  const { ward, call } = await openApi();
  const hit = await call('POST /hits', { subject: 'user:1', label: 'login', source: 'ip:203.0.113.9' }, SERVICE);
  expect(hit.json).toMatchObject({ subject: 'ip:203.0.113.9', track: 'http' });
  ward.addDetector('large', ({ context }) => ({ type: 'large_order', points: context.amount }));
  expect((await call('POST /detections', { subject: 'user:1', context: { amount: 12 } }, SERVICE)).json.score).toBe(12);
});

it('the policy sets the limit on a body', async () => {
  const { call } = await openApi({ policy: { limits: { apiBodyBytes: 2000 } } });
  const bodyOf = (length) => JSON.stringify({ text: 'hi' }).padEnd(length);
  expect(await call('POST /ai/redact', bodyOf(2000))).toMatchObject({ status: 200 });
  expect(await call('POST /ai/redact', bodyOf(2001))).toMatchObject({ status: 413, json: { field: 'body' } });
});
