import { expect, it } from 'vitest';
import {
  ADMIN_TOKEN,
  expectAccessible,
  expectFitsPhone,
  PHONE,
  press,
  settled,
  shows,
  submit,
  useConsole,
  visit,
} from './support.ts';

const openConsole = useConsole();
const PASSWORD = 'a long enough password';
const heading = (page, name) => page.getByRole('heading', { level: 1, name }).waitFor();

it('under a prefix, the first admin is set up, signs out, and signs in at a shared address', async () => {
  const { page, admin, origin, base, ward } = await openConsole({ role: null, prefix: '/ops/wardline' });
  await page.goto(origin + (await admin.setUpLink()).url);
  await heading(page, 'Set up Wardline');
  await page.getByLabel('Name').fill('first');
  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByLabel('Repeat it').fill('another one altogether');
  await press(page, 'Create the admin');
  await shows(page, 'The two passwords differ.');
  await expectAccessible(page);
  await expectFitsPhone(page);
  await page.getByLabel('Repeat it').fill(PASSWORD);
  await press(page, 'Create the admin');
  await heading(page, 'Overview');
  expect(page.url()).toBe(`${base}#/`);

  await press(page, 'Sign out');
  await heading(page, 'Sign in');
  await visit(page, '#/subjects/user:7');
  await page.getByLabel('Name').fill('first');
  await page.getByLabel('Password').fill('not the password');
  await press(page, 'Sign in');
  await page.getByRole('alert').waitFor();
  await page.getByLabel('Password').fill(PASSWORD);
  await press(page, 'Sign in');
  await heading(page, 'user:7');
  await press(page, 'Ban');
  await submit(page, 'Ban', { Reason: 'fraud' });
  await shows(page, 'user:7 is banned.');
  expect((await ward.standing('user:7')).verdict).toMatchObject({ actor: 'first', reasons: ['fraud'] });
});

it('a link signs in once and lets a password be set; an ended session asks again, and takes a token', async () => {
  const { page, admin, origin, base, call } = await openConsole({ role: null });
  const link = origin + (await admin.signInLink('second', { role: 'moderator' })).url;
  await page.goto(link);
  await heading(page, 'Overview');
  expect(page.url()).toBe(`${base}#/`);
  await press(page, 'Set a password');
  await submit(page, 'Save', { 'New password': PASSWORD, 'Repeat it': PASSWORD });
  await shows(page, 'Your password is set.');
  expect((await call('GET /users')).items).toMatchObject([{ name: 'second', hasPassword: true }]);

  await call('POST /users/second/lock-out');
  await visit(page, '#/subjects');
  await shows(page, 'Your session has ended.');
  await page.goto(link);
  await shows(page, 'The link did not sign you in.');
  await press(page, 'Use an API token');
  await page.getByLabel('API token').fill(ADMIN_TOKEN);
  await press(page, 'Sign in');
  await page.getByRole('link', { name: 'Users and tokens' }).waitFor();
});

it("a host app's viewer can write nothing, and is offered nothing that a viewer may not do", async () => {
  const { page } = await openConsole({
    role: null,
    admin: { authenticate: () => ({ name: 'staff:3', role: 'viewer' }) },
    at: '#/subjects/user:7',
    seed: ({ ward }) => ward.ban('user:7', { actor: 'ops', reason: 'fraud' }),
  });
  const controls = page.getByRole('button', { name: /^(Ban|Clear|Release|More actions|Sign out)/ });
  await shows(page, 'Banned on Accounts');
  expect(await controls.count()).toBe(0);
  await visit(page, '#/lists');
  await shows(page, 'fraud');
  expect(await controls.count()).toBe(0);
  expect(await page.getByRole('link', { name: /Users and tokens|Audit trail|Privacy/ }).count()).toBe(0);
  await visit(page, '#/access');
  await shows(page, 'This page takes the role admin.');
});

it('the keyboard searches and goes between pages, the theme is kept, and a phone has a menu', async () => {
  const { page } = await openConsole({
    seed: ({ ward }) =>
      Promise.all(['user:41', 'user:42', 'ip:2001:db8::1'].map((subject) => ward.report(subject, { type: 'spam' }))),
  });
  await page.keyboard.press('/');
  await page.keyboard.type('user:4');
  await page.getByRole('option', { name: 'user:42' }).waitFor();
  await expectAccessible(page);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await heading(page, 'user:42');

  // Enter comes before the answer here.
  await page.keyboard.press('Control+k');
  await page.keyboard.type('[2001:DB8::9]:443\n');
  await heading(page, 'ip:2001:db8::');
  await page.keyboard.press('/');
  await page.route('**/api/v1/subjects?*', (route) => setTimeout(() => route.continue(), 300));
  await page.keyboard.type('user:4\n');
  await page.waitForURL(/subjects\/user:4$/);
  await page.keyboard.type('gl');
  await heading(page, 'Lists and bans');
  await page.keyboard.press('?');
  await page.getByLabel('Use shortcuts of single keys').uncheck();
  await expectAccessible(page, 'dialog[open]');
  await page.keyboard.press('Escape');
  await page.keyboard.type('go');
  expect(page.url()).toMatch(/#\/lists$/);

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await page.emulateMedia({ colorScheme: 'light' });
  const light = await background();
  await press(page, 'Dark theme');
  await page.reload();
  await settled(page);
  expect(await background()).not.toBe(light);

  await page.setViewportSize(PHONE);
  await press(page, 'Menu');
  await expectAccessible(page, 'dialog[open]');
  await page.getByRole('dialog').getByRole('link', { name: 'Deliveries' }).click();
  await shows(page, 'Everything has been delivered');
  expect(await page.getByRole('dialog').count()).toBe(0);
});

it('a lost connection, a bad subject, a wrong address and a page that throws each say so, and can be left', async () => {
  const { page } = await openConsole();
  await page.route('**/api/v1/verdicts*', (route) => route.abort(), { times: 1 });
  await visit(page, '#/lists');
  await shows(page, 'The server did not answer.');
  await press(page, 'Try again');
  await shows(page, 'Nobody is banned or challenged');

  await visit(page, '#/subjects/nobody');
  await shows(page, '"nobody" is not a subject');
  await visit(page, '#/no/such/%E0%A4%A');
  await heading(page, 'Page not found');
  // The other tests rely on axe to find such a thing.
  await page.evaluate(() => document.querySelector('main .page').append(document.createElement('button')));
  await expect(expectAccessible(page, 'main')).rejects.toMatchObject({
    actual: [expect.stringMatching(/^button-name/)],
  });

  page.removeAllListeners('console');
  await page.route('**/api/v1/deliveries*', (route) => route.fulfill({ json: { items: [null] } }));
  await visit(page, '#/deliveries');
  await heading(page, 'This page has stopped');
  await page.getByRole('link', { name: 'Subjects' }).click();
  await shows(page, 'No subjects yet');
  await page.route('**/assets/privacy-*.js', (route) => route.abort());
  await visit(page, '#/privacy');
  await shows(page, 'It is out of reach, or has just been updated.');
});
