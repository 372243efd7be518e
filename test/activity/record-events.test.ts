import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordEvents } from '../../src/activity/record-events.ts';
import { activityParts } from '../../src/compose/features/activity.ts';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { DAY, HOUR } from '../../src/core/duration.ts';
import { tempStore } from '../support/temp.ts';
import { START } from '../support/ward.ts';
import { ANN, MODERATOR, openForum } from './forum.ts';

function record(ward, events, options) {
  const runtime = runtimeOf(ward);
  return recordEvents(activityParts(runtime, runtime.policy.activity), events, options);
}
const onPost = (verb, post, at, id) => ({
  name: `post.${verb}`,
  payload: { post: { id: post, user: ANN }, actor: MODERATOR },
  at,
  id,
});

test('a batch keeps its own times, says what became of each event, and can be run twice', async () => {
  const { ward, score } = await openForum({}, { store: tempStore() });
  const events = [
    onPost('deleted', 1, START - 14 * DAY, 'a'),
    onPost('deleted', 1, START - 14 * DAY, 'a'),
    { name: 'post.deleted', payload: {}, at: START },
    { name: 'unheard', payload: {}, at: START },
  ];
  const outcomes = async () => (await record(ward, events)).map(({ outcome, why }) => why ?? outcome);
  expect(await outcomes()).toEqual(['recorded', 'repeat', 'no_subject', 'no_rule']);
  expect(await outcomes()).toEqual(['repeat', 'repeat', 'no_subject', 'no_rule']);
  expect(await score()).toBe(5);
});

test.each([true, false])('quiet: %s decides whether hooks and listeners hear', async (quiet) => {
  const heard = new Set();
  const { ward } = await openForum({}, { hooks: { restrict: () => heard.add('hook') } });
  ward.on('signal', () => heard.add('listener'));
  await record(ward, [{ name: 'user.suspended', payload: { user: ANN, days: 2 }, at: START }], { quiet });
  await ward.flush();
  expect([heard.size, (await ward.standing('user:1')).state]).toEqual([quiet ? 0 : 2, 'restricted']);
});

test('no period holds more than the cap, in whatever order the events come', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.integer({ min: 0, max: 96 }), { minLength: 1, maxLength: 30 }), async (hours) => {
      const rules = { ping: { on: 'ping', subject: 'user', points: 2, cap: { points: 5, per: '1d' } } };
      const { ward, footprints } = await openForum({ rules });
      const events = hours.map((hour) => ({ name: 'ping', payload: { user: 1 }, at: START - hour * HOUR }));
      await record(ward, events.slice(0, 9));
      await record(ward, events.slice(9));
      const all = await footprints('user:1', { limit: 100 });
      const sums = all.map((end) =>
        all.filter(({ at }) => at <= end.at && at > end.at - DAY).reduce((sum, { points }) => sum + points, 0),
      );
      expect(Math.max(...sums)).toBeLessThanOrEqual(5);
      expect(all.at(-1).points).toBe(2);
    }),
    { numRuns: 30 },
  ));

test('moderation in one batch scores each post by what was done since it was last restored', () => {
  const act = fc.tuple(fc.constantFrom('hidden', 'deleted', 'restored'), fc.integer({ min: 1, max: 3 }));
  return fc.assert(
    fc.asyncProperty(fc.array(act, { maxLength: 25 }), async (acts) => {
      const { ward, score, points } = await openForum();
      await record(
        ward,
        acts.map(([verb, post], index) => onPost(verb, post, START, `e${index}`)),
      );
      const costs = [0, 0, 0, 0];
      for (const [verb, post] of acts)
        costs[post] = verb === 'restored' ? 0 : Math.max(costs[post], verb === 'hidden' ? 5 : 10);
      const expected = costs.reduce((sum, cost) => sum + cost);
      expect([await score(), await points()]).toEqual([expected, expected]);
    }),
    { numRuns: 30 },
  );
});
