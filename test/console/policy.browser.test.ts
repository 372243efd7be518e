import { expect, test } from 'vitest';
import { expectSound, planted, press, shows, submit, useConsole, visit } from './support.ts';

const openConsole = useConsole();

const POLICY = `# ${planted('comment').replace('\u202e', '')}
review:
  claimFor: 30m
tracks:
  default:
    rules:
      spree: { type: spam, count: 2, within: 1h, outcome: ban, duration: 1d, mode: monitor }
`;

const spamTwice = async (ward, subject) => {
  for (const id of ['a', 'b']) await ward.report(subject, { type: 'spam', points: 5, id: `${subject} ${id}` });
  return (await ward.standing(subject)).banned;
};

async function seed({ ward }) {
  await ward.policies.apply(POLICY, { actor: '<img src=x data-planted>', base: 0, note: planted('note') });
  await spamTwice(ward, 'user:<img/data-planted>');
}

const editorOf = (page) => page.getByLabel('Policy, as YAML');

test('a mode is switched, backtested, applied and rolled back', async () => {
  const { page, ward } = await openConsole({ at: '#/policy?q=spree', seed });
  await press(page.getByRole('group', { name: 'tracks.default.rules.spree.mode' }), 'Enforce');
  await shows(page, 'was monitor');
  await expectSound(page);
  await press(page, 'Review');
  await shows(page.getByRole('table', { name: 'Differences' }), 'user:<img/data-planted>');
  await shows(page, '1 of 1 subject would fare differently, 1 of them worse');
  expect(await page.locator('ins.diff-line').allInnerTexts()).toEqual([expect.stringContaining('mode: enforce')]);
  await expectSound(page);
  expect(await spamTwice(ward, 'user:2')).toBe(false);

  await page.getByLabel('Note').fill('It has been right for a week.');
  await press(page, 'Apply');
  await page.getByRole('heading', { name: 'Version 2 In force' }).waitFor();
  expect(await ward.policies.current()).toMatchObject({
    text: POLICY.replace('monitor', 'enforce'),
    actor: 'admin',
    note: 'It has been right for a week.',
  });
  expect(await spamTwice(ward, 'user:3')).toBe(true);
  await ward.clear('user:3', { actor: 'ops' });
  await visit(page, '#/policy/modes?show=overturned');
  await page.reload();
  await shows(page.getByRole('listitem').filter({ hasText: 'spree' }), '100% overturned');

  await visit(page, '#/policy/history/1');
  await shows(page, 'data-planted>comment<a');
  await expectSound(page);
  await press(page, 'Roll back to this');
  await shows(page, 'Treated differently');
  await expectSound(page);
  await press(page, 'Roll back to version 1');
  await page.getByRole('heading', { name: 'Version 3 In force' }).waitFor();
  expect(await ward.policies.current()).toMatchObject({ text: POLICY, restores: 1 });
  expect(await spamTwice(ward, 'user:4')).toBe(false);
});

test("mistakes show on their lines, and a draft outlasts a reload and a colleague's change", async () => {
  const { page, ward } = await openConsole({ at: '#/policy/editor', seed });
  await editorOf(page).fill(POLICY.replace('claimFor', 'claimFro'));
  await shows(page.getByRole('region', { name: 'Problems' }), 'Did you mean "claimFor"?');
  expect(await page.locator('.editor-line').nth(2).innerText()).toContain('Did you mean');
  await expectSound(page);
  await press(page, 'Line 3');
  await page.keyboard.press('Shift+Home');
  await page.keyboard.type('  appeals:\nwithin: 9d');
  await shows(page.getByRole('region', { name: 'Settings' }), 'sameModerator');
  const mine = POLICY.replace('claimFor: 30m', 'appeals:\n    within: 9d');
  await page.reload();
  expect(await editorOf(page).inputValue()).toBe(mine);

  await editorOf(page).press('Control+s');
  await shows(page, 'Nobody on record');
  await ward.policies.apply(POLICY.replace('count: 2', 'count: 5'), { actor: 'night-shift', base: 1 });
  await press(page, 'Apply');
  await shows(page, 'saved version 2 while you were editing');
  expect((await ward.policies.current()).version).toBe(2);
  await press(page, 'Resolve');
  await submit(page, 'Merge into my draft');
  await shows(page, 'Nobody on record');
  expect(await page.getByText('not at 1').count()).toBe(0);
  await press(page, 'Apply');
  await page.getByRole('heading', { name: 'Version 3 In force' }).waitFor();
  expect((await ward.policies.current()).text).toBe(mine.replace('count: 2', 'count: 5'));
});

test.each([
  ['comes from code', { policy: { preset: 'strict' } }, 'The policy is read-only, because it comes from'],
  ['is shown to a moderator', { role: 'moderator', seed }, 'Changing the policy takes the role admin.'],
])('a policy that %s cannot be changed, and says why', async (_, options, reason) => {
  const { page } = await openConsole({ at: '#/policy', ...options });
  await shows(page, reason);
  await shows(page, 'The master switch.');
  expect(await page.getByRole('button', { name: 'Monitor' }).count()).toBe(0);
  await visit(page, '#/policy/editor');
  expect(await editorOf(page).isEditable()).toBe(false);
  await visit(page, '#/policy/history/0');
  await page.getByRole('heading', { name: 'Version 0' }).waitFor();
  expect(await page.getByRole('button', { name: 'Roll back' }).count()).toBe(0);
});
