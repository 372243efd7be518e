import { AxeBuilder } from '@axe-core/playwright';
import { expect, it } from 'vitest';
import { createStatementPage } from '../../../src/server/index.ts';
import { useChromium } from '../../support/browser.ts';
import { serve } from '../../support/site.ts';
import { openWard } from '../../support/ward.ts';

const newPage = useChromium();
const PLANTED = `<img src=x onerror="document.title='run'"></blockquote>\n${'long'.repeat(40)}`;

it.each(['light', 'dark'])('lets a person appeal from a phone in the %s, and read the answer', async (colorScheme) => {
  const { ward } = await openWard();
  const statements = createStatementPage(ward, { prefix: '/appeal' });
  const { target } = await serve(statements);
  await ward.report('user:42', { type: '<b>spam</b>', points: 15 });
  const { id } = await ward.cases.open('user:42', { actor: 'first', reason: 'reported' });
  await ward.cases.decide(id, { outcome: 'ban', actor: 'first', reason: 'spam', message: PLANTED });

  const page = await newPage({ colorScheme, viewport: { width: 320, height: 640 } });
  const complaints = [];
  page.on('console', (message) => complaints.push(message.text()));
  async function expectSound() {
    expect(complaints).toEqual([]);
    expect(await page.locator('img, b, script').count()).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  }

  await page.goto(`http://127.0.0.1:${target.port}${(await statements.link('user:42')).url}`);
  expect(await page.locator('blockquote').textContent()).toBe(PLANTED);
  await expectSound();
  await page.getByLabel('Why should this decision change?').fill('My account\nwas stolen.');
  await page.getByRole('button', { name: 'Send appeal' }).click();
  await page.getByText('waiting for a moderator').waitFor();

  const [appeal] = await ward.appeals.list();
  expect(appeal.text).toBe('My account\nwas stolen.');
  await ward.appeals.decide(appeal.id, { outcome: 'uphold', actor: 'second', message: PLANTED });
  await page.reload();
  expect(await page.locator('main').textContent()).toContain('Your appeal was upheld');
  await expectSound();
});
