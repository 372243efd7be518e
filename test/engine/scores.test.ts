import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openWard, START } from '../support/ward.ts';

const DAY = 86_400_000;
const scoreOf = async (ward, subject = 'user:1') => (await ward.standing(subject)).score;

describe('signals', () => {
  it('leave a stranger trusted, at zero and unrecorded', async () => {
    const { ward } = await openWard();
    expect(await ward.standing('user:1')).toMatchObject({ state: 'trusted', score: 0, banned: false, flagged: false });
    expect((await ward.stats()).tracks.map(({ subjects }) => subjects)).toEqual([0, 0, 0]);
  });

  it.each([
    ['soft', 10, 'half_life'],
    ['hard', 40, 'slow'],
    ['fatal', 1000, 'none'],
  ])('of %s severity default to %d points with %s decay', async (severity, points, decay) => {
    const { ward } = await openWard();
    await ward.report('user:1', { type: 'spam', severity });
    expect((await ward.explain('user:1')).signals).toMatchObject([{ points, decay, at: START }]);
  });

  it('in one report are judged once', async () => {
    const { ward } = await openWard();
    const changes = [];
    ward.on('state', ({ from, to }) => changes.push([from, to]));
    await ward.report('user:1', [
      { type: 'spam', points: 60 },
      { type: 'verified', points: -35 },
    ]);
    expect(changes).toEqual([['trusted', 'watch']]);
  });

  it('take members of numeric enums as labels', async () => {
    const { ward } = await openWard();
    await ward.report({ type: 'user', id: 1 }, { type: 3, id: 9 });
    expect((await ward.explain('user:1')).signals).toMatchObject([{ type: '3', detector: '3', id: '9' }]);
  });

  it('give credit that offsets later suspicion while it lasts', async () => {
    const { ward, clock } = await openWard();
    expect((await ward.report('user:1', { type: 'paid', points: -30, decay: 'linear' })).score).toBe(0);
    expect(await ward.report('user:1', { type: 'spam', points: 40, decay: 'none' })).toMatchObject({ score: 10 });
    clock.pass('30d');
    expect(await ward.standing('user:1')).toMatchObject({ score: 40, state: 'watch' });
  });
});

describe('an idempotency id', () => {
  const spam = { type: 'spam', points: 15, id: 'e1' };

  it('counts once: repeated later, at once, or within one report', async () => {
    const { ward } = await openWard();
    await Promise.all([ward.report('user:1', [spam, spam]), ward.report('user:1', spam)]);
    expect((await ward.report('user:1', spam)).score).toBe(15);
    expect((await ward.explain('user:1')).history).toHaveLength(1);
  });

  it('belongs to one subject on one track', async () => {
    const { ward } = await openWard();
    const reports = [ward.report('user:1', spam), ward.report('user:2', spam), ward.track('ai').report('user:1', spam)];
    expect((await Promise.all(reports)).map(({ score }) => score)).toEqual([15, 15, 15]);
  });

  it('keeps a redelivered event from undoing forgiveness', async () => {
    const { ward } = await openWard();
    await ward.report('user:1', spam);
    await ward.clear('user:1', { actor: 'ops' });
    expect((await ward.report('user:1', spam)).score).toBe(0);
  });
});

describe('decay', () => {
  it.each([
    ['none', '10y', 80],
    ['linear', '15d', 40],
    ['linear', '30d', 0],
    ['half_life', '7d', 57],
    ['half_life', '28d', 20],
    ['slow', '90d', 40],
  ])('%s leaves, after %s, %d of 80 points with no background job', async (decay, wait, left) => {
    const { ward, clock } = await openWard();
    await ward.report('user:1', { type: 'spam', points: 80, decay });
    clock.pass(wait);
    expect(await scoreOf(ward)).toBe(left);
  });

  it("follows the host's own curve until its lifetime ends", async () => {
    const weekly = { remaining: (points, age) => points - 10 * Math.floor(age / (7 * DAY)), lifetime: '20d' };
    const { ward, clock } = await openWard({ decays: { weekly } });
    await ward.report('user:1', { type: 'spam', points: 50, decay: 'weekly' });
    clock.pass('15d');
    expect(await scoreOf(ward)).toBe(30);
    clock.pass('5d');
    expect(await scoreOf(ward)).toBe(0);
  });

  it('fails only the report whose curve is broken', async () => {
    const { ward } = await openWard({ decays: { broken: { remaining: () => Number.NaN } } });
    const [bad, good] = await Promise.allSettled([
      ward.report('user:1', { type: 'spam', decay: 'broken' }),
      ward.report('user:2', { type: 'spam' }),
    ]);
    expect(bad.reason).toMatchObject({ code: 'invalid_input', field: 'decays.broken' });
    expect(good.value.score).toBe(10);
    expect((await ward.explain('user:1')).history).toEqual([]);
  });

  it('is applied afresh to the ledger when the policy changes a period', async () => {
    const { ward, clock } = await openWard();
    await ward.report('user:1', { type: 'spam', points: 80 });
    clock.pass('14d');
    await ward.setPolicy({ decays: { half_life: { kind: 'half_life', period: '7d' } } });
    expect(await scoreOf(ward)).toBe(20);
    expect((await ward.report('user:1', { type: 'spam', points: 5 })).score).toBe(25);
  });
});

it('a standing equals a naive sum over the ledger, to within the rounding and the last hour of linear signals', async () => {
  const curves = {
    none: () => 1,
    linear: (age) => Math.max(0, 1 - age / (30 * DAY)),
    half_life: (age) => 0.5 ** (age / (14 * DAY)),
  };
  const steps = fc.array(
    fc.oneof(
      {
        weight: 8,
        arbitrary: fc.record({
          points: fc.integer({ min: -40, max: 90 }),
          decay: fc.constantFrom(...Object.keys(curves)),
        }),
      },
      { weight: 4, arbitrary: fc.record({ wait: fc.oneof(fc.nat(3_600_000), fc.nat(20 * DAY)) }) },
      { weight: 1, arbitrary: fc.constantFrom({ call: 'clear' }, { call: 'reassess' }) },
    ),
    { maxLength: 40, size: 'max' },
  );
  await fc.assert(
    fc.asyncProperty(steps, async (story) => {
      const { ward, clock } = await openWard();
      for (const { wait, call, ...signal } of story) {
        if (wait !== undefined) clock.pass(wait);
        else if (call) await ward[call]('user:1', call === 'clear' ? { actor: 'ops' } : {});
        else await ward.report('user:1', { type: 'spam', ...signal });
      }
      const { history, score } = await ward.explain('user:1', { limit: 1000 });
      const counting = history.filter(({ kind, voided }) => kind === 'signal' && !voided);
      const left = counting.map(({ points, decay, at }) => points * curves[decay](clock() - at));
      const side = (sign) => left.reduce((total, points) => total + Math.max(0, sign * points), 0);
      const sum = side(1) - Math.min(side(-1), 30);
      const ending = counting.filter(
        ({ decay, expiresAt }) => decay === 'linear' && Math.abs(expiresAt - clock()) < 3_600_000,
      );
      const tolerance = ending.reduce((total, { points }) => total + Math.abs(points) / 720, 0.500_001);
      expect(Math.abs(score - Math.max(0, sum))).toBeLessThanOrEqual(tolerance);
    }),
    { numRuns: 60 },
  );
});
