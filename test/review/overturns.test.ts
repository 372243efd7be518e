import { expect, it } from 'vitest';
import { STORES } from '../support/stores.ts';
import { openDesk, spam } from './desk.ts';

const ANN = { actor: 'ann' };

async function countsOf(ward, track) {
  const rates = await ward.overturns({ track });
  return Object.fromEntries(rates.map((each) => [each.name, [each.measures, each.confirmed, each.overturned]]));
}

it.each(STORES)('counts decisions in and outside cases, and appeals, in $kind', async ({ create }) => {
  const { ward, toReview } = await openDesk(await create());
  const ids = await Promise.all([0, 1, 2, 3, 4].map((n) => toReview(`user:${n}`)));
  await ward.cases.decide(ids[0], { ...ANN, outcome: 'clear' });
  await ward.clear('user:1', ANN);
  await ward.clear('user:1', ANN);
  await ward.cases.decide(ids[2], { ...ANN, outcome: 'ban' });
  await ward.cases.decide(ids[3], { ...ANN, outcome: 'penalize' });
  await ward.cases.decide(ids[4], { ...ANN, outcome: 'dismiss' });
  expect(await countsOf(ward)).toEqual({ spam: [5, 2, 2] });
  const { id } = await ward.appeals.file('user:2', { text: 'It was not me.' });
  await ward.appeals.decide(id, { actor: 'bob', outcome: 'uphold' });
  expect(await ward.overturns()).toEqual([
    { track: 'default', kind: 'detector', name: 'spam', measures: 5, confirmed: 1, overturned: 3, rate: 0.6 },
  ]);
});

it('a release counts against the rule and the detectors that it counted', async () => {
  const { ward } = await openDesk();
  for (const subject of ['ip:203.0.113.1', 'ip:203.0.113.2']) {
    await ward.report(subject, { type: 'velocity' });
    await ward.report(subject, { type: 'trap', severity: 'hard' });
  }
  await ward.release('ip:203.0.113.1', { ...ANN, bans: true });
  await ward.release('ip:203.0.113.2', ANN);
  expect(await countsOf(ward, 'http')).toEqual({ hard_finding: [2, 0, 1], trap: [2, 0, 1] });
  expect(await countsOf(ward, 'default')).toEqual({});
});

it('one climb of the ladder counts once, and another after a recovery counts again', async () => {
  const { ward, clock } = await openDesk();
  await ward.report('user:1', spam(55));
  await ward.report('user:1', [spam(20), { type: 'rude', points: 10 }, { type: 'helped', points: -1 }]);
  expect(await countsOf(ward)).toEqual({ spam: [1, 0, 0], rude: [1, 0, 0] });
  clock.pass('100d');
  await ward.report('user:1', spam(55));
  await ward.clear('user:1', ANN);
  expect(await countsOf(ward)).toEqual({ spam: [2, 0, 1], rude: [1, 0, 0] });
});

it('replacing an automatic ban with a timed one confirms it', async () => {
  const { ward, pending } = await openDesk();
  await ward.report('user:1', { type: 'forged', severity: 'fatal' });
  await ward.cases.decide((await pending('user:1')).id, { ...ANN, outcome: 'ban', duration: '1d' });
  expect(await countsOf(ward)).toEqual({ forged: [1, 1, 0] });
});

it("counts nothing that is monitored, that restricts nobody, or that was a person's doing", async () => {
  const { ward } = await openDesk({ policy: { tracks: { ai: { mode: 'monitor' } } } });
  await ward.report('user:1', spam(90), { track: 'ai' });
  await ward.report('user:1', spam(25));
  await ward.ban('user:1', ANN);
  await ward.clear('user:1', ANN);
  expect(await ward.overturns()).toEqual([]);
});
