import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DAY, HOUR } from '../../src/core/duration.ts';
import { openApi } from '../server/api.ts';
import { openWard, START } from '../support/ward.ts';

const OPS = { actor: 'ops' };

it('shows the jump, the decay, the thresholds and the recovery that explain forecasts', async () => {
  const { ward, clock, call } = await openApi();
  await ward.report('user:1', { type: 'spam', points: 120 });
  clock.pass('14d');
  const { json } = await call('GET /subjects/user:1/curve');
  const { forecast, recoversAt } = await ward.explain('user:1');

  expect(json.points.filter(({ at }) => at === START).map(({ score }) => score)).toEqual([0, 120]);
  expect([json.points.at(-1), json.projection[0]]).toEqual(Array(2).fill({ at: clock(), score: 60 }));
  expect(json).toMatchObject({ forecast, recoversAt, thresholds: [{ score: 20 }, { score: 50 }, { score: 80 }] });
  const end = json.projection.at(-1);
  expect(end.at).toBeGreaterThan(recoversAt);
  clock.pass(end.at - clock());
  expect((await ward.standing('user:1')).score).toBe(end.score);
});

it('has at each change the score that the subject had then, through credit, voids and clears', () => {
  const signal = fc.record({
    type: fc.constantFrom('spam', 'wrong'),
    points: fc.integer({ min: -20, max: 60 }),
    decay: fc.constantFrom('none', 'daily', 'linear'),
  });
  const step = fc.oneof({ arbitrary: signal, weight: 5 }, fc.constantFrom('undo', 'clear'));
  return fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 15 }), async (steps) => {
      const { ward, clock } = await openWard();
      const lived = [];
      for (const each of steps) {
        const before = (await ward.standing('user:1')).score;
        if (each === 'clear') await ward.clear('user:1', OPS);
        else if (each === 'undo') await ward.undo({ detector: 'wrong', from: START, ...OPS });
        else await ward.report('user:1', each);
        const { score } = await ward.standing('user:1');
        if (score !== before) lived.push({ at: clock(), score: before }, { at: clock(), score });
        clock.pass(DAY + 1);
      }
      expect((await ward.insight.curve('user:1')).points).toEqual(expect.arrayContaining(lived));
    }),
    { numRuns: 30 },
  );
});

it('stays small and in order for a long history, and keeps a spike that was cleared at once', async () => {
  const { ward, clock } = await openWard();
  for (let count = 0; count < 1500; count++) {
    clock.pass('1m');
    await ward.report('user:1', { type: 'spam', points: count === 700 ? 900 : 0.01 });
    if (count === 701) await ward.clear('user:1', OPS);
  }
  const { points, from } = await ward.insight.curve('user:1', { period: '24h' });
  expect(from).toBe(clock() - 24 * HOUR);
  expect(points.length).toBeLessThanOrEqual(500);
  expect(points).toEqual(points.toSorted((a, b) => a.at - b.at));
  expect(Math.max(...points.map(({ score }) => score))).toBe(907);
});

it('leaves out what is monitored', async () => {
  const { ward, clock } = await openWard({ policy: { mode: 'monitor' } });
  await ward.report('user:1', { type: 'spam', points: 60 });
  clock.pass('1m');
  const { points, standing } = await ward.insight.curve('user:1');
  expect([new Set(points.map(({ score }) => score)), standing.wouldBe.score]).toEqual([new Set([0]), 60]);
});
