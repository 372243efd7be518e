import { expect, test } from 'vitest';
import { openForum } from './forum.ts';

const actor = 'ann';
const undo = (ward, detector) => ward.undo({ detector, from: 0, actor });

async function withLimits(points) {
  const limits = { object: 'item', once: true, cap: { points: 40, per: '1d' } };
  const forum = await openForum({ rules: { ping: { on: 'ping', subject: 'user', points, ...limits } } });
  const ping = async (...items) => {
    for (const item of items) await forum.emit('ping', { user: 1, item });
    return forum.points();
  };
  return { ...forum, ping };
}

test.each([
  ['undone', (ward) => undo(ward, 'ping')],
  ['cleared', (ward) => ward.clear('user:1', { actor })],
])('a penalty that was %s fills neither the cap nor once', async (_how, forgive) => {
  const { ward, ping, score } = await withLimits(20);
  expect(await ping(1, 2, 3)).toBe(40);
  await forgive(ward);
  expect([await ping(4), await ping(1), await ping(1, 5), await score()]).toEqual([20, 40, 40, 40]);
});

test('undone credit cannot be earned again', async () => {
  const { ward, ping } = await withLimits(-20);
  expect(await ping(1, 2)).toBe(-40);
  await undo(ward, 'ping');
  expect(await ping(1, 3)).toBe(0);
});

test('under a shared once, an undo frees room for later events and rescores no earlier one', async () => {
  const { ward, post, score } = await openForum();
  for (const id of [1, 2]) await post('hidden', id);
  await post('deleted', 1);
  await undo(ward, 'post_hidden');
  expect(await score()).toBe(5);
  await post('deleted', 2);
  expect(await score()).toBe(15);
});
