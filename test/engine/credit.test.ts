import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openWard } from '../support/ward.ts';

const points = (amount) => ({ type: amount < 0 ? 'paid' : 'spam', points: amount, decay: 'none' });
const withDefault = (settings) => openWard({ policy: { tracks: { default: settings } } });

async function after(ward, amounts, subject = 'user:1') {
  for (const amount of amounts) await ward.report(subject, points(amount));
  return ward.standing(subject);
}

it.each([
  [[30, -10], 20, 'watch'],
  [[-10, 30], 20, 'watch'],
  [[-500, 30], 0, 'trusted'],
  [[-500, 40, 40], 50, 'restricted'],
  [[-500, 110, -500], 80, 'review'],
])('reads %j as %i, %s', async (amounts, score, state) => {
  expect(await after((await openWard()).ward, amounts)).toMatchObject({ score, state });
});

it('is suspicion less limited credit, in any order', async () => {
  const amounts = fc.array(fc.integer({ min: -200, max: 200 }), { maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(amounts, fc.option(fc.nat(100)), async (given, maxCredit) => {
      const { ward } = await withDefault({ maxCredit });
      const sum = (sign) => given.reduce((total, amount) => total + Math.max(0, sign * amount), 0);
      expect((await after(ward, given)).score).toBe(Math.max(0, sum(1) - Math.min(sum(-1), maxCredit ?? sum(-1))));
    }),
    { numRuns: 40 },
  );
});

it('does not shield from a rule on the score', async () => {
  const { ward } = await withDefault({ rules: { high: { score: 100, outcome: 'ban', duration: '1h' } } });
  expect((await after(ward, [-500, 129])).banned).toBe(false);
  expect((await after(ward, [1])).banned).toBe(true);
});

it('is explained when it was limited, and only then', async () => {
  const { ward } = await openWard();
  await after(ward, [-500, 90]);
  await after(ward, [-10, 90], 'user:2');
  const { credit, text } = await ward.explain('user:1');
  expect(credit).toEqual({ held: 500, counted: 30 });
  expect(text).toContain('Credit is limited: 30 of its 500 points count.');
  expect((await ward.explain('user:2')).text).not.toContain('limited');
});
