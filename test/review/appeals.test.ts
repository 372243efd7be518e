import { describe, expect, it } from 'vitest';
import { STORES } from '../support/stores.ts';
import { failureOf, member, openDesk, spam } from './desk.ts';

const PLEA = { text: 'It was not me.' };
const UPHOLD = { actor: 'bob', outcome: 'uphold' };
const REJECT = { actor: 'bob', outcome: 'reject' };
const CONFLICT = { code: 'conflict' };

async function bannedByAnn(options, duration) {
  const desk = await openDesk(options);
  await desk.ward.reports.file('user:1', member(1));
  const id = await desk.toReview();
  await desk.ward.cases.decide(id, { actor: 'ann', outcome: 'ban', duration });
  await desk.hooks();
  desk.clock.pass('1h');
  return { ...desk, id };
}

describe.each(STORES)('in $kind', ({ create }) => {
  it('a wrongly banned member appeals and is restored, with the hooks undone', async () => {
    const { ward, clock, hooks, id } = await bannedByAnn(await create());
    const announced = [];
    ward.on('appeal', ({ status }) => announced.push(status));
    const appeal = await ward.appeals.file('user:1', PLEA);
    expect(appeal.against).toMatchObject({ kind: 'ban', actor: 'ann', case: id });
    await ward.appeals.decide(appeal.id, UPHOLD);
    expect(await ward.standing('user:1')).toMatchObject({ state: 'trusted', score: 0, flaggedAt: null });
    expect([await hooks(), announced]).toEqual([
      ['unban', 'unrestrict'],
      ['pending', 'upheld'],
    ]);
    expect(await ward.cases.get(id)).toMatchObject({
      status: 'banned',
      decision: { liftedAt: clock() },
      reports: [{ status: 'dismissed' }],
      appeals: [{ status: 'upheld', decision: { actor: 'bob' } }],
    });
    expect(await failureOf(ward.appeals.file('user:1', { ...PLEA, case: id }))).toMatchObject(CONFLICT);
  });

  it('there is one appeal at a time, and one decision on it', async () => {
    const { ward } = await bannedByAnn(await create());
    const codes = async (calls) => (await Promise.all(calls.map(failureOf))).map(({ code = 'done' }) => code).sort();
    expect(await codes([1, 2].map(() => ward.appeals.file('user:1', PLEA)))).toEqual(['conflict', 'done']);
    const [{ id }] = await ward.appeals.list({ status: 'pending' });
    expect(await codes([UPHOLD, REJECT].map((each) => ward.appeals.decide(id, each)))).toEqual(['conflict', 'done']);
  });
});

it.each([
  ['restriction', 'user:1', (ward) => ward.report('user:1', spam(60))],
  ['ban', 'user:1', (ward) => ward.report('user:1', { type: 'forged', severity: 'fatal' })],
  ['ban', 'user:1', (ward) => ward.ban('user:1', { actor: 'ann' })],
  ['challenge', 'ip:203.0.113.9', (ward) => ward.report('ip:203.0.113.9', { type: 'probe' })],
])('a %s with no decided case can be appealed and undone (%#)', async (kind, subject, impose) => {
  const { ward } = await openDesk();
  await impose(ward);
  const { id, against } = await ward.appeals.file(subject, PLEA);
  expect(against).toMatchObject({ kind, case: null });
  await ward.appeals.decide(id, UPHOLD);
  expect(await ward.standing(subject)).toMatchObject({ state: 'trusted', verdict: null });
  expect(await ward.needsReview(subject)).toBe(false);
});

it("there is no appeal against nothing, a dismissed case or somebody else's", async () => {
  const { ward, id } = await bannedByAnn();
  await ward.report('user:2', spam(25));
  const opened = await ward.cases.open('user:2', { actor: 'ann', reason: 'odd' });
  await ward.cases.decide(opened.id, { actor: 'ann', outcome: 'dismiss' });
  const failures = [undefined, opened.id, id].map((each) =>
    failureOf(ward.appeals.file('user:2', { ...PLEA, case: each })),
  );
  expect((await Promise.all(failures)).map(({ code }) => code)).toEqual(['conflict', 'conflict', 'not_found']);
});

it('the first moderator cannot hear it, unless the site has only one', async () => {
  const { ward } = await bannedByAnn();
  const { id } = await ward.appeals.file('user:1', PLEA);
  for (const actor of ['ann', 'user:1'])
    expect(await failureOf(ward.appeals.decide(id, { ...UPHOLD, actor }))).toMatchObject({
      ...CONFLICT,
      field: 'actor',
    });
  await ward.setPolicy({ review: { appeals: { sameModerator: true } } });
  expect(await ward.appeals.decide(id, { ...UPHOLD, actor: 'ann' })).toMatchObject({ status: 'upheld' });
});

it('a rejection changes nothing, and another appeal must wait', async () => {
  const { ward, clock, hooks } = await bannedByAnn();
  await ward.appeals.decide((await ward.appeals.file('user:1', PLEA)).id, REJECT);
  expect([(await ward.standing('user:1')).banned, await hooks()]).toEqual([true, []]);
  expect(await failureOf(ward.appeals.file('user:1', PLEA))).toMatchObject(CONFLICT);
  clock.pass('1y');
  expect(await ward.appeals.file('user:1', PLEA)).toMatchObject({ status: 'pending' });
});

it('a ban that is over can be appealed for a time', async () => {
  const { ward, clock, id } = await bannedByAnn({}, '1d');
  clock.pass('179d');
  expect(await ward.statement('user:1')).toMatchObject({ case: id, inForce: false, appeal: { status: 'open' } });
  clock.pass('1d');
  expect(await failureOf(ward.appeals.file('user:1', PLEA))).toMatchObject(CONFLICT);
});

it('a clear makes the appeal moot', async () => {
  const { ward } = await bannedByAnn();
  const { id } = await ward.appeals.file('user:1', PLEA);
  await ward.clear('user:1', { actor: 'ann' });
  expect(await ward.appeals.get(id)).toMatchObject({ status: 'moot' });
  expect(await ward.statement('user:1')).toBeNull();
});

describe('upholding forgives nothing but what was appealed:', () => {
  async function upheldAfter(meanwhile) {
    const desk = await bannedByAnn();
    const { id } = await desk.ward.appeals.file('user:1', PLEA);
    await meanwhile(desk.ward);
    await desk.ward.appeals.decide(id, UPHOLD);
    return { ...desk, standing: await desk.ward.standing('user:1') };
  }

  it('later signals stay', async () => {
    const { standing, hooks } = await upheldAfter((ward) => ward.report('user:1', spam(25)));
    expect([standing, await hooks()]).toMatchObject([{ state: 'watch', score: 25 }, ['unban', 'unrestrict']]);
  });

  it('later signals that reach review get their case', async () => {
    const { standing, ward } = await upheldAfter((ward) => ward.report('user:1', spam(85)));
    expect([standing.state, await ward.needsReview('user:1')]).toEqual(['review', true]);
  });

  it('a later ban runs its term', async () => {
    const { standing, clock } = await upheldAfter((ward) => ward.ban('user:1', { actor: 'cy', duration: '1h' }));
    expect(standing).toMatchObject({ score: 0, verdict: { actor: 'cy', expiresAt: clock() + 3_600_000 } });
  });

  it('a later report keeps its case', async () => {
    const { standing, pending } = await upheldAfter((ward) => ward.reports.file('user:1', member(2)));
    expect([standing.state, (await pending('user:1')).origin]).toEqual(['trusted', 'report']);
  });

  it('a penalty goes alone', async () => {
    const { ward, clock } = await openDesk();
    await ward.report('user:1', spam(10, { decay: 'none' }));
    const { id } = await ward.cases.open('user:1', { actor: 'ann', reason: 'rude' });
    await ward.cases.decide(id, { actor: 'ann', outcome: 'penalize', points: 20 });
    clock.pass('1h');
    await ward.appeals.decide((await ward.appeals.file('user:1', PLEA)).id, UPHOLD);
    expect([(await ward.standing('user:1')).score, await ward.statement('user:1')]).toEqual([10, null]);
  });
});

describe('an undo', () => {
  const penalize = async (ward) => {
    const { id } = await ward.cases.open('user:1', { actor: 'ann', reason: 'rude' });
    await ward.cases.decide(id, { actor: 'ann', outcome: 'penalize', points: 20 });
  };

  it.each([
    ['restriction', 'user:1', 'spam', (ward) => ward.report('user:1', spam(60))],
    ['ban', 'user:1', 'forged', (ward) => ward.report('user:1', { type: 'forged', severity: 'fatal' })],
    ['challenge', 'ip:203.0.113.9', 'probe', (ward) => ward.report('ip:203.0.113.9', { type: 'probe' })],
    ['penalty', 'user:1', 'penalty', penalize],
  ])('makes the appeal moot only if it takes back the %s', async (kind, subject, detector, impose) => {
    const { ward } = await openDesk();
    await impose(ward);
    await ward.report(subject, { type: 'other', points: 1, severity: 'soft' });
    const { id } = await ward.appeals.file(subject, PLEA);
    const announced = [];
    ward.on('appeal', ({ status }) => announced.push(status));
    await ward.undo({ detector: 'other', from: 0, actor: 'ops' });
    await ward.undo({ detector, from: 0, actor: 'ops', dryRun: true });
    expect(await ward.appeals.get(id)).toMatchObject({ status: 'pending', against: { kind } });
    await ward.undo({ detector, from: 0, actor: 'ops' });
    expect([await ward.appeals.get(id), announced]).toMatchObject([{ decision: { actor: 'ops' } }, ['moot']]);
    expect(await failureOf(ward.appeals.decide(id, REJECT))).toMatchObject(CONFLICT);
  });

  it("leaves the appeal against a moderator's ban", async () => {
    const { ward } = await bannedByAnn();
    const { id } = await ward.appeals.file('user:1', PLEA);
    await ward.undo({ detector: 'spam', from: 0, actor: 'ops' });
    expect(await ward.appeals.get(id)).toMatchObject({ status: 'pending' });
  });
});
