import { describe, expect, it } from 'vitest';
import { LEDGER } from '../../src/engine/ledger.ts';
import { PROFILES } from '../../src/engine/profiles.ts';
import { STORES } from '../support/stores.ts';
import { openWard } from '../support/ward.ts';
import { commandOf, engineOf, OPS, voidOf } from './support.ts';

const USER = 'user:1';
const ADDRESS = 'ip:203.0.113.9';
const spam = (id, points = 30, more = {}) => ({ type: 'spam', id, points, decay: 'none', ...more });
const hard = (id) => ({ type: 'attack', severity: 'hard', id });
const minutes = ({ verdict }) => (verdict.expiresAt - verdict.at) / 60_000;

describe.each(STORES)('in $kind, a void', ({ create }) => {
  it('reaches what came earlier in its own group, and nothing later', async () => {
    const { ward } = await openWard(await create());
    const report = (id) => ward.report(USER, spam(id));
    await Promise.all([report('a'), report('b'), voidOf(ward, USER, { detector: 'spam' }), report('c')]);
    expect([(await ward.standing(USER)).score, (await ward.reassess(USER)).score]).toEqual([30, 30]);
  });

  it('counts once within one transaction, and not at all if that fails', async () => {
    const { ward } = await openWard(await create());
    await ward.report(USER, [spam('a'), spam('b')]);
    const command = commandOf(ward, USER, { kind: 'void', ids: ['a'], ...OPS });
    const failing = engineOf(ward).transact(async (_, apply) => {
      await apply([command]);
      throw new Error('changed my mind');
    });
    await expect(failing).rejects.toThrow('changed my mind');
    const judged = await engineOf(ward).transact((_, apply) => apply([command, command]));
    expect(judged.map(({ standing, entries }) => [standing.score, entries.length])).toEqual([
      [30, 2],
      [30, 0],
    ]);
  });

  it('writes nothing when nothing matches', async () => {
    const { ward, clock } = await openWard(await create());
    await ward.report(USER, spam('cleared'));
    await ward.clear(USER, OPS);
    await ward.report(USER, spam('a', 30, { decay: 'brief' }));
    const tables = () => Promise.all([LEDGER, PROFILES].map((table) => engineOf(ward).store.find(table)));
    const before = await tables();
    clock.pass('1d');
    for (const target of [{ ids: ['b', 'cleared'] }, { detector: 'spam', from: clock() }, { rule: 'none' }]) {
      await voidOf(ward, USER, target);
      await voidOf(ward, 'user:2', target);
    }
    expect(await tables()).toEqual(before);
  });
});

it('keeps the signal, marked, keeps its id used, and runs the leave hook', async () => {
  const calls = [];
  const restrict = { enter: () => calls.push('enter'), leave: () => calls.push('leave') };
  const { ward } = await openWard({ actions: { restrict } });
  ward.on('void', ({ signals, actor }) => calls.push(`${signals} by ${actor}`));
  await ward.report(USER, spam('a', 60));
  await ward.flush();
  await voidOf(ward, USER, { ids: ['a'] });
  await ward.report(USER, spam('a', 60));
  await ward.flush();
  const { text, ...explanation } = await ward.explain(USER);
  expect(explanation).toMatchObject({ score: 0, flaggedAt: null, signals: [] });
  expect(text).toContain('soft signal spam, 60 points [void]');
  expect(text).toContain('1 signal voided by ops: a mistake');
  expect(calls).toEqual(['enter', '1 by ops', 'leave']);
});

it.each([{ ids: ['a'] }, { detector: 'wrong' }])('by %j keeps what remains of pruned signals', async (target) => {
  const { ward, clock } = await openWard({ policy: { retention: '1h' } });
  await ward.report(USER, spam('old', 409_600, { decay: 'brief' }));
  clock.pass('12h');
  await ward.upkeep();
  await ward.report(USER, spam('a', 70, { decay: 'brief', detector: 'wrong' }));
  expect(await engineOf(ward).store.count(LEDGER, { kind: 'signal' })).toBe(1);
  expect((await voidOf(ward, USER, target)).standing.score).toBe(100);
});

it("takes out points under a decay of the host's", async () => {
  const { ward } = await openWard({ decays: { steady: { remaining: (points) => points } } });
  await ward.report(USER, [spam('a', 30, { decay: 'steady' }), spam('b', 30, { decay: 'steady' })]);
  expect((await voidOf(ward, USER, { ids: ['a'] })).standing.score).toBe(30);
});

it('by id reads one row of a long history', async () => {
  const { ward } = await openWard();
  await ward.report(
    USER,
    Array.from({ length: 500 }, (_, index) => spam(`e${index}`, 1)),
  );
  let read = 0;
  const [{ standing }] = await engineOf(ward).transact((transaction, apply) => {
    const find = transaction.find.bind(transaction);
    transaction.find = async (table, query) => {
      const rows = await find(table, query);
      if (table === LEDGER) read += rows.length;
      return rows;
    };
    return apply([commandOf(ward, USER, { kind: 'void', ids: ['e3'], ...OPS })]);
  });
  expect([standing.score, read]).toEqual([499, 1]);
});

it('that names nothing is refused', async () => {
  const { ward } = await openWard();
  await expect(voidOf(ward, USER, { from: 0 })).rejects.toMatchObject({ code: 'invalid_input', field: 'void' });
});

describe('a verdict', () => {
  it('that rested on a void signal ends, and does not lengthen the next', async () => {
    const { ward } = await openWard();
    await ward.report(ADDRESS, hard('a'));
    expect((await voidOf(ward, ADDRESS, { ids: ['a'] })).standing.verdict).toBeNull();
    expect((await ward.explain(ADDRESS)).text).toContain('ban for 5m by the rule hard_finding [void]');
    expect(minutes(await ward.report(ADDRESS, hard('b')))).toBe(5);
  });

  it('is shortened when the ban that made it longer falls', async () => {
    const { ward, clock } = await openWard();
    await ward.report(ADDRESS, hard('a'));
    clock.pass('2h');
    expect(minutes(await ward.report(ADDRESS, hard('b')))).toBe(7.5);
    expect(minutes((await voidOf(ward, ADDRESS, { ids: ['a'] })).standing)).toBe(5);
  });

  it('gives way to the one that a signal in its shelter had earned', async () => {
    const { ward, clock } = await openWard();
    await ward.report(USER, { type: 'forged', severity: 'fatal', id: 'a' });
    clock.pass('1h');
    await ward.report(USER, { type: 'stolen', severity: 'fatal', id: 'b' });
    const { standing } = await voidOf(ward, USER, { ids: ['a'] });
    expect(standing.verdict).toMatchObject({ at: clock(), reasons: ['fatal signal stolen'] });
    expect((await voidOf(ward, USER, { ids: ['b'] })).standing.state).toBe('trusted');
  });

  it("stands if it is a person's", async () => {
    const { ward } = await openWard();
    await ward.report(USER, { type: 'forged', severity: 'fatal', id: 'a' });
    await ward.ban(USER, { actor: 'mod', duration: '1d' });
    expect((await voidOf(ward, USER, { ids: ['a'] })).standing.verdict).toMatchObject({ source: 'manual' });
  });

  it('does not come back after a person released it', async () => {
    const { ward } = await openWard();
    for (const id of 'abcde') await ward.report(ADDRESS, spam(id, 1));
    await ward.release(ADDRESS, OPS);
    await ward.report(ADDRESS, spam('f', 1));
    expect((await voidOf(ward, ADDRESS, { ids: ['a'] })).standing.verdict).toBeNull();
  });

  it('of a rule that is gone ends only with the signal that brought it', async () => {
    const rules = { pair: { count: 2, within: '1h', type: 'spam', outcome: 'ban', duration: '1d' } };
    const { ward } = await openWard({ policy: { tracks: { default: { rules } } } });
    for (const signal of [spam('x', 1, { type: 'other' }), spam('a'), spam('b')]) await ward.report(USER, signal);
    await ward.setPolicy({});
    expect((await voidOf(ward, USER, { ids: ['x'] })).standing.banned).toBe(true);
    expect((await voidOf(ward, USER, { ids: ['b'] })).standing.banned).toBe(false);
  });
});
