import { expect, test } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { openForum } from './forum.ts';

test("a backtest sees a rule's mode", async () => {
  const rules = { post_deleted: { mode: 'monitor' } };
  const { post, ward } = await openForum({ rules });
  for (let id = 1; id <= 6; id++) await post('deleted', id);
  const under = async (activity) => (await ward.backtest({ policy: { activity } })).differences;
  expect(await under({ pack: 'forum', rules })).toEqual([]);
  expect(await under({ pack: 'forum' })).toMatchObject([{ subject: 'user:1' }]);
});

test("voiding a rule's signals takes them out of the footprints' sums", async () => {
  const { post, ward, points, score } = await openForum();
  await post('hidden', 1);
  await post('deleted', 2);
  const { engine } = runtimeOf(ward);
  const change = { kind: 'void', detector: 'post_deleted', actor: 'ops', reason: null };
  await engine.submit({ subject: 'user:1', track: engine.trackNamed(), at: engine.now(), change, context: {} });
  expect([await score(), await points()]).toEqual([5, 5]);
  await post('restored', 2);
  expect([await score(), await points()]).toEqual([5, 5]);
});

test('a year of credit does not hide a day of spam', async () => {
  const { post, login, ward, clock } = await openForum();
  for (let week = 1; week <= 52; week++) {
    clock.pass('7d');
    await Promise.all([login(1), post('approved', week)]);
  }
  for (let id = 100; id < 108; id++) await post('deleted', id);
  expect((await ward.standing('user:1')).state).toBe('restricted');
});
