import { expect, it } from 'vitest';
import { FORM_TRAP } from '../../src/activity/forms/settings.ts';
import { CONTROL_CODES, controlCodesIn } from '../cli/terminal.ts';
import { member, openDesk, spam } from './desk.ts';

const review = { facts: { spam: 'Posts that looked like spam' }, appeals: { how: 'Write to appeals@example.org.' } };

it('tells of a decided case, and gives nothing away', async () => {
  const { ward, clock, pending } = await openDesk({ policy: { review } });
  const hidden = { detector: 'SECRET_detector', reason: 'SECRET limit', evidence: { SECRET: 1 } };
  await ward.report('user:1', spam(47, hidden), { context: { SECRET: 1 } });
  clock.pass('2d');
  await ward.report('user:1', [spam(47, hidden), { type: 'SECRET_credit', points: -1 }]);
  await ward.reports.file('user:1', { reporter: 'user:SECRET', reason: 'SECRET words' });
  const { id } = await pending('user:1');
  await ward.cases.note(id, { actor: 'SECRET ann', text: 'SECRET note' });
  const decision = { outcome: 'ban', duration: '7d', message: 'One advert,\nthirty threads.' };
  await ward.cases.decide(id, { ...decision, actor: 'SECRET ann', reason: 'SECRET reason' });

  const statement = await ward.statement('user:1');
  expect(statement).toMatchObject({ decision: 'ban', automatic: false, inForce: true, case: id });
  expect(JSON.stringify(statement)).not.toContain('SECRET');
  expect(statement.text).toBe(`You were banned on 2026-01-07 at 12:00 UTC. This ends on 2026-01-14 at 12:00 UTC.
A moderator decided this.

It rests on:
- Posts that looked like spam (2026-01-05 to 2026-01-07)
- Reports from other people
- A moderator's own review

The moderator wrote:
> One advert,
> thirty threads.

You can appeal. Write to appeals@example.org.
Reference: ${id}`);
});

it('tells of an automatic restriction, in the same words for scores that are close', async () => {
  const { ward } = await openDesk();
  await ward.report('user:1', { type: 'duplicate_post', points: 60 });
  await ward.report('user:2', Array(61).fill({ type: 'duplicate_post', points: 1 }));
  const [first, second] = [await ward.statement('user:1'), await ward.statement('user:2')];
  expect({ ...second, subject: 'user:1' }).toEqual(first);
  expect(first).toMatchObject({ decision: 'restriction', automatic: true, endsAt: Date.UTC(2026, 0, 12) });
  expect(first.text).toContain('Activity recorded as "duplicate post" (2026-01-05)');
});

it("names no request detector or rule in an address's ban, however much came after", async () => {
  const { ward, clock } = await openDesk();
  const subject = 'ip:203.0.113.9';
  await ward.report(subject, { type: 'trap', severity: 'hard' });
  clock.pass('1s');
  await ward.report(subject, Array(300).fill({ type: 'velocity', points: 0 }));
  const statement = await ward.statement(subject);
  expect(statement).toMatchObject({ automatic: true, facts: [{ text: 'Requests that looked automated or harmful' }] });
  expect(JSON.stringify(statement)).not.toMatch(/trap|hard|velocity/);
});

it('does not say that a form has a trap', async () => {
  const { ward } = await openDesk();
  await ward.report('user:1', { type: FORM_TRAP, points: 60 });
  expect((await ward.statement('user:1')).facts).toMatchObject([{ text: expect.not.stringMatching(/trap/) }]);
});

it('leaves out what is monitored, void or long faded', async () => {
  const { ward, clock, voidSignals } = await openDesk({
    detectors: { trial: () => undefined },
    policy: { tracks: { default: { detectors: { trial: { mode: 'monitor' } } } } },
  });
  await ward.report('user:1', { type: 'old' });
  clock.pass('100d');
  await ward.report('user:1', [{ type: 'trial' }, { type: 'mistake' }, spam(60)]);
  await voidSignals('user:1', { detector: 'mistake' });
  expect((await ward.statement('user:1')).facts).toMatchObject([{ text: 'Activity recorded as "spam"' }]);
});

it('puts a restriction down to the moderator whose penalty brought it', async () => {
  const { ward } = await openDesk();
  await ward.reports.file('user:1', member(1));
  const [{ id }] = await ward.cases.list();
  expect(await ward.statement('user:1', { case: id })).toBeNull();
  await ward.cases.decide(id, { actor: 'ann', outcome: 'penalize', points: 60 });
  const facts = [{ source: 'reports' }, { source: 'moderator' }];
  expect(await ward.statement('user:1')).toMatchObject({ decision: 'restriction', automatic: false, case: id, facts });
});

it("hides the reason of a ban by hand, and follows the appeal's course", async () => {
  const { ward } = await openDesk();
  await ward.ban('user:1', { actor: 'ann', reason: 'SECRET' });
  const textNow = async () => (await ward.statement('user:1')).text;
  expect(await textNow()).toMatch(/The ban is permanent\.\nA moderator decided this\./);
  const { id } = await ward.appeals.file('user:1', { text: 'Why?' });
  expect(await textNow()).toContain('Your appeal is waiting');
  await ward.appeals.decide(id, { actor: 'bob', outcome: 'reject', reason: 'SECRET', message: `No.${CONTROL_CODES}` });
  const text = await textNow();
  expect(text).toMatch(/rejected\. You can appeal again from 2026-02-04.*> No\./s);
  expect([text.includes('SECRET'), controlCodesIn(text)]).toEqual([false, []]);
});

it('still tells a person from a rule after an erasure', async () => {
  const { ward, toReview } = await openDesk();
  await ward.cases.decide(await toReview('user:1'), { actor: 'ann', outcome: 'ban' });
  await ward.report('user:2', { type: 'forged', severity: 'fatal' });
  for (const subject of ['user:1', 'user:2']) await ward.erase(subject, { actor: 'ops' });
  const statement = await ward.statement('user:1');
  expect(statement).toMatchObject({ automatic: false, facts: [{ source: 'moderator' }] });
  expect(statement.text).toContain('A moderator decided this.');
  expect(await ward.statement('user:2')).toMatchObject({ automatic: true });
});
