import { describe, expect, test } from 'vitest';
import { wilson } from '../../src/activity/totals.ts';
import { ANN, openForum } from './forum.ts';

const open = (activity, options) =>
  openForum(
    { rules: { rated: { on: 'rated', subject: 'user', marker: 'given' } }, ...activity },
    { ...options, activity: { markers: { given: ({ payload }) => payload.points }, ...options?.activity } },
  );

test.each([
  [[], 0.1],
  [[-1], 0.207],
  [[-1, -1], 0.342],
  [[-4], 0.51],
  [[-10, 10], 0.299],
  [[5], 0],
])('the points %j give a reputation of %d', async (all, expected) => {
  const { emit, summary } = await open();
  for (const points of all) await emit('rated', { user: 1, points });
  expect((await summary('user:1')).reputation).toBeCloseTo(expected, 3);
});

test('old points weigh less', async () => {
  const { emit, summary, clock } = await open();
  await emit('rated', { user: 1, points: 10 });
  clock.pass('180d');
  await emit('rated', { user: 1, points: -4 });
  expect(await summary('user:1')).toMatchObject({ points: 6, reputation: expect.closeTo(wilson(4, 5)) });
});

test('the summary and the pages tell of the times between events', async () => {
  const { emit, login, summary, footprints, clock } = await open();
  expect(await summary('user:1')).toMatchObject({ events: 0, points: 0, meanSecondsBetween: 0, latest: null });
  await emit('user.registered', { user: { ...ANN, joinedAt: new Date(clock() - 3000) } });
  for (const gap of ['10s', '30s']) {
    clock.pass(gap);
    await login(1);
  }
  expect(await summary('user:1')).toMatchObject({ events: 3, meanSecondsBetween: 20, latest: { at: clock() } });
  const first = await footprints('user:1', { limit: 2 });
  const rest = await footprints('user:1', { before: first[1].position });
  expect([...first, ...rest].map((each) => each.secondsSincePrevious)).toEqual([30, 10, 3]);
});

describe('the flood gate', () => {
  test.each([
    [0, 60],
    [-2, 20],
    [-4, 0],
  ])('with %i points makes a member wait %i seconds', async (points, wait) => {
    const { emit, admitPost, clock } = await open();
    await emit('rated', { user: 1, points });
    expect(await admitPost('user:1')).toEqual({ allowed: true, retryAfter: 0, fallback: true });
    expect(await admitPost('user:1')).toMatchObject({ allowed: wait === 0, retryAfter: wait });
    clock.pass(wait * 1000);
    expect((await admitPost('user:1')).allowed).toBe(true);
  });

  test('lets one of many posts at once through', async () => {
    const { admitPost } = await open({ flood: { fallback: false } });
    const decisions = await Promise.all([1, 2, 3, 4].map(() => admitPost('user:1')));
    expect(decisions.filter(({ allowed }) => allowed)).toEqual([{ allowed: true, retryAfter: 0, fallback: false }]);
  });

  test.each([
    [{ flood: { mode: 'monitor' } }, {}, { retryAfter: 60, fallback: true }],
    [{}, { policy: { preset: 'monitor' } }, { retryAfter: 60, fallback: true }],
    [{ mode: 'off' }, {}, { retryAfter: 0, fallback: true }],
    [{}, { activity: { exempt: (_, from) => from === 'flooding' } }, { retryAfter: 0, fallback: false }],
  ])('refuses nothing under %j %j', async (activity, options, expected) => {
    const { admitPost } = await open(activity, options);
    await admitPost('user:1');
    expect(await admitPost('user:1')).toEqual({ allowed: true, ...expected });
  });
});
