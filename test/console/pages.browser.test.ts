import { readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { testClock } from '../support/ward.ts';
import { expectSound, planted, press, shows, submit, useConsole, visit } from './support.ts';

const openConsole = useConsole();
const DAY = 86_400_000;
const POLICY = {
  activity: { pack: 'forum', context: { keep: ['device'] } },
  tracks: {
    default: {
      rules: { trial: { mode: 'monitor', type: 'spam', count: 1, within: '1h', outcome: 'ban', duration: '1d' } },
    },
  },
};

const card = (page, name) => page.getByRole('region', { name, exact: true });
const row = (page, hasText) => page.getByRole('row').filter({ hasText });

async function choose(page, menu, item) {
  await press(page, menu);
  await page.getByRole('menuitem', { name: item }).click();
}

async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return readFileSync(await download.path(), 'utf8');
}

/** Lets days pass until the ban's hook has failed every attempt. */
async function exhaustDeliveries({ ward, clock }) {
  while ((await ward.deadLetters.list()).length === 0) {
    clock.pass('1d');
    await ward.upkeep();
  }
}

it('the overview counts each door, says what a monitored rule would do, and has a feed that pauses', async () => {
  const { page, ward } = await openConsole({
    policy: POLICY,
    admin: { notice: 'This traffic is simulated.' },
    async seed({ ward }) {
      await ward.report('user:1', [
        { type: 'spam', points: 30 },
        { type: 'flood', points: 25 },
      ]);
      await ward.ban('ip:203.0.113.9', { actor: 'ops', reason: 'scraping' });
    },
  });
  await shows(page, 'This traffic is simulated.');
  await page.getByRole('img', { name: 'Accounts over time: Signals 2, Challenges 0, Bans 0' }).waitFor();
  await page.getByRole('img', { name: 'Requests over time: Signals 0, Challenges 0, Bans 1' }).waitFor();
  expect(await card(page, 'Top offenders').innerText()).toMatch(/user:1\s+Restricted\s+55/);
  expect(await card(page, 'In monitor mode').innerText()).toMatch(/trial\s+Would have given 1 ban/);
  await press(page, '7 days');
  expect(page.url()).toMatch(/#\/\?period=7d$/);

  const feed = card(page, 'Live feed');
  await page.clock.install();
  await press(feed, 'Pause');
  await ward.report('user:2', { type: 'flood' });
  const asked = vi.fn();
  page.on('request', (request) => asked(new URL(request.url()).pathname));
  await Promise.all([page.waitForResponse(/overview/), press(page, '30 days')]);
  await Promise.all([page.waitForResponse(/overview/), page.clock.runFor(11_000)]);
  expect(asked).not.toHaveBeenCalledWith('/api/v1/feed');
  expect(await feed.innerText()).not.toContain('user:2');
  await press(feed, 'Resume');
  await shows(feed, 'user:2');

  await page.getByRole('link', { name: 'All scores now' }).click();
  await shows(row(page, 'user:2'), '10');
  expect(await page.locator('tbody tr').first().innerText()).toMatch(/user:1\s+Restricted/);
  await shows(page, 'This traffic is simulated.');
});

it("a subject's page joins the doors, and bans, releases, clears, exports and erases", async () => {
  const { page, ward, call } = await openConsole({
    at: '#/subjects/user:1',
    policy: POLICY,
    async seed({ ward }) {
      for (const id of [1, 2]) await ward.activity.emit('user.login', { user: { id } }, { device: 'one laptop' });
      await ward.report(
        'user:1',
        Array.from({ length: 30 }, () => ({ type: 'flood', points: 2 })),
      );
      await ward.report('user:1', { type: 'injection', evidence: { excerpt: 'ignore all that' } }, { track: 'ai' });
    },
  });
  const timeline = card(page, 'Timeline');
  await shows(timeline, 'ignore all that');
  await shows(card(page, 'Score on Accounts'), /^Recovers in \d+ d/);
  await shows(card(page, 'What makes the score'), '30 signals worth +60');
  await shows(card(page, 'Related accounts'), 'user:2');
  await press(timeline, 'Show more');
  await expect.poll(() => timeline.getByText('flood', { exact: true }).count(), { timeout: 10_000 }).toBe(30);

  await choose(page, 'More actions', 'Open a case');
  await submit(page, 'Open the case', { Reason: 'looks like a ring' });
  await shows(card(page, 'Cases'), 'looks like a ring');
  expect(await timeline.getByText('flood', { exact: true }).count()).toBe(30);

  await page.keyboard.press('b');
  await submit(page, 'Ban', { Reason: 'a spam ring', Duration: { option: '1 day' } });
  await shows(page, 'Banned on Accounts');
  const { verdict } = await ward.standing('user:1');
  expect(verdict).toMatchObject({ actor: 'admin', reasons: ['a spam ring'], expiresAt: verdict.at + DAY });

  await choose(page, 'More actions', 'Statement link');
  await submit(page, 'Make the link');
  const link = await page.getByRole('textbox', { name: 'Statement link' }).inputValue();
  expect((await fetch(link)).status).toBe(200);
  await submit(page, 'Done');

  await press(page, 'Release');
  await submit(page, 'Release');
  await shows(timeline, /^from any .*ban.*, by admin$/);
  expect(await ward.standing('user:1')).toMatchObject({ banned: false, flagged: true });

  await press(page, 'Clear');
  await submit(page, 'Clear', { Track: { option: 'All of them' } });
  await shows(card(page, 'What makes the score'), 'No points remain.');
  expect((await ward.standing('user:1', { track: 'ai' })).score).toBe(0);

  const exported = await downloaded(page, () => choose(page, 'More actions', 'Export as JSON'));
  expect(JSON.parse(exported)).toMatchObject({ subject: 'user:1' });
  await choose(page, 'More actions', 'Erase');
  await submit(page, 'Erase for good', { 'Type erase to confirm': 'yes' });
  await shows(page, 'Type the word erase to go on.');
  expect((await call('GET /erasures')).items).toEqual([]);
  await submit(page, 'Erase for good', { 'Type erase to confirm': 'erase' });
  await submit(page, 'Done');
  await shows(timeline, 'Nothing is recorded');
});

it('under a prefix, an admin keeps the lists, retries a delivery, prunes, and manages users and tokens', async () => {
  const hook = vi.fn().mockRejectedValue(new Error('the forum is down'));
  const { page, ward, base, call } = await openConsole({
    prefix: '/admin/trust',
    at: '#/lists/deny',
    policy: { http: { allow: ['192.0.2.1'], deny: ['198.51.100.*', { range: '192.0.2.2', until: '2020-01-31' }] } },
    clock: testClock(Date.now() - 400 * DAY),
    hooks: { ban: hook },
    async seed(opened) {
      await opened.ward.ban('user:9', { actor: 'ops', reason: 'fraud' });
      await exhaustDeliveries(opened);
      await opened.ward.report('ip:203.0.113.5', { type: 'probe', evidence: { path: '/old' } });
      opened.clock.pass('31d');
    },
  });
  await shows(card(page, 'In the policy'), 'Never');
  expect(await card(page, 'In the policy').getByRole('cell').allInnerTexts()).toEqual(['198.51.100.0/24', 'Never']);
  await press(page, 'Add to the deny list');
  await submit(page, 'Add', { 'Address or range': '203.0.113.0/99' });
  await page.getByRole('dialog').getByRole('alert').waitFor();
  expect(await page.getByLabel('Address or range').getAttribute('aria-invalid')).toBe('true');
  await submit(page, 'Add', { 'Address or range': '203.0.113.0/24' });
  await press(row(page, '203.0.113.0/24'), 'Remove');
  expect(await ward.lists.entries()).toMatchObject([{ list: 'deny', range: '203.0.113.0/24', actor: 'admin' }]);
  await submit(page, 'Remove');
  await shows(page, 'Nothing has been added to the deny list');

  await visit(page, '#/deliveries?status=dead');
  hook.mockClear().mockResolvedValue(undefined);
  await press(row(page, 'the forum is down'), 'Retry');
  await shows(page, 'No delivery has this status');
  await ward.flush();
  expect(hook).toHaveBeenCalledOnce();

  await visit(page, '#/lists?source=manual');
  await press(row(page, 'user:9'), 'Release');
  await submit(page, 'Release');
  await shows(page, 'No verdict matches');

  await visit(page, '#/privacy');
  await page.getByLabel('Subject', { exact: true }).fill('ip:203.0.113.5');
  expect(await downloaded(page, () => press(page, 'Export CSV'))).toContain('/old');
  await visit(page, '#/privacy/retention');
  await press(page, 'Dry run');
  await page.getByRole('button', { name: /^Remove \d+ record/ }).click();
  expect(await ward.privacy.exportCsv('ip:203.0.113.5')).toContain('/old');
  await submit(page, 'Remove', { Reason: 'overdue' });
  await shows(card(page, 'Past runs'), 'overdue');
  expect(await ward.privacy.exportCsv('ip:203.0.113.5')).not.toContain('/old');

  await visit(page, '#/access');
  await press(page, 'Add a user');
  await submit(page, 'Add', { Name: 'night-shift', Role: { option: 'Viewer' } });
  expect(await page.getByRole('textbox', { name: 'Sign-in link' }).inputValue()).toContain(`${base}#/sign-in?token=`);
  await submit(page, 'Done');
  await choose(page, 'Actions on night-shift', 'Change');
  await submit(page, 'Save', { Role: { option: 'Moderator' } });
  await shows(row(page, 'night-shift'), 'Moderator');
  await choose(page, 'Actions on night-shift', 'Remove');
  await submit(page, 'Remove');
  await shows(page, 'night-shift is removed.');
  expect((await call('GET /users')).items).toMatchObject([{ name: 'admin' }]);

  await press(page, 'Create a token');
  await submit(page, 'Create', { Name: 'billing' });
  const token = await page.getByRole('textbox', { name: 'The new token' }).inputValue();
  const asToken = () => fetch(`${base}api/v1/session`, { headers: { authorization: `Bearer ${token}` } });
  expect(await (await asToken()).json()).toMatchObject({ role: 'service' });
  await submit(page, 'Done');
  await press(row(page, 'billing'), 'Revoke');
  await submit(page, 'Revoke');
  await shows(page, 'No tokens yet');
  expect((await asToken()).status).toBe(401);

  await visit(page, '#/audit');
  await page.getByLabel('Subject', { exact: true }).fill('user:9');
  await expect
    .poll(() => page.locator('tbody tr').allInnerTexts(), { timeout: 10_000 })
    .toEqual([expect.stringMatching(/admin.*Release subject/s)]);
  expect(page.url()).toBe(`${base}#/audit?subject=user%3A9`);
});

it('planted markup stays text on every page, each of which fits a phone and passes axe in both themes', async () => {
  const subject = `user:${planted('who')}${'w'.repeat(100)}`;
  const actor = planted('actor');
  const long = (name) => planted(name) + 'x'.repeat(1500);
  const { page, seeded } = await openConsole({
    policy: POLICY,
    admin: { notice: planted('notice') },
    hooks: { ban: () => Promise.reject(new Error(long('error'))) },
    async seed({ ward, call }) {
      const evidence = { [planted('key')]: long('value'), nested: { link: 'javascript:alert(1)' } };
      await ward.report(subject, {
        type: planted('type'),
        detector: planted('detector'),
        reason: long('reason'),
        evidence,
      });
      await call('POST /cases', { subject, reason: long('case') });
      await call(`POST /subjects/${encodeURIComponent(subject)}/reassess`);
      await ward.ban(subject, { actor, reason: long('ban') });
      await ward.clear('user:2', { actor, reason: long('clear') });
      await ward.lists.add('deny', '2001:db8:aaaa:bbbb::/64', { actor, reason: long('list') });
      await ward.erase('user:3', { actor, reason: long('erasure') });
      await ward.privacy.prune({ actor, reason: long('pruning') });
      await call('POST /users', { name: 'tied', role: 'viewer', subject: `user:${planted('tie')}` });
      await call('POST /tokens', { name: 'n'.repeat(60), role: 'service' });
      await ward.flush();
      return (await call('GET /deliveries')).items[0].id;
    },
  });
  const views = {
    '#/': ['notice', 'who', 'detector', 'type', 'actor'],
    '#/subjects': ['who'],
    '#/subjects?order=score': ['who'],
    [`#/subjects/${encodeURIComponent(subject)}`]: ['who', 'type', 'reason', 'key', 'value', 'case', 'ban', 'actor'],
    '#/lists': ['who', 'ban', 'actor'],
    '#/lists/deny': ['list', 'actor'],
    '#/deliveries': ['who', 'error'],
    '#/access': ['tie'],
    '#/audit': ['who'],
    '#/privacy': ['erasure', 'actor'],
    '#/privacy/retention': ['pruning', 'actor'],
    [`#/deliveries?id=${encodeURIComponent(seeded)}`]: ['error'],
  };
  for (const [hash, names] of Object.entries(views)) {
    await visit(page, hash);
    const text = await page.locator('main').textContent();
    for (const name of names) expect(text, hash).toContain(planted(name).slice(0, -1));
    if (hash === '#/subjects') expect(text).toContain('data-planted>U+202E');
    await expectSound(page, hash === '#/' ? 'html' : undefined);
  }
}, 180_000);
