import { describe, expect, it } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { WardlineError } from '../../src/index.ts';
import { startScript } from '../support/processes.ts';
import { STORES } from '../support/stores.ts';
import { tempStore } from '../support/temp.ts';
import { failureOf, member, openDesk, spam } from './desk.ts';

const ANN = { actor: 'ann' };
const UNKNOWN = '00000000-0000-7000-8000-000000000000';

describe('a decision', () => {
  it.each([
    [{ outcome: 'clear' }, 'cleared', { state: 'trusted', score: 0 }, ['unrestrict']],
    [{ outcome: 'dismiss' }, 'dismissed', { state: 'review', score: 90 }, []],
    [{ outcome: 'penalize', points: 25 }, 'penalized', { state: 'review', score: 115 }, []],
    [{ outcome: 'ban' }, 'banned', { state: 'banned', verdict: { expiresAt: null, actor: 'ann' } }, ['ban']],
  ])('%j acts on the ledger, runs the hooks and closes the case', async (decision, status, standing, expected) => {
    const { ward, toReview, hooks } = await openDesk();
    const id = await toReview();
    await hooks();
    const announced = [];
    ward.on('caseClosed', (closed) => announced.push(closed));
    const decided = await ward.cases.decide(id, { ...ANN, ...decision, reason: 'read it all' });
    expect(decided).toMatchObject({ status, score: 90, decision: { actor: 'ann', reason: 'read it all' } });
    expect(await ward.standing('user:1')).toMatchObject(standing);
    expect(await hooks()).toEqual(expected);
    expect([await ward.cases.list(), announced]).toEqual([[decided], [decided]]);
  });

  it('leaves a dismissed case findable, with its score at that time', async () => {
    const { ward, clock, toReview } = await openDesk();
    const id = await toReview();
    clock.pass('14d');
    await ward.cases.decide(id, { ...ANN, outcome: 'dismiss' });
    clock.pass('100d');
    const found = await ward.cases.list({ subject: 'user:1', status: 'dismissed' });
    expect(found).toMatchObject([{ id, score: 90, decision: { score: 45 } }]);
  });

  it('can be made on evidence that holds a malformed date', async () => {
    const { ward, pending } = await openDesk();
    const evidence = { at: '2026-13-45T99:00', date: new Date('never'), createdAt: Number.NaN };
    await ward.report('user:1', spam(90, { evidence }), { context: evidence });
    await ward.reports.file('user:1', { ...member(1), evidence });
    const { id } = await pending('user:1');
    expect((await ward.cases.get(id)).snapshot.signals[0].evidence.at).toBe('2026-13-45T99:00');
    expect(await ward.cases.decide(id, { ...ANN, outcome: 'ban' })).toMatchObject({ status: 'banned' });
    expect(await ward.statement('user:1')).toMatchObject({ decision: 'ban' });
  });

  it('of a timed ban replaces a permanent automatic one, and then ends', async () => {
    const { ward, clock, pending } = await openDesk();
    await ward.report('user:1', { type: 'forged', severity: 'fatal', points: 0 });
    const decided = await ward.cases.decide((await pending('user:1')).id, { ...ANN, outcome: 'ban', duration: '7d' });
    expect((await ward.standing('user:1')).verdict).toMatchObject({ expiresAt: decided.decision.bannedUntil });
    clock.pass('7d');
    expect(await ward.standing('user:1')).toMatchObject({ state: 'trusted' });
    expect(await ward.cases.list()).toHaveLength(1);
  });

  it("of a timed ban leaves a colleague's longer one", async () => {
    const { ward } = await openDesk();
    await ward.ban('user:1', { actor: 'bob' });
    const { id } = await ward.cases.open('user:1', { ...ANN, reason: 'more' });
    await ward.cases.decide(id, { ...ANN, outcome: 'ban', duration: '7d' });
    expect((await ward.standing('user:1')).verdict).toMatchObject({ actor: 'bob', expiresAt: null });
  });

  it('of a penalty opens no case and trips no rule', async () => {
    const rules = { any: { score: 50, outcome: 'ban', duration: '1h' } };
    const { ward, hooks } = await openDesk({ policy: { tracks: { default: { rules } } } });
    const { id } = await ward.cases.open('user:1', { ...ANN, reason: 'rude' });
    await ward.cases.decide(id, { ...ANN, outcome: 'penalize', points: 100 });
    expect(await ward.standing('user:1')).toMatchObject({ state: 'review', banned: false });
    expect([await ward.needsReview('user:1'), await hooks()]).toEqual([false, ['restrict']]);
  });

  it.each(STORES)('is all or nothing in $kind', async ({ create }) => {
    const { ward, toReview, hooks } = await openDesk(await create());
    const id = await toReview();
    await hooks();
    runtimeOf(ward).engine.addReactor(() => Promise.reject(new Error('the disk is full')));
    await expect(ward.cases.decide(id, { ...ANN, outcome: 'ban' })).rejects.toThrow('the disk is full');
    const after = [(await ward.cases.get(id)).status, (await ward.standing('user:1')).banned, await hooks()];
    expect(after).toEqual(['pending', false, []]);
  });

  it.each(STORES)('by two moderators at once is one decision in $kind', async ({ create }) => {
    const { ward, toReview } = await openDesk(await create());
    const id = await toReview();
    const results = await Promise.allSettled([
      ward.cases.decide(id, { actor: 'ann', outcome: 'ban' }),
      ward.cases.decide(id, { actor: 'bob', outcome: 'clear' }),
    ]);
    const [won, lost] = ['fulfilled', 'rejected'].map((wanted) => results.find(({ status }) => status === wanted));
    expect(lost.reason).toBeInstanceOf(WardlineError);
    expect(lost.reason).toMatchObject({ code: 'conflict', message: expect.stringContaining(won.value.decision.actor) });
    expect((await ward.standing('user:1')).banned).toBe(won.value.status === 'banned');
  });

  it('in two processes at once is one decision', async () => {
    const store = tempStore();
    const { ward, toReview } = await openDesk({ store, clock: Date.now });
    const ids = await Promise.all(Array.from({ length: 40 }, (_, n) => toReview(`user:${n}`)));
    const moderate = (actor, other) =>
      startScript(`
        const ward = await createWardline({ store: ${JSON.stringify(store)}, background: false });
        await ward.report('mod:${actor}', { type: 'here' });
        while ((await ward.standing('mod:${other}')).score === 0) await new Promise(setImmediate);
        const decide = (id) => ward.cases.decide(id, { actor: '${actor}', outcome: 'penalize', points: 100 });
        const results = [];
        for (const id of ${JSON.stringify(ids)}) results.push(await decide(id).then(() => 'won', ({ code }) => code));
        console.log(JSON.stringify(results));
        await ward.close();`).done;
    const runs = await Promise.all([moderate('ann', 'bob'), moderate('bob', 'ann')]);
    const [ann, bob] = runs.map(({ stdout }) => JSON.parse(stdout));
    for (const [n, id] of ids.entries()) {
      expect([ann[n], bob[n]].sort()).toEqual(['conflict', 'won']);
      expect((await ward.cases.get(id)).decision).toMatchObject({
        actor: ann[n] === 'won' ? 'ann' : 'bob',
        score: 190,
      });
    }
  });
});

describe('a subject who stays at review', () => {
  it.each(['dismiss', 'penalize'])('reaches a moderator again by offending after a %s', async (outcome) => {
    const { ward, toReview, pending } = await openDesk();
    await ward.cases.decide(await toReview(), { ...ANN, outcome });
    await ward.report('user:1', { type: 'helped', points: -1 });
    expect(await pending('user:1')).toBeUndefined();
    await Promise.all([ward.report('user:1', spam(5)), ward.report('user:1', spam(5))]);
    expect(await ward.cases.list({ status: 'pending' })).toMatchObject([{ reason: 'Offended again while at review' }]);
  });

  it('opens no case while banned, and one after the ban', async () => {
    const { ward, clock, toReview } = await openDesk();
    await ward.cases.decide(await toReview(), { ...ANN, outcome: 'ban', duration: '1d' });
    await ward.report('user:1', spam(5));
    expect(await ward.needsReview('user:1')).toBe(false);
    clock.pass('1d');
    await ward.report('user:1', spam(5));
    expect(await ward.needsReview('user:1')).toBe(true);
  });
});

describe('a void', () => {
  it('withdraws the case that rested on it, and only then', async () => {
    const { ward, pending, voidSignals } = await openDesk();
    await ward.report('user:1', [spam(85), { type: 'rude', points: 10 }]);
    const { id } = await pending('user:1');
    await voidSignals('user:1', { detector: 'rude' });
    expect(await ward.needsReview('user:1')).toBe(true);
    await voidSignals('user:1', { detector: 'spam' });
    expect(await ward.cases.get(id)).toMatchObject({ status: 'withdrawn', decision: { reason: 'a bad rule' } });
    await ward.report('user:1', { type: 'fraud', points: 80 });
    expect((await pending('user:1')).snapshot.signals.map(({ type }) => type)).toEqual(['fraud']);
  });

  it.each([
    ['a report', (ward) => ward.reports.file('user:1', member(1))],
    ['a moderator', (ward) => ward.cases.open('user:1', { ...ANN, reason: 'odd' })],
  ])('leaves a case that %s also asked for', async (_, ask) => {
    const { ward, toReview, voidSignals } = await openDesk();
    await ask(ward);
    await toReview();
    await voidSignals('user:1', { detector: 'spam' });
    expect(await ward.cases.list()).toMatchObject([{ status: 'pending' }]);
  });
});

describe('a case opened by hand', () => {
  it('is announced, is redacted, and is the only one on its track', async () => {
    const { ward } = await openDesk();
    const announced = [];
    ward.on('case', (opened) => announced.push(opened));
    const opened = await ward.cases.open('user:1', { ...ANN, reason: 'chargebacks', context: { password: 'x' } });
    expect(opened).toMatchObject({
      origin: 'manual',
      openedBy: 'ann',
      snapshot: { context: { password: '[redacted]' } },
    });
    expect(announced).toEqual([opened]);
    const again = await failureOf(ward.cases.open('user:1', { ...ANN, reason: 'again', priority: 'urgent' }));
    expect(again).toMatchObject({ code: 'conflict', message: expect.stringContaining(opened.id) });
    await ward.cases.open('user:1', { ...ANN, reason: 'prompts', track: 'ai' });
    expect(await ward.cases.list()).toMatchObject([opened, { track: 'ai' }]);
  });

  it('has a bounded snapshot', async () => {
    const { ward } = await openDesk();
    await ward.report('user:1', Array(30).fill(spam(1, { evidence: { body: 'x'.repeat(16_000) } })));
    const { snapshot } = await ward.cases.open('user:1', { ...ANN, reason: 'long posts' });
    expect(snapshot.signals).toHaveLength(20);
    expect(snapshot.signals[0].evidence.body).toHaveLength(16_000);
    expect(JSON.stringify(snapshot).length).toBeLessThan(70_000);
  });
});

it('a case opened by hand or by a report brings one notice', async () => {
  const logged = [];
  const record = (...parts) => logged.push(JSON.stringify(parts));
  const notices = { logger: { info: record, warn: record } };
  const { ward } = await openDesk({ policy: { notices: { log: { events: ['case'] } } }, notices });
  await ward.cases.open('user:1', { ...ANN, reason: 'odd' });
  for (const id of [1, 2]) await ward.reports.file('user:2', member(id));
  await ward.flush();
  const cases = await ward.cases.list();
  expect(cases.map(({ id }) => logged.filter((line) => line.includes(id)).length)).toEqual([1, 1]);
  expect(logged).toHaveLength(2);
});

it.each([
  ['not_found', 'id', ({ cases }) => cases.get(UNKNOWN)],
  ['not_found', 'id', ({ cases }) => cases.decide(UNKNOWN, { ...ANN, outcome: 'ban' })],
  ['not_found', 'id', ({ appeals }) => appeals.decide(UNKNOWN, { ...ANN, outcome: 'uphold' })],
  ['conflict', 'actor', ({ cases }, id) => cases.decide(id, { actor: 'user:1', outcome: 'clear' })],
  ['invalid_input', 'id', ({ cases }) => cases.claim(7, ANN)],
  ['invalid_input', 'decision', ({ cases }, id) => cases.decide(id)],
  ['invalid_input', 'actor', ({ cases }, id) => cases.decide(id, { outcome: 'ban' })],
  ['invalid_input', 'outcome', ({ cases }, id) => cases.decide(id, { ...ANN, outcome: 'bann' })],
  ['invalid_input', 'duration', ({ cases }, id) => cases.decide(id, { ...ANN, outcome: 'clear', duration: '1d' })],
  ['invalid_input', 'points', ({ cases }, id) => cases.decide(id, { ...ANN, outcome: 'penalize', points: -5 })],
  ['limit_exceeded', 'text', ({ cases }, id) => cases.note(id, { ...ANN, text: 'x'.repeat(2001) })],
  ['invalid_input', 'text', ({ cases }, id) => cases.note(id, { ...ANN, text: ' ' })],
  ['invalid_input', 'after', ({ cases }, id) => cases.queue({ after: id })],
  ['invalid_input', 'priority', ({ cases }, id) => cases.prioritize(id, 'top')],
  ['invalid_input', 'reporter', ({ reports }) => reports.file('user:1', { reporter: 'user:1' })],
  [
    'invalid_input',
    'reporterSince',
    ({ reports }) => reports.file('user:1', { ...member(1), reporterSince: new Date('x') }),
  ],
  ['limit_exceeded', 'reason', ({ reports }) => reports.file('user:1', { ...member(1), reason: 'x'.repeat(2001) })],
  ['invalid_input', 'text', ({ appeals }) => appeals.file('user:1', {})],
])('bad input gives %s for %s and changes nothing (%#)', async (code, field, call) => {
  const { ward, toReview } = await openDesk();
  const id = await toReview();
  const before = await ward.cases.get(id);
  expect(await failureOf(call(ward, id))).toMatchObject({ code, field });
  expect(await ward.cases.get(id)).toEqual(before);
});
