import { expect, it } from 'vitest';
import { openWard } from '../support/ward.ts';
import { OPS, voidOf } from '../undo/support.ts';

const USER = 'user:1';
const AI = { track: 'ai' };
const signal = (points, more) => ({ type: 'injection', points, decay: 'none', ...more });
const open = (own, others, options) =>
  openWard({ policy: { tracks: { default: { includes: { ai: 0.25 }, ...own }, ...others } }, ...options });
const scoreOf = async (ward, track) => (await ward.standing(USER, { track })).score;

it('counts a share of the points, with their decay, and runs the actions', async () => {
  const calls = [];
  const restrict = { enter: ({ track }) => calls.push(track), leave: () => {} };
  const { ward, clock } = await open({}, { ai: { actions: { restricted: [] } } }, { actions: { restrict } });
  expect(await ward.report(USER, signal(200, { decay: 'linear' }), AI)).toMatchObject({ track: 'ai', score: 200 });
  await ward.flush();
  expect(await ward.standing(USER)).toMatchObject({ score: 50, state: 'restricted' });
  expect(calls).toEqual(['default']);
  clock.pass('15d');
  expect((await ward.reassess(USER)).score).toBe(25);
});

it('carries neither credit, nor a fatal ban, nor a count, nor anything a second step', async () => {
  const rules = { any: { count: 1, within: '1h', outcome: 'challenge', duration: '1h' } };
  const { ward } = await open({ rules }, { market: { includes: { default: 1 } } });
  await ward.report(USER, [signal(-20), signal(100, { severity: 'fatal' })], AI);
  expect(await ward.standing(USER)).toMatchObject({ score: 25, verdict: null });
  expect(await scoreOf(ward, 'market')).toBe(0);
});

it('fires a rule on the score only within atMost', async () => {
  const { ward } = await open({ rules: { high: { score: 50, outcome: 'ban', duration: '1h' } } });
  await ward.report(USER, signal(400, { atMost: 'challenge' }), AI);
  await ward.report(USER, signal(196), AI);
  expect((await ward.standing(USER)).banned).toBe(false);
  await ward.report(USER, signal(4), AI);
  expect((await ward.standing(USER)).verdict.reasons).toContain('injection on the ai track');
});

it.each([
  ['origin', {}, { ai: { mode: 'monitor' } }],
  ['including track', { mode: 'monitor' }, {}],
])('reaches only the shadow when the %s is monitored', async (_, own, others) => {
  const { ward } = await open(own, others);
  await ward.report(USER, signal(200), AI);
  expect(await ward.standing(USER)).toMatchObject({ score: 0, wouldBe: { score: 50 } });
});

it('carries nothing to a track that is off, or to the account track of an address', async () => {
  const { ward } = await open({ mode: 'off' });
  await ward.report(USER, signal(200), AI);
  expect((await ward.explain(USER, AI)).otherTracks).toEqual([]);
  const { ward: other } = await open({ includes: { http: 0.5 } });
  await other.report('ip:203.0.113.9', signal(10));
  expect((await other.explain('ip:203.0.113.9')).otherTracks).toEqual([]);
});

it('keeps ids apart, and takes back the share of a void signal alone', async () => {
  const { ward } = await open();
  await ward.report(USER, signal(7, { id: 'a' }));
  for (const id of ['a', 'a', 'b']) await ward.report(USER, signal(40, { id }), AI);
  expect(await scoreOf(ward)).toBe(27);
  await voidOf(ward, USER, { ids: ['a'] }, 'ai');
  expect(await scoreOf(ward)).toBe(17);
  await voidOf(ward, USER, { ids: ['a', 'b'] });
  expect([await scoreOf(ward), (await ward.reassess(USER)).score]).toEqual([10, 10]);
});

it('follows a clear of the origin, even after the policy has dropped the share', async () => {
  const { ward } = await open();
  await ward.report(USER, signal(7));
  await ward.report(USER, signal(400), AI);
  await ward.setPolicy({});
  await ward.clear(USER, { ...OPS, ...AI });
  expect(await ward.standing(USER)).toMatchObject({ score: 7, state: 'trusted' });
});

it('leaves the origin alone when the including track is cleared', async () => {
  const { ward } = await open();
  await ward.report(USER, signal(400), AI);
  await ward.clear(USER, OPS);
  expect([await scoreOf(ward), await scoreOf(ward, 'ai')]).toEqual([0, 400]);
});

it('explains where points came from, in one timeline within the limit', async () => {
  const { ward, clock } = await open();
  for (const [type, track] of [
    ['first', 'ai'],
    ['second', 'default'],
    ['third', 'http'],
    ['fourth', 'ai'],
  ]) {
    clock.pass('1m');
    await ward.report(USER, signal(4, { type }), { track });
  }
  const { carried, timeline, text } = await ward.explain(USER, { limit: 3 });
  expect(carried).toEqual([{ origin: 'ai', remaining: 2 }]);
  expect(timeline.map(({ track, type }) => `${track} ${type}`)).toEqual(['ai fourth', 'http third', 'default second']);
  expect(text).toContain('1 of 1  fourth (from the ai track, soft');
  expect(text).toContain('Points from the ai track: 2.');
});

it.each([
  [{ includes: { htpp: 0.5 } }, {}, /includes\.htpp: .*Did you mean "http"/],
  [{ includes: { default: 0.5 } }, {}, /circle: default includes default/],
  [
    {},
    { ai: { includes: { http: 1 } }, http: { includes: { default: 1 } } },
    /default includes ai includes http includes default/,
  ],
  [{ includes: { ai: 25 } }, {}, /includes\.ai/],
])('refuses the policy %j %j', async (own, others, message) => {
  await expect(open(own, others)).rejects.toThrow(message);
});
