import { expect, it } from 'vitest';
import { openWard } from '../support/ward.ts';

async function scoresOfHits(ward, times, options) {
  const scores = [];
  for (let hit = 0; hit < times; hit++) scores.push((await ward.hit('user:1', options)).score);
  return scores;
}

it('five hits are free, and no number of them in a window restricts an account', async () => {
  const { ward } = await openWard();
  expect(await scoresOfHits(ward, 10)).toEqual([0, 0, 0, 0, 0, 12, 30, 45, 45, 45]);
  expect((await ward.standing('user:1')).state).toBe('watch');
});

it('without the cap, each further hit costs six points more, up to the most for one', async () => {
  const throttle = { maxPointsPerWindow: null, maxPoints: 30 };
  const { ward } = await openWard({ policy: { tracks: { default: { throttle } } } });
  expect((await scoresOfHits(ward, 10, { label: 'login' })).slice(5)).toEqual([12, 30, 54, 84, 114]);
  const { history } = await ward.explain('user:1');
  expect(history[0]).toMatchObject({
    type: 'throttle_hits',
    evidence: { hits: 10, allowed_hits: 5, limiter: 'login' },
  });
});

it('the window opens with the first hit, and each label has its own', async () => {
  const { ward, clock } = await openWard();
  await ward.hit('user:1');
  clock.pass('14m');
  await scoresOfHits(ward, 4);
  await scoresOfHits(ward, 5, { label: 'search' });
  clock.pass('1m');
  expect(await scoresOfHits(ward, 1)).toEqual([0]);
  expect(await scoresOfHits(ward, 1, { label: 'search' })).toEqual([12]);
});

it('a clear resets the counter', async () => {
  const { ward } = await openWard();
  await scoresOfHits(ward, 8);
  await ward.clear('user:1', { actor: 'ops' });
  expect(await scoresOfHits(ward, 6)).toEqual([0, 0, 0, 0, 0, 12]);
});

it("a stranger's wrong passwords count against the stranger", async () => {
  const { ward } = await openWard();
  await scoresOfHits(ward, 14, { label: 'login', source: 'ip:203.0.113.9' });
  expect((await ward.standing('user:1')).score).toBe(0);
  expect(await ward.standing('ip:203.0.113.9')).toMatchObject({ score: 40, verdict: null });
  expect((await ward.hit('user:1', { label: 'login', source: 'ip:203.0.113.9' })).challenged).toBe(true);
  await scoresOfHits(ward, 15, { label: 'login', source: 'ip:203.0.113.9' });
  expect((await ward.standing('ip:203.0.113.9')).banned).toBe(true);
});

it('parallel hits are all counted', async () => {
  const { ward } = await openWard();
  await Promise.all(Array.from({ length: 7 }, () => ward.hit('user:1')));
  expect((await ward.standing('user:1')).score).toBe(30);
});
