import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { tempStore } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';

const FATAL = { type: 'forged', severity: 'fatal' };
const withDetector = (name, mode) => ({
  custom: { detectors: [name] },
  tracks: { default: { detectors: { [name]: { mode } } } },
});
const trial = { mode: 'monitor', count: 2, within: '1h', outcome: 'ban', duration: '1h' };

it('a monitored rule records its verdict apart, also across a restart and a reload', async () => {
  const policy = { tracks: { default: { rules: { trial } } } };
  const options = { policy, store: tempStore(), hooks: { ban: vi.fn() } };
  const before = await openWard(options);
  await before.ward.report('user:1', { type: 'spam' });
  await before.ward.close();

  const { ward } = await openWard(options);
  const heard = [];
  for (const name of ['verdict', 'monitoredVerdict']) ward.on(name, ({ verdict }) => heard.push([name, verdict.rules]));
  const expected = {
    score: 20,
    banned: false,
    verdict: null,
    wouldBe: { state: 'banned', verdict: { rules: ['trial'] } },
  };
  expect(await ward.report('user:1', { type: 'spam' })).toMatchObject(expected);
  await ward.setPolicy(policy);
  expect(await ward.reassess('user:1')).toMatchObject(expected);
  await ward.flush();
  expect(heard).toEqual([['monitoredVerdict', ['trial']]]);
  expect(options.hooks.ban).not.toHaveBeenCalled();
});

it("a monitored detector's signals are recorded without scoring, and stay so once it is enforced", async () => {
  const { ward } = await openWard({ policy: withDetector('links', 'monitor') });
  const standing = await ward.report('user:1', [{ type: 'links', points: 60 }, { type: 'spam' }]);
  expect(standing).toMatchObject({ score: 10, state: 'trusted', wouldBe: { score: 70, state: 'restricted' } });
  expect((await ward.explain('user:1')).text).toContain('soft signal links, 60 points [monitored]');
  await ward.setPolicy({});
  expect((await ward.reassess('user:1')).score).toBe(10);
});

it.each([
  ['the master switch', { mode: 'monitor' }],
  ['the preset', { preset: 'monitor' }],
  ['the track', { tracks: { default: { mode: 'monitor' } } }],
])('with %s on monitor, even a fatal signal changes nothing live', async (_, policy) => {
  const hooks = { restrict: vi.fn(), ban: vi.fn() };
  const { ward } = await openWard({ policy, hooks });
  expect(await ward.report('user:1', FATAL)).toMatchObject({
    state: 'trusted',
    score: 0,
    wouldBe: { state: 'banned' },
  });
  await ward.flush();
  expect([...hooks.restrict.mock.calls, ...hooks.ban.mock.calls, ...(await ward.cases.list())]).toEqual([]);
});

it.each([
  ['the master switch', { mode: 'off' }],
  ['the detector', withDetector('forged', 'off')],
])('with %s off, nothing is recorded', async (_, policy) => {
  const { ward } = await openWard({ policy });
  expect(await ward.report('user:1', FATAL)).toMatchObject({ score: 0, banned: false, wouldBe: null });
  expect((await ward.explain('user:1')).history).toEqual([]);
});

it("a person's ban holds in monitor mode", async () => {
  const { ward } = await openWard({ policy: { mode: 'monitor' } });
  expect((await ward.ban('user:1', { actor: 'ops' })).banned).toBe(true);
});

it('monitoring equals being off for the live standing, and being enforced for the would-be one', async () => {
  const policyIn = (mode) => ({
    custom: { detectors: ['tried'] },
    tracks: {
      default: {
        detectors: { tried: { mode } },
        rules: {
          trial: { ...trial, mode, count: 4 },
          steady: { count: 3, within: '2h', outcome: 'challenge', duration: '30m' },
          high: { score: 150, outcome: 'ban', duration: '1h' },
        },
      },
    },
  });
  const step = fc.record({
    type: fc.constantFrom('tried', 'spam'),
    points: fc.integer({ min: -10, max: 60 }),
    minutes: fc.nat(50),
  });
  const essence = ({ state, score, verdict }) => ({ state, score, verdict });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 25, size: 'max' }), async (story) => {
      const wards = await Promise.all(
        ['monitor', 'off', 'enforce'].map((mode) => openWard({ policy: policyIn(mode) })),
      );
      for (const { minutes, ...signal } of story) {
        for (const { clock } of wards) clock.pass(minutes * 60_000);
        const [monitored, off, enforced] = await Promise.all(wards.map(({ ward }) => ward.report('user:1', signal)));
        expect(essence(monitored)).toEqual(essence(off));
        expect(essence(monitored.wouldBe ?? monitored)).toEqual(essence(enforced));
      }
    }),
    { numRuns: 60 },
  );
});
