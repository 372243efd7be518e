import { describe, expect, it } from 'vitest';
import { SCHEMA } from '../../src/compose/runtime.ts';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { DAY } from '../../src/core/duration.ts';
import { openDatabase, STORES } from '../support/stores.ts';
import { tempStore } from '../support/temp.ts';
import { openWard, START } from '../support/ward.ts';
import { submit } from './history.ts';

const BY = { actor: 'mod', reason: null };
const ADDRESS = 'ip:203.0.113.9';
const track = (settings, rest = {}) => ({ ...rest, tracks: { default: settings } });
const run = (count, more = {}) =>
  track({ rules: { run: { count, within: '1h', outcome: 'ban', duration: '1d', ...more } } });
const STRICTER = track({ thresholds: { watch: 5, restricted: 10 } });
const spam = (points = 1, more = {}) => ({ type: 'spam', points, ...more });
const differencesOf = async (ward, policy) => (await ward.backtest({ policy })).differences;

async function repeat(times, work) {
  for (let time = 0; time < times; time++) await work(time);
}

describe('what is judged again', () => {
  it('thresholds, with the state now and the worst one reached', async () => {
    const { ward, clock } = await openWard();
    await ward.report('user:1', spam(12));
    await ward.report('user:2', spam(2));
    clock.pass('14d');
    expect(await ward.backtest({ policy: STRICTER })).toEqual({
      at: START + 14 * DAY,
      totals: {
        subjects: 2,
        signals: 2,
        reweighed: 0,
        different: 1,
        stricter: 1,
        milder: 0,
        mixed: 0,
        verdictsGained: 0,
        verdictsLost: 0,
      },
      moves: [{ track: 'default', from: 'trusted', to: 'watch', subjects: 1 }],
      verdicts: [],
      differences: [
        {
          subject: 'user:1',
          track: 'default',
          direction: 'stricter',
          before: { state: 'trusted', score: 6, verdict: null, worstState: 'trusted' },
          after: { state: 'watch', score: 6, verdict: null, worstState: 'restricted' },
          gained: [],
          lost: [],
          gainedCount: 0,
          lostCount: 0,
        },
      ],
      truncated: false,
      caveats: [],
    });
  });

  it('a rule, with the verdicts gained and lost', async () => {
    const { ward, clock } = await openWard({ policy: run(3) });
    await repeat(3, () => ward.report('user:1', spam()).then(() => clock.pass('1m')));
    const sooner = await ward.backtest({ policy: run(2) });
    expect(sooner.verdicts).toEqual([
      { track: 'default', source: 'rule', rule: 'run', outcome: 'ban', gained: 1, lost: 1 },
    ]);
    expect(sooner.differences).toMatchObject([{ gained: [{ at: START + 60_000 }], lost: [{ at: START + 120_000 }] }]);
    expect(await differencesOf(ward, run(4))).toMatchObject([
      { direction: 'milder', before: { state: 'banned' }, after: { verdict: null }, lost: [{ rules: ['run'] }] },
    ]);
    clock.pass('30d');
    expect(await differencesOf(ward, run(3, { duration: '2d' }))).toMatchObject([{ direction: 'stricter' }]);
  });

  it('a default decay, but not one that the signal chose', async () => {
    const { ward, clock } = await openWard();
    await ward.report('user:default', spam(30));
    await ward.report('user:chosen', spam(30, { decay: 'linear' }));
    clock.pass('60d');
    expect(await differencesOf(ward, track({ decay: { soft: 'none' } }))).toMatchObject([
      { subject: 'user:default', after: { score: 30, state: 'watch' } },
    ]);
  });

  it('monitored findings, as they would be if enforced', async () => {
    const { ward } = await openWard({ policy: { ...run(1), mode: 'monitor' } });
    await ward.report('user:1', spam());
    expect(await differencesOf(ward, run(1))).toMatchObject([{ before: { score: 0 }, after: { state: 'banned' } }]);
    expect(await differencesOf(ward, run(1, { mode: 'monitor' }))).toEqual([]);
  });

  it('a state that is reached only when credit has faded', async () => {
    const { ward, clock } = await openWard();
    await ward.report('user:1', [spam(-8, { decay: 'brief' }), spam(12)]);
    clock.pass('100d');
    expect(await differencesOf(ward, STRICTER)).toMatchObject([
      { after: { state: 'trusted', worstState: 'restricted' } },
    ]);
  });

  it('the limit on credit', async () => {
    const { ward } = await openWard();
    await ward.report('user:1', [spam(-100), spam(45)]);
    expect(await differencesOf(ward, track({ maxCredit: 10 }))).toMatchObject([
      { before: { score: 15 }, after: { score: 35 } },
    ]);
  });

  it("another track's share, less what a clear or a void there has taken back", async () => {
    const { ward } = await openWard({ policy: track({ includes: { ai: 0.25 } }) });
    for (const name of ['kept', 'cleared', 'voided'])
      await ward.report(`user:${name}`, spam(40, { id: 'a' }), { track: 'ai' });
    await ward.clear('user:cleared', { actor: 'mod', track: 'ai' });
    await submit(ward, 'user:voided', { kind: 'void', ids: ['a'], ...BY }, 'ai');
    expect(await differencesOf(ward, track({ includes: { ai: 0.75 } }))).toMatchObject([
      { subject: 'user:kept', track: 'default', before: { score: 10 }, after: { score: 30 } },
    ]);
  });

  it('another ladder, by the names of its states, and a track that is dropped', async () => {
    const { ward } = await openWard({ policy: { tracks: { chat: {} } } });
    await ward.report('user:calm', spam(1));
    await ward.report('user:watched', spam(25));
    await ward.report('user:chatty', spam(25), { track: 'chat' });
    const ladder = ['fine', 'noted', 'watch', 'out'];
    expect(await differencesOf(ward, track({ ladder, thresholds: { noted: 10 } }))).toMatchObject([
      { subject: 'user:chatty', track: 'chat', direction: 'milder' },
    ]);
  });
});

describe('what stands as a fact', () => {
  it("a person's ban, release and clear", async () => {
    const { ward } = await openWard({ policy: run(2) });
    await ward.ban('user:banned', { actor: 'mod' });
    await repeat(2, () => ward.report('user:released', spam()));
    await ward.release('user:released', { actor: 'mod', bans: true });
    await ward.report('user:cleared', spam(15));
    await ward.clear('user:cleared', { actor: 'mod' });
    const free = { state: 'trusted', verdict: null, worstState: 'banned' };
    expect(await differencesOf(ward, run(1, { duration: '1y' }))).toMatchObject([
      { subject: 'user:released', after: free },
      { subject: 'user:cleared', after: { ...free, score: 0 } },
    ]);
  });

  it("a reputation source's verdict, until it is withdrawn", async () => {
    const { ward, clock } = await openWard();
    const say = (outcome) => {
      const opinion = { source: 'list', mode: 'enforce', outcome, duration: DAY, reason: 'listed', evidence: {} };
      return submit(ward, ADDRESS, { kind: 'reputation', opinions: [opinion] }, 'http');
    };
    const policy = { tracks: { http: { rules: { several_soft: { count: 1 } } } } };
    await say('ban');
    await ward.report(ADDRESS, spam());
    expect(await differencesOf(ward, policy)).toEqual([]);
    await say(null);
    clock.pass('1m');
    await ward.report(ADDRESS, spam());
    expect(await differencesOf(ward, policy)).toMatchObject([{ gained: [{ rules: ['several_soft'] }] }]);
  });

  it('a void: its signals never came, and its rule decided nothing', async () => {
    const { ward } = await openWard({ policy: run(3) });
    await ward.report('user:1', [spam(9, { id: 'a' }), spam(6, { id: 'b' })]);
    await submit(ward, 'user:1', { kind: 'void', ids: ['a'], ...BY });
    await repeat(3, () => ward.report('user:2', spam()));
    await submit(ward, 'user:2', { kind: 'void', rule: 'run', ...BY });
    expect(await ward.backtest({ policy: STRICTER })).toMatchObject({
      totals: { signals: 4 },
      differences: [{ subject: 'user:1', after: { score: 6, worstState: 'watch' } }],
    });
  });

  it('a report that skipped the rules', async () => {
    const { ward } = await openWard();
    await ward.report('user:1', spam(), { skipRules: true });
    await ward.report('user:2', spam(1, { evidence: { skipRules: true, atMost: 'none', source: 'manual' } }));
    expect(await differencesOf(ward, run(1))).toMatchObject([{ subject: 'user:2' }]);
  });
});

describe.each(STORES)('on the $kind store', ({ create }) => {
  it('every row is read once, across pages, tracks and a history longer than a page', async () => {
    const { ward } = await openWard(await create());
    const tiny = Array(700).fill(spam(0.005, { decay: 'none' }));
    await Promise.all(Array.from({ length: 450 }, (_, n) => ward.report(`user:${n}`, [spam(2), spam(2), spam(2)])));
    await ward.report('user:300', spam(40, { id: 'wrong' }), { track: 'ai' });
    await repeat(6, (time) => ward.report('user:300', tiny, { track: time % 2 ? 'ai' : 'default' }));
    await submit(ward, 'user:300', { kind: 'void', ids: ['wrong'], ...BY }, 'ai');
    const { totals, differences, truncated } = await ward.backtest({ policy: STRICTER, limit: 3 });
    expect(totals).toMatchObject({ subjects: 451, signals: 450 * 3 + 6 * 700, different: 451 });
    expect([truncated, differences.map(({ subject, track, after }) => `${subject} ${track} ${after.score}`)]).toEqual([
      true,
      ['user:300 default 17', 'user:300 ai 11', 'user:0 default 6'],
    ]);
    expect((await ward.backtest({ policy: STRICTER, track: 'ai' })).totals).toMatchObject({
      subjects: 1,
      different: 1,
    });
  });
});

describe('beside live work', () => {
  it('nothing is written and nobody is told, while another connection holds the write lock', async () => {
    const store = tempStore();
    const heard = [];
    const { ward, warnings } = await openWard({ store, lockTimeout: '50ms', hooks: { ban: () => heard.push('hook') } });
    await ward.report('user:1', spam());
    await ward.flush();
    for (const name of ['signal', 'state', 'verdict', 'monitoredVerdict']) ward.on(name, () => heard.push(name));
    const contents = () => Promise.all(SCHEMA.tables.map((table) => runtimeOf(ward).engine.store.find(table)));
    const before = await contents();
    const other = openDatabase(store);
    other.exec('begin immediate');
    expect(await differencesOf(ward, run(1))).toHaveLength(1);
    other.exec('rollback');
    await ward.flush();
    expect([await contents(), heard, warnings]).toEqual([before, [], []]);
    expect(await ward.report('user:1', spam())).toMatchObject({ banned: false });
  });

  async function crowded() {
    const { ward } = await openWard();
    await Promise.all(Array.from({ length: 30 }, (_, n) => ward.report(`user:${n}`, Array(100).fill(spam(0.1)))));
    return ward;
  }

  it('other work gets its turns, and what it writes is left out', async () => {
    const ward = await crowded();
    const seen = [];
    let turns = 0;
    const onProgress = ({ entries }) => {
      if (seen.push([entries, turns]) === 1) ward.report('user:z', spam(12));
      setImmediate(() => turns++);
    };
    expect((await ward.backtest({ policy: STRICTER, onProgress })).totals.subjects).toBe(30);
    expect(seen.length).toBeGreaterThan(3);
    expect(seen.at(-1)).toEqual([3000, seen.length - 1]);
  });

  it('it stops when aborted, and when the Wardline closes', async () => {
    const ward = await crowded();
    const stop = new AbortController();
    const reason = new Error('enough');
    const aborted = ward.backtest({ policy: {}, signal: stop.signal, onProgress: () => stop.abort(reason) });
    await expect(aborted).rejects.toBe(reason);
    await expect(ward.backtest({ policy: {}, onProgress: () => void ward.close() })).rejects.toMatchObject({
      code: 'closed',
    });
  });
});

it.each([
  [undefined, 'policy'],
  [{ policy: null }, 'policy'],
  [{ policy: {}, limit: 0 }, 'limit'],
  [{ policy: {}, track: 'htp' }, 'track'],
  [{ policy: {}, signal: {} }, 'signal'],
  [{ policy: {}, onProgress: true }, 'onProgress'],
  [{ polcy: {} }, 'polcy'],
  [{ policy: track({ thresholds: { watch: 60 } }) }, 'tracks.default.thresholds.restricted'],
])('%j is refused, naming %s', async (options, field) => {
  const { ward } = await openWard();
  await expect(ward.backtest(options)).rejects.toMatchObject({ field });
});
