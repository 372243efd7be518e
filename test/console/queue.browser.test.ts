import { expect, test } from 'vitest';
import { expectAccessible, expectSound, PHONE, planted, press, shows, submit, useConsole, visit } from './support.ts';

const openConsole = useConsole();

async function threeCases({ ward }) {
  for (const id of [1, 2, 3]) await ward.report(`user:${id}`, { type: 'link_spam', points: 85 });
  return (await ward.cases.queue()).cases.map(({ id }) => id);
}

const opened = (page, subject) => page.getByRole('article').getByRole('heading', { name: subject }).waitFor();
const statusOf = (ward, id) => expect.poll(async () => (await ward.cases.get(id)).status, { timeout: 10_000 });

async function decide(page, key, reason) {
  await page.keyboard.press(key);
  await page.keyboard.type(reason);
  await page.keyboard.press('Enter');
}

test('a case is worked from the keyboard, and a decision just made can be taken back', async () => {
  const { page, ward, clock, seeded } = await openConsole({ role: 'moderator', at: '#/queue', seed: threeCases });
  const [first, second, third] = seeded;
  await page.clock.install();
  await opened(page, 'user:1');
  await page.keyboard.press('j');
  await opened(page, 'user:2');
  await page.keyboard.press('c');
  await page.getByRole('button', { name: 'Unclaim' }).waitFor();
  await page.keyboard.press('n');
  await page.keyboard.type('Looks bad; checking.');
  await page.keyboard.press('Control+Enter');
  await page.getByRole('button', { name: 'Add the note' }).waitFor({ state: 'detached' });

  await page.clock.pauseAt(Date.now() + 60_000);
  await decide(page, 'f', 'a slip');
  await opened(page, 'user:3');
  await page.keyboard.press('z');
  await opened(page, 'user:2');
  await page.clock.fastForward(9000);
  await decide(page, 'b', 'paid links');
  await opened(page, 'user:3');
  expect((await ward.cases.get(second)).status).toBe('pending');
  await page.clock.fastForward(9000);
  await statusOf(ward, second).toBe('banned');
  expect(await ward.cases.get(second)).toMatchObject({
    decision: { actor: 'moderator', reason: 'paid links', bannedUntil: clock() + 7 * 86_400_000 },
    notes: [{ actor: 'moderator', text: 'Looks bad; checking.' }],
  });
  expect(await ward.standing('user:2')).toMatchObject({ banned: true, score: 85 });

  // The next decision sends the one before it, and leaving the page sends the last.
  await decide(page, 'd', '');
  await opened(page, 'user:1');
  await decide(page, 'p', '');
  await shows(page, 'The queue is empty');
  // The message about one decision does not cover the bar of the next.
  await page.keyboard.press('z');
  await opened(page, 'user:1');
  await decide(page, 'p', '');
  await shows(page, 'The queue is empty');
  await shows(page.locator('.toasts'), 'Taken back');
  const [toasts, bar] = await Promise.all(['.toasts', '.held'].map((each) => page.locator(each).boundingBox()));
  expect(toasts.y + toasts.height).toBeLessThanOrEqual(bar.y);
  await page.clock.resume();
  await visit(page, '#/policy');
  await statusOf(ward, third).toBe('dismissed');
  await statusOf(ward, first).toBe('penalized');

  await visit(page, `#/queue/decided/${second}`);
  // The clock stood still, so these were decided at one moment.
  const listed = await page.locator('.bench-list').innerText();
  expect(listed.match(/user:\d/g)).toEqual(['user:3', 'user:2', 'user:1']);
  await press(page, 'Reopen');
  await page.getByLabel('Lift the ban now').check();
  await submit(page, 'Reopen', { Reason: 'wrong account' });
  await page.getByRole('button', { name: 'Claim' }).waitFor();
  expect((await ward.standing('user:2')).banned).toBe(false);
  expect((await ward.cases.queue()).cases).toMatchObject([{ subject: 'user:2', reason: 'wrong account' }]);
});

test("a bulk decision shows each outcome, and a colleague's claim or decision is explained", async () => {
  const { page, ward, seeded } = await openConsole({ role: 'moderator', at: '#/queue', seed: threeCases });
  const [, second] = seeded;
  await opened(page, 'user:1');
  await page.keyboard.press('a');
  await ward.cases.claim(second, { actor: 'night-shift' });
  await decide(page, 'f', 'our own links');
  const results = page.getByRole('dialog', { name: '2 of 3 cases decided' });
  await shows(results, /night-shift.* has claimed this case/);
  expect((await ward.cases.list()).map(({ status }) => status)).toEqual(['cleared', 'pending', 'cleared']);
  expect((await ward.standing('user:1')).score).toBe(0);
  await submit(page, 'Done');

  await press(page, 'Select none');
  await press(page, 'Take over');
  await page.getByRole('radio', { name: 'Dismiss' }).check();
  await press(page, 'Dismiss');
  await shows(page, 'Take back');
  await ward.ban('user:2', { actor: 'night-shift' });
  await press(page, 'Record now');
  await shows(page, /was not recorded.*already closed as banned/);
});

test('an appeal is heard on a phone, by somebody else than the first moderator', async () => {
  const { page, ward, seeded, browse } = await openConsole({
    role: 'moderator',
    at: '#/queue/appeals',
    viewport: PHONE,
    async seed({ ward }) {
      const [id] = await threeCases({ ward });
      await ward.cases.decide(id, {
        outcome: 'ban',
        actor: 'night-shift',
        reason: 'paid links',
        message: 'No adverts.',
      });
      return ward.appeals.file('user:1', { text: 'My account was stolen.' });
    },
  });
  const first = await browse('moderator', `#/queue/appeals/${seeded.id}`, 'night-shift');
  await shows(first, 'You made the first decision');
  await decide(first, 'r', '');
  await shows(first.getByRole('alert'), 'made the decision that this appeal is against');

  await page.getByRole('link', { name: 'user:1' }).click();
  await shows(page.getByRole('region', { name: 'In their words' }), 'My account was stolen.');
  await shows(page.getByRole('region', { name: 'Their statement of reasons' }), 'No adverts.');
  await shows(page.getByRole('region', { name: 'The first decision' }), 'paid links');
  await page.getByRole('radio', { name: 'Uphold' }).check();
  await page.getByLabel('Message').fill('Welcome back.');
  await press(page, 'Uphold');
  await shows(page, 'is upheld');
  expect((await ward.appeals.get(seeded.id)).decision).toMatchObject({ actor: 'moderator', message: 'Welcome back.' });
  expect(await ward.standing('user:1')).toMatchObject({ banned: false, score: 0 });
  await visit(page, '#/queue/appeals?status=decided');
  await shows(page.locator('.bench-list'), 'Upheld');
});

test('an undo starts with a dry run, and undoes no more than that showed', async () => {
  const { page, ward, clock } = await openConsole({ at: '#/queue/undo?name=link_spma', seed: threeCases });
  await press(page, 'Dry run');
  await shows(page.getByRole('alert'), 'link_spam');
  await page.getByLabel('Name').fill('link_spam');
  await press(page, 'Dry run');
  await shows(page.getByRole('table', { name: 'Subjects' }), 'user:3');
  expect((await ward.standing('user:3')).score).toBe(85);

  clock.pass('1s');
  await ward.report('user:4', { type: 'link_spam', points: 85 });
  await press(page, 'Undo for 3 subjects');
  await submit(page, 'Undo', { Reason: 'matched our own links' });
  await shows(page, 'Undone for 3 subjects');
  expect((await ward.standing('user:3')).score).toBe(0);
  expect((await ward.cases.queue()).cases).toMatchObject([{ subject: 'user:4' }]);
});

test('what abusers wrote stays text, every view is accessible and fits a phone, and a viewer only reads', async () => {
  const subject = 'user:<img/src=x/data-planted>';
  const evidence = { [planted('key')]: planted('value'), long: 'w'.repeat(400) };
  const { page, browse, seeded } = await openConsole({
    at: '#/queue',
    async seed({ ward }) {
      const offend = (who) => ward.report(who, { type: 'spam', points: 85, reason: planted('signal'), evidence });
      for (const who of [subject, 'user:2']) {
        await offend(who);
        await ward.reports.file(who, { reporter: `${subject}2`, reason: planted('report'), evidence });
      }
      const [pending, decided] = await ward.cases.list();
      const actor = '<img src=x data-planted>';
      await ward.cases.note(pending.id, { actor, text: planted('note') });
      await ward.cases.decide(decided.id, {
        outcome: 'ban',
        actor,
        reason: planted('reason'),
        message: planted('message'),
      });
      await ward.appeals.file('user:2', { text: planted('plea') });
      return pending;
    },
  });
  async function expectShown(...names) {
    for (const name of names) await shows(page, `data-planted>${name}<a`);
    await expectSound(page);
  }
  await page.getByRole('radio', { name: /^Ban/ }).check();
  await expectShown('signal', 'key', 'value', 'report', 'note');
  // Here the navigation has a count.
  await expectAccessible(page, '.sidebar');
  await visit(page, '#/queue/decided');
  await expectShown('reason', 'message');
  await visit(page, '#/queue/appeals');
  await expectShown('plea', 'reason', 'message');
  await visit(page, '#/queue/undo?name=spam');
  await press(page, 'Dry run');
  await shows(page, subject);
  await expectShown();

  const viewer = await browse('viewer', `#/queue/cases/${seeded.id}`);
  await shows(viewer, 'Deciding takes the role moderator.');
  expect(await viewer.locator('main :is(textarea, [type=radio], [type=checkbox])').count()).toBe(0);
  await visit(viewer, '#/queue/cases?priority=low');
  await shows(viewer, 'No pending case matches');
  await visit(viewer, '#/queue/cases/nothing');
  await shows(viewer, 'Not found');
});
