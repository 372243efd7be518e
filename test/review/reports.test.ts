import { describe, expect, it } from 'vitest';
import { filesWith, OPS, tablesWith } from '../privacy/support.ts';
import { STORES } from '../support/stores.ts';
import { failureOf, member, openDesk, spam } from './desk.ts';

const retraction = (id) => ({ reporter: member(id).reporter });

it('reports open one case and move it up the queue, and add no points', async () => {
  const { ward, pending } = await openDesk();
  await ward.reports.file('user:1', { ...member(1), reason: 'insults', evidence: { post: 9, token: 'abc' } });
  expect(await pending('user:1')).toMatchObject({ origin: 'report', priority: 'normal' });
  for (const id of [2, 3]) await ward.reports.file('user:1', member(id));
  const file = await ward.cases.get((await pending('user:1')).id);
  expect(file).toMatchObject({ priority: 'high', reports: { length: 3 } });
  expect(file.reports).toContainEqual(expect.objectContaining({ evidence: { post: 9, token: '[redacted]' } }));
  await ward.reports.retract('user:1', retraction(3));
  expect(await ward.cases.list()).toMatchObject([{ priority: 'normal' }]);
  expect(await ward.standing('user:1')).toMatchObject({ score: 0 });
});

it('a brigade of new accounts restricts nobody, and counts as one member', async () => {
  const { ward, hooks } = await openDesk();
  await Promise.all(Array.from({ length: 300 }, (_, n) => ward.reports.file('user:1', { reporter: `user:new${n}` })));
  expect(await ward.standing('user:1')).toMatchObject({ state: 'trusted', score: 0 });
  expect([await ward.cases.list(), await hooks()]).toMatchObject([[{ priority: 'normal' }], []]);
});

it('a higher bar keeps newcomers from opening a case at all', async () => {
  const { ward } = await openDesk({ policy: { review: { reports: { openAt: 2 } } } });
  for (let n = 0; n < 20; n++) await ward.reports.file('user:1', { reporter: `user:new${n}` });
  expect(await ward.needsReview('user:1')).toBe(false);
  await ward.reports.file('user:1', member(1));
  expect(await ward.needsReview('user:1')).toBe(true);
});

describe.each(STORES)('in $kind', ({ create }) => {
  it('a report filed and retracted twenty times leaves no score and no case', async () => {
    const { ward, clock } = await openDesk(await create());
    const announced = [];
    ward.on('case', (opened) => announced.push(opened));
    for (let round = 0; round < 20; round++) {
      await ward.reports.file('user:1', member(1));
      expect(await ward.reports.retract('user:1', retraction(1))).toBe(true);
      clock.pass('1m');
    }
    expect(await ward.explain('user:1')).toMatchObject({ score: 0, history: [] });
    expect(await ward.cases.list()).toEqual([]);
    expect([announced, await ward.reports.list()]).toMatchObject([{ length: 1 }, [{ status: 'retracted' }]]);
    expect(await ward.reports.retract('user:1', retraction(1))).toBe(false);
    clock.pass('1d');
    expect(await ward.reports.file('user:1', member(1))).toMatchObject({ weight: 1 });
  });

  it('a reporter has one open report about a subject', async () => {
    const { ward } = await openDesk(await create());
    const filed = await Promise.all(Array.from({ length: 5 }, () => ward.reports.file('user:1', member(1))));
    await ward.reports.file('user:1', member(2));
    expect(await ward.reports.list({ reporter: 'user:m1', status: 'open' })).toEqual([filed[4]]);
  });
});

it.each([
  ['a moderator has claimed', (ward, id) => ward.cases.claim(id, { actor: 'ann' })],
  ['has a note', (ward, id) => ward.cases.note(id, { actor: 'ann', text: 'looks real' })],
  ['the ladder has since asked for', (ward) => ward.report('user:1', spam(90))],
])('a retraction leaves a case that %s', async (_, touch) => {
  const { ward, pending } = await openDesk();
  await ward.reports.file('user:1', member(1));
  await touch(ward, (await pending('user:1')).id);
  await ward.reports.retract('user:1', retraction(1));
  expect(await ward.needsReview('user:1')).toBe(true);
});

describe('the weight of a report', () => {
  it('grows with the time that the ledger or the host has known the reporter', async () => {
    const { ward, clock } = await openDesk();
    const weights = [];
    await ward.report('user:r', { type: 'joined', points: 0 });
    for (const n of [1, 2, 3, 4]) {
      weights.push((await ward.reports.file(`user:${n}`, { reporter: 'user:r' })).weight);
      clock.pass('15d');
    }
    expect(weights).toEqual([0.25, 0.625, 1, 1]);
    const told = await ward.reports.file('user:5', { reporter: 'user:r', reporterSince: new Date(clock() + 1000) });
    expect(told.weight).toBe(0.25);
  });

  it.each([
    [25, 0.5, true],
    [55, 0, false],
  ])('of a reporter with a score of %d is %d', async (points, weight, opens) => {
    const { ward } = await openDesk();
    await ward.report('user:m1', spam(points));
    expect(await ward.reports.file('user:1', member(1))).toMatchObject({ weight, status: 'open' });
    expect(await ward.needsReview('user:1')).toBe(opens);
  });

  it.each([
    ['penalize', 'upheld', 1.5],
    ['ban', 'upheld', 1.5],
    ['dismiss', 'dismissed', 0.5],
    ['clear', 'dismissed', 0.5],
  ])('after two decisions to %s, which leave reports %s, is %d', async (outcome, status, weight) => {
    const { ward, pending } = await openDesk();
    for (const subject of ['user:1', 'user:2']) {
      await ward.reports.file(subject, member(1));
      const { id } = await ward.cases.decide((await pending(subject)).id, { actor: 'ann', outcome });
      expect((await ward.cases.get(id)).reports).toMatchObject([{ status }]);
    }
    expect(await ward.reports.file('user:3', member(1))).toMatchObject({ weight });
  });
});

it('a reporter has an allowance for a day', async () => {
  const { ward, clock } = await openDesk({ policy: { review: { reports: { perDay: 2 } } } });
  for (const subject of ['user:1', 'user:2']) await ward.reports.file(subject, member(1));
  expect(await failureOf(ward.reports.file('user:3', member(1)))).toMatchObject({ code: 'limit_exceeded' });
  clock.pass('1d');
  expect(await ward.reports.file('user:3', member(1))).toMatchObject({ status: 'open' });
});

describe.each(STORES)("a reporter's own data, in $kind", ({ create, shared }) => {
  it('is exported without the target, and erased, whatever became of the report', async () => {
    const options = await create();
    const { ward } = await openDesk(options);
    const targets = ['user:open', 'shop:retracted', 'user:upheld'];
    for (const target of targets)
      await ward.reports.file(target, { ...member(1), reason: `zqwords on ${target}`, evidence: { zqwords: target } });
    await ward.reports.retract('shop:retracted', retraction(1));
    await ward.ban('user:upheld', { actor: 'ann' });

    const exported = await ward.privacy.export('user:m1');
    const words = { reason: 'zqwords on [withheld]', evidence: { zqwords: '[withheld]' } };
    expect(exported.acts.reports).toMatchObject([words, words, words]);
    for (const target of targets) expect(JSON.stringify(exported)).not.toContain(target);
    expect(await ward.erase('user:m1', OPS)).toMatchObject({ complete: true, removed: 3 });
    expect(await tablesWith(ward, 'zqwords')).toEqual([]);
    if (shared) expect(filesWith(options.store, 'zqwords')).toEqual([]);
    expect(await ward.cases.list()).toMatchObject([{ subject: 'user:upheld', status: 'banned' }]);
  });

  it('stops counting when it is erased', async () => {
    const { ward, pending } = await openDesk(await create());
    for (const id of [2, 3]) await ward.reports.file('user:1', member(id));
    for (let round = 0; round < 3; round++) {
      await ward.reports.file('user:1', member(1));
      expect(await pending('user:1')).toMatchObject({ priority: 'high' });
      await ward.erase('user:m1', OPS);
      expect([await pending('user:1'), await ward.reports.list()]).toMatchObject([
        { priority: 'normal' },
        { length: 2 },
      ]);
    }
  });
});
