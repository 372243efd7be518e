import { expect, it } from 'vitest';
import { openWard, START } from '../support/ward.ts';

const spam = (points, more) => ({ type: 'spam', points, ...more });

it('reaching review opens one case, with the newest twenty signals and the context', async () => {
  const { ward } = await openWard();
  const announced = [];
  ward.on('case', (opened) => announced.push(opened));
  const signals = Array.from({ length: 30 }, (_, post) => spam(3, { evidence: { post } }));
  await Promise.all([
    ward.report('user:1', signals, { context: { forum: 'tea', token: 'abc' } }),
    ward.report('user:2', spam(5)),
  ]);
  await ward.report('user:1', { type: 'forged', severity: 'fatal' });

  const cases = await ward.cases.list();
  expect(cases).toEqual(announced.map((opened) => ({ ...opened, priority: 'high' })));
  expect(cases).toMatchObject([
    { subject: 'user:1', status: 'pending', reason: 'Reached review', score: 90, openedAt: START },
  ]);
  const { snapshot } = cases[0];
  expect(snapshot.context).toEqual({ forum: 'tea', token: '[redacted]' });
  expect(snapshot.signals.map(({ evidence }) => evidence.post)).toEqual(
    Array.from({ length: 20 }, (_, back) => 29 - back),
  );
  expect(await ward.needsReview('user:1')).toBe(true);
});

it('a snapshot holds what was known at the time, not what arrived in the same commit', async () => {
  const { ward } = await openWard();
  await Promise.all([
    ward.report('user:1', spam(90)),
    ward.clear('user:1', { actor: 'ops' }),
    ward.report('user:1', { type: 'later' }),
  ]);
  const [{ snapshot }] = await ward.cases.list();
  expect(snapshot.signals.map(({ type }) => type)).toEqual(['spam']);
});

it.each([
  ['ban', 'banned'],
  ['clear', 'cleared'],
])("a person's %s closes the case as %s, and it stays findable with its score", async (call, status) => {
  const { ward, clock } = await openWard();
  await ward.report('user:1', spam(90));
  clock.pass('1h');
  await ward[call]('user:1', { actor: 'ops', reason: 'looked into it' });
  expect(await ward.needsReview('user:1')).toBe(false);
  expect(await ward.cases.list({ subject: 'user:1', status })).toMatchObject([
    { score: 90, decision: { actor: 'ops', at: clock(), reason: 'looked into it' } },
  ]);
});

it("a person's ban opens no case", async () => {
  const { ward } = await openWard();
  await ward.ban('user:1', { actor: 'ops' });
  expect(await ward.cases.list()).toEqual([]);
});

it('a closed case does not suppress the next, which leaves out what was forgiven', async () => {
  const { ward, clock } = await openWard();
  await ward.report('user:1', spam(90));
  await ward.clear('user:1', { actor: 'ops' });
  clock.pass('1d');
  await ward.report('user:1', { type: 'fraud', points: 80 });
  expect(await ward.cases.list({ status: 'pending' })).toMatchObject([{ snapshot: { signals: [{ type: 'fraud' }] } }]);
});
