import { expect, it } from 'vitest';
import { openWard } from '../support/ward.ts';

const OPS = { actor: 'ops' };

it('the top scores are those of now, however many were higher once', async () => {
  const { ward, clock } = await openWard();
  const faded = { type: 'spam', points: 900, decay: 'brief' };
  await Promise.all(Array.from({ length: 500 }, (_, id) => ward.report(`guest:${id}`, faded)));
  await ward.report('user:1', { type: 'spam', points: 30, decay: 'none' });
  await ward.report('user:2', { type: 'spam', points: 40, decay: 'none' }, { track: 'ai' });
  await ward.report('user:3', { type: 'spam', points: 20, decay: 'none' });
  clock.pass('1d');
  expect((await ward.stats({ top: 2 })).top.map(({ subject }) => subject)).toEqual(['user:2', 'user:1']);
  expect((await ward.stats({ track: 'default' })).top.map(({ score }) => score)).toEqual([30, 20]);
});

it('the counts leave out verdicts and list entries that have run out', async () => {
  const { ward, clock } = await openWard({ policy: { http: { allow: ['192.0.2.0/24'] } } });
  await ward.ban('user:1', OPS);
  await ward.ban('user:2', { ...OPS, duration: '1h' });
  await ward.report('user:3', { type: 'spam', points: 90 });
  await ward.lists.add('deny', '203.0.113.*', { ...OPS, duration: '1h' });
  await ward.lists.add('deny', '198.51.100.7', OPS);
  clock.pass('1h');
  expect(await ward.stats({ track: 'default' })).toMatchObject({
    tracks: [{ subjects: 3, underVerdict: 1 }],
    lists: { allow: 1, deny: 1 },
    pendingCases: 1,
    degraded: false,
  });
});
