import { describe, expect, it } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { LEDGER } from '../../src/engine/ledger.ts';
import { OUTBOX } from '../../src/engine/outbox/outbox.ts';
import { PROFILES } from '../../src/engine/profiles.ts';
import { openSite, SCANNER } from '../support/site.ts';
import { STORES } from '../support/stores.ts';
import { tempStore } from '../support/temp.ts';
import { openWard, START } from '../support/ward.ts';
import { engineOf, OPS } from './support.ts';

const LINKS = { detector: 'links', from: START, ...OPS };
const link = (points) => ({ type: 'links', points, decay: 'none' });
const withDefault = (settings) => ({ policy: { tracks: { default: settings } } });
const scoreOf = async (ward, subject, track) => (await ward.standing(subject, { track })).score;

describe.each(STORES)('in $kind', ({ create }) => {
  it('a dry run writes nothing and gives the report of the real run', async () => {
    const { ward } = await openWard({ ...(await create()), ...withDefault({ includes: { ai: 0.5 } }) });
    await ward.report('user:1', link(60));
    await ward.report('user:2', [link(60), { type: 'insult', points: 25 }]);
    await ward.report('user:2', link(10), { track: 'ai' });
    await ward.report('ip:203.0.113.9', { ...link(40), severity: 'hard' });
    await ward.flush();
    const tables = () => Promise.all([LEDGER, PROFILES, OUTBOX].map((table) => engineOf(ward).store.find(table)));
    const before = await tables();
    const preview = await ward.undo({ ...LINKS, dryRun: true });
    expect(await tables()).toEqual(before);
    expect(await ward.undo(LINKS)).toEqual({ ...preview, dryRun: false });
    expect(preview).toMatchObject({ signals: 5, verdicts: 1, recovered: 2 });
    expect(
      preview.subjects.map(({ subject, track, before, after }) => [subject, track, before.state, after.state]),
    ).toEqual([
      ['ip:203.0.113.9', 'http', 'banned', 'trusted'],
      ['user:1', 'default', 'restricted', 'trusted'],
      ['user:2', 'ai', 'trusted', 'trusted'],
      ['user:2', 'default', 'review', 'watch'],
    ]);
  });

  it('a second run finishes an interrupted one, and each hook runs once', async () => {
    const left = [];
    const restrict = { enter: () => {}, leave: ({ subject }) => left.push(subject) };
    const { ward } = await openWard({ ...(await create()), actions: { restrict } });
    const subjects = Array.from({ length: 120 }, (_, index) => `user:${index}`);
    await Promise.all(subjects.map((subject) => ward.report(subject, Array(20).fill(link(3)))));
    const interrupt = ({ phase }) => {
      if (phase === 'undoing') throw new Error('interrupted');
    };
    await expect(ward.undo({ ...LINKS, onProgress: interrupt })).rejects.toThrow('interrupted');
    const progress = [];
    const rest = await ward.undo({ ...LINKS, onProgress: ({ phase, done }) => progress.push(`${phase} ${done}`) });
    expect(rest).toMatchObject({ recovered: 70, signals: 1400 });
    expect(progress).toEqual(['finding 2000', expect.any(String), 'undoing 50', 'undoing 100', 'undoing 120']);
    expect((await ward.undo(LINKS)).subjects).toEqual([]);
    await ward.flush();
    expect(left.sort()).toEqual(subjects.sort());
  });
});

it.each([
  [{ from: '2026-01-06', to: '2026-01-06' }, 5],
  [{ from: '2026-01-06T13:00+01:00' }, 1],
  [{ from: new Date(START), to: START }, 6],
  [{ from: '2026-01-06 12:00:01Z', to: '2026-01-07T11:59Z' }, 7],
])('keeps to the period %j', async (period, score) => {
  const { ward, clock } = await openWard();
  for (const points of [1, 2, 4]) {
    await ward.report('user:1', link(points));
    clock.pass('1d');
  }
  await ward.undo({ ...LINKS, ...period });
  expect(await scoreOf(ward, 'user:1')).toBe(score);
});

it('keeps to one track and the share of it that another includes', async () => {
  const { ward } = await openWard(withDefault({ includes: { ai: 0.5 } }));
  await ward.report('user:1', link(7));
  await ward.report('user:1', link(40), { track: 'ai' });
  await ward.undo({ ...LINKS, track: 'ai' });
  expect([await scoreOf(ward, 'user:1'), await scoreOf(ward, 'user:1', 'ai')]).toEqual([7, 0]);
});

it('names a track that the policy has lost', async () => {
  const { ward } = await openWard({ policy: { tracks: { market: {} } } });
  await ward.report('user:1', link(7), { track: 'market' });
  await ward.setPolicy({});
  expect(await ward.undo(LINKS)).toMatchObject({ subjects: [], skippedTracks: ['market'] });
});

describe('undoing a rule', () => {
  const harsh = { count: 1, within: '1h', outcome: 'ban', duration: '7d' };
  const mild = { count: 2, within: '1h', outcome: 'challenge', duration: '1h' };
  const HARSH = { rule: 'harsh', from: START, ...OPS };

  it('ends its verdicts once it has left the policy, and leaves the points and the other rules', async () => {
    const { ward } = await openWard(withDefault({ rules: { harsh, mild } }));
    for (const subject of ['user:1', 'user:2', 'user:2']) await ward.report(subject, link(5));
    await ward.setPolicy(withDefault({ rules: { mild } }).policy);
    const { subjects } = await ward.undo(HARSH);
    expect(subjects).toMatchObject([
      { recovered: true, after: { score: 5, verdict: null }, ended: [{ rules: ['harsh'] }] },
      { recovered: false, after: { score: 10 }, instead: [{ outcome: 'challenge' }] },
    ]);
    expect((await ward.undo(HARSH)).subjects).toEqual([]);
    expect(await ward.undo({ ...HARSH, rule: 'mild' })).toMatchObject({ recovered: 1, verdicts: 1 });
  });

  it('ends what it would have done in monitor mode', async () => {
    const { ward } = await openWard(withDefault({ rules: { harsh: { ...harsh, mode: 'monitor' } } }));
    expect((await ward.report('user:1', link(5))).wouldBe.state).toBe('banned');
    expect(await ward.undo(HARSH)).toMatchObject({ verdicts: 1, recovered: 0 });
    expect((await ward.standing('user:1')).wouldBe).toBeNull();
  });
});

it("lifts the ban in another process's request guard", async () => {
  const store = tempStore();
  const { ward, clock } = await openWard({ store });
  await ward.report('ip:203.0.113.9', { ...link(40), severity: 'hard' });
  const site = await openSite({ store, clock });
  const status = () => site.from(SCANNER).status('/');
  expect(await status()).toBe(403);
  await ward.undo(LINKS);
  await runtimeOf(site.ward).catchUp();
  expect(await status()).toBe(200);
});

it.each([
  [{ detector: 'linsk' }, /^detector: "linsk" is in neither .* Did you mean "links"/],
  [{ detector: undefined, rule: 'many_sotf' }, /^rule: .* Did you mean "many_soft"/],
  [{ detector: 'many_soft' }, /It is a rule/],
  [{ track: 'ai' }, /for the ai track/],
  [{ track: 'htp' }, /^track: .* Did you mean "http"/],
  [{ rule: 'many_soft' }, /either a detector or a rule/],
  [{ from: undefined }, /^from: is required/],
  [{ from: '2026-02-30' }, /^from: .* is not a time/],
  [{ from: '05/01/2026' }, /^from: .* is not a time/],
  [{ from: '2026-01-05T10:00' }, /has no time zone/],
  [{ from: START / 1000 }, /looks like seconds/],
  [{ to: START - 1000 }, /is after the period's end/],
  [{ actor: undefined }, /^actor: is required/],
  [{ dryrun: true }, /Did you mean "dryRun"/],
  [{ dryRun: 'yes' }, /^dryRun: expected true or false/],
])('refuses %j and changes nothing', async (options, message) => {
  const { ward } = await openWard();
  await ward.report('user:1', link(60));
  await expect(ward.undo({ ...LINKS, ...options })).rejects.toThrow(message);
  expect(await scoreOf(ward, 'user:1')).toBe(60);
});
