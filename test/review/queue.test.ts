import { describe, expect, it } from 'vitest';
import { STORES } from '../support/stores.ts';
import { failureOf, member, openDesk, spam } from './desk.ts';

const [ANN, BOB] = [{ actor: 'ann' }, { actor: 'bob' }];
const PRIORITIES = ['urgent', 'high', 'normal', 'low'];

async function walk(ward, filter, onPage = () => {}) {
  const seen = [];
  let after: string | undefined;
  do {
    const { cases, next } = await ward.cases.queue({ ...filter, after, limit: 3 });
    seen.push(...cases.map(({ id }) => id));
    await onPage(cases);
    after = next;
  } while (after !== null);
  return seen;
}

describe.each(STORES)('the queue in $kind', ({ create }) => {
  async function busyDesk() {
    const desk = await openDesk(await create());
    const { ward, clock } = desk;
    for (let n = 0; n < 30; n++) {
      const [subject, track] = [`user:${n}`, n % 5 === 0 ? 'ai' : 'default'];
      if (n % 3 === 0) await ward.report(subject, spam(90), { track });
      else if (n % 7 === 1) await ward.reports.file(subject, { reporter: 'user:new', track });
      else await ward.cases.open(subject, { ...ANN, reason: 'odd', priority: PRIORITIES[n % 4], track });
      if (n % 4 === 0) clock.pass('1s');
    }
    for (const { id } of await ward.cases.list({ limit: 8 })) await ward.cases.claim(id, ANN);
    const all = await ward.cases.list();
    expect(all.map(({ subject }) => subject)).toEqual(Array.from({ length: 30 }, (_, n) => `user:${n}`));
    const inOrder = all.toSorted((a, b) => PRIORITIES.indexOf(a.priority) - PRIORITIES.indexOf(b.priority));
    return { ...desk, all, inOrder };
  }

  it('pages by priority and then age, under every filter', async () => {
    const { ward, inOrder } = await busyDesk();
    for (const [filter, matches] of [
      [{}, () => true],
      [{ track: 'ai' }, ({ track }) => track === 'ai'],
      [{ origin: 'report' }, ({ origin }) => origin === 'report'],
      [{ priority: 'normal' }, ({ priority }) => priority === 'normal'],
      [{ track: 'default', origin: 'ladder' }, ({ track, origin }) => track === 'default' && origin === 'ladder'],
      [{ unclaimed: true }, ({ claim }) => claim === null],
      [{ claimedBy: 'ann', track: 'default' }, ({ claim, track }) => claim !== null && track === 'default'],
    ]) {
      const expected = inOrder.filter(matches).map(({ id }) => id);
      expect(expected.length).toBeGreaterThan(0);
      expect(await walk(ward, filter), JSON.stringify(filter)).toEqual(expected);
    }
  });

  it('skips and repeats nothing while its cases are decided', async () => {
    const { ward, all, inOrder } = await busyDesk();
    const dismiss = (cases) =>
      Promise.all(cases.map(({ id }) => ward.cases.decide(id, { ...ANN, outcome: 'dismiss' })));
    expect(await walk(ward, {}, dismiss)).toEqual(inOrder.map(({ id }) => id));
    expect(await ward.cases.queue()).toEqual({ cases: [], next: null });
    const page = await ward.cases.list({ status: 'dismissed', after: all[9].id, limit: 2 });
    expect(page.map(({ id }) => id)).toEqual([all[10].id, all[11].id]);
  });

  it('lists the latest decision first, also where a page ends among decisions of one moment', async () => {
    const { ward, clock, all } = await busyDesk();
    const decided = [];
    for (const moment of [[20, 21], [1, 2, 4, 5, 7, 10, 11], [0], [13, 25]]) {
      clock.pass('1s');
      for (const n of moment)
        decided.unshift(await ward.cases.decide(all[n].id, { ...ANN, outcome: n % 2 ? 'dismiss' : 'clear' }));
    }
    async function listed(filter, after?: string) {
      const ids = (await ward.cases.list({ ...filter, after, limit: 3 })).map(({ id }) => id);
      return ids.length === 0 ? [] : [...ids, ...(await listed(filter, ids.at(-1)))];
    }
    const idsOf = (cases, like = {}) =>
      cases.filter((each) => Object.keys(like).every((key) => each[key] === like[key])).map(({ id }) => id);
    for (const like of [{}, { status: 'dismissed' }, { track: 'ai' }, { subject: 'user:4' }, { subject: 'user:3' }])
      expect(await listed({ status: 'decided', order: 'newest', ...like })).toEqual(idsOf(decided, like));
    expect(await listed({ status: 'decided' })).toEqual(idsOf(decided).sort());
    expect(await listed({ order: 'newest' })).toEqual(idsOf(all).reverse());
    await expect(listed({ status: 'decided', order: 'newest' }, all[3].id)).rejects.toMatchObject({ field: 'after' });
    await expect(listed({ order: 'latest' })).rejects.toMatchObject({ field: 'order' });
  });
});

describe('priority', () => {
  it('puts an automatic ban before older cases', async () => {
    const { ward, toReview } = await openDesk();
    await toReview('user:1');
    await toReview('user:2');
    await ward.report('user:2', { type: 'forged', severity: 'fatal' });
    expect((await ward.cases.queue()).cases).toMatchObject([
      { subject: 'user:2', priority: 'high' },
      { priority: 'normal' },
    ]);
  });

  it("keeps a moderator's choice against more signals and a retraction", async () => {
    const { ward, toReview } = await openDesk();
    const [first, second] = [await toReview('user:1'), await toReview('user:2')];
    await ward.reports.file('user:2', member(1));
    await ward.cases.prioritize(first, 'low');
    await ward.cases.prioritize(second, 'urgent');
    await ward.report('user:1', spam(5));
    await ward.reports.retract('user:2', { reporter: 'user:m1' });
    expect((await ward.cases.queue()).cases.map(({ priority }) => priority)).toEqual(['urgent', 'low']);
  });
});

describe('a claim', () => {
  it('stays when another case is decided, and expires when idle', async () => {
    const { ward, clock, toReview } = await openDesk();
    const [first, second] = [await toReview('user:1'), await toReview('user:2')];
    for (const id of [first, second]) await ward.cases.claim(id, ANN);
    await ward.cases.decide(first, { ...ANN, outcome: 'clear' });
    expect((await ward.cases.queue({ claimedBy: 'ann' })).cases).toMatchObject([{ id: second, claim: ANN }]);
    clock.pass('30m');
    expect((await ward.cases.queue({ claimedBy: 'ann' })).cases).toEqual([]);
    expect((await ward.cases.queue({ unclaimed: true })).cases).toMatchObject([{ id: second, claim: null }]);
    expect(await ward.cases.claim(second, BOB)).toMatchObject({ claim: BOB });
  });

  it('keeps colleagues off until it is given up or taken over', async () => {
    const { ward, toReview } = await openDesk();
    const id = await toReview();
    const { claim, unclaim, decide } = ward.cases;
    await claim(id, ANN);
    for (const call of [claim(id, BOB), unclaim(id, BOB), decide(id, { ...BOB, outcome: 'ban' })].map(failureOf))
      expect(await call).toMatchObject({ code: 'conflict', message: expect.stringContaining('"ann" has claimed') });
    expect(await claim(id, { ...BOB, takeOver: true })).toMatchObject({ claim: BOB });
    expect(await unclaim(id, BOB)).toMatchObject({ claim: null });
  });

  it("is renewed by its holder's note and nobody else's", async () => {
    const { ward, clock, toReview } = await openDesk({ policy: { review: { claimFor: '10m' } } });
    const id = await toReview();
    await ward.cases.claim(id, ANN);
    clock.pass('9m');
    await ward.cases.note(id, { ...ANN, text: 'asked billing' });
    clock.pass('9m');
    expect(await ward.cases.note(id, { ...BOB, text: 'any news?' })).toMatchObject({ claim: ANN });
    clock.pass('1m');
    expect(await ward.cases.get(id)).toMatchObject({ claim: null, notes: [{ ...ANN, text: 'asked billing' }, BOB] });
  });
});

it('a case holds at most 200 notes', async () => {
  const { ward, toReview } = await openDesk();
  const id = await toReview();
  for (let n = 0; n < 200; n++) await ward.cases.note(id, { ...ANN, text: `note ${n}` });
  expect(await failureOf(ward.cases.note(id, { ...ANN, text: 'more' }))).toMatchObject({ code: 'limit_exceeded' });
});
