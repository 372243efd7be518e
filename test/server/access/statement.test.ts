import { expect, it } from 'vitest';
import { createStatementPage } from '../../../src/server/index.ts';
import { openWard } from '../../support/ward.ts';
import { openAdmin } from './support.ts';

const PAGE = 'https://example.com/appeal';

async function openPage() {
  const opened = await openWard();
  const page = createStatementPage(opened.ward, { prefix: '/appeal', publicUrl: PAGE });
  await opened.ward.ban('user:42', { actor: 'night-shift', reason: 'a private note' });
  async function visit(url, text) {
    const init = text === undefined ? {} : { method: 'POST', body: new URLSearchParams({ text }) };
    const response = await page.fetch(new Request(url, init));
    return { status: response.status, headers: Object.fromEntries(response.headers), text: await response.text() };
  }
  return { ...opened, page, visit, url: (await page.link('user:42')).url };
}

it('shows a statement without what is for moderators, and keeps its link from others', async () => {
  const { visit, url } = await openPage();
  const { text, headers } = await visit(url);
  expect(text).toContain('The ban is permanent.');
  expect(text).not.toMatch(/night-shift|private note|user:42|<script/);
  expect(headers).toMatchObject({
    'referrer-policy': 'no-referrer',
    'cache-control': 'no-store',
    'x-robots-tag': 'noindex',
  });
  expect(Buffer.from(new URL(url).searchParams.get('token'), 'hex').toString()).not.toContain('user:42');
});

it('takes no link that was changed, made elsewhere or has expired', async () => {
  const { visit, url, clock, ward } = await openPage();
  const start = url.indexOf('=') + 1;
  const changed = Array.from(
    url.slice(start),
    (digit, at) => url.slice(0, start + at) + (digit === '0' ? 1 : 0) + url.slice(start + at + 1),
  );
  for (const wrong of [...changed, url.slice(0, -2), `${url}%0d%0a`, PAGE, (await openPage()).url])
    expect((await visit(wrong, 'Let me in.')).status).toBe(404);
  clock.pass('30d');
  expect([(await visit(url)).status, (await visit(url, 'Let me in.')).status]).toEqual([410, 410]);
  expect(await ward.appeals.list()).toEqual([]);
});

it('gives back an appeal that is too long, and files one that is sent twice once', async () => {
  const { visit, url, ward } = await openPage();
  expect(await visit(url, ' ')).toMatchObject({ status: 422, text: expect.stringContaining('Write why') });
  const long = await visit(url, `</textarea>${'x'.repeat(2000)}`);
  expect(long).toMatchObject({ status: 422, text: expect.stringContaining('&#60;/textarea&#62;xxx') });
  expect((await visit(url, 'x'.repeat(70_000))).status).toBe(413);
  // A browser counts a line break as one character, and sends two.
  const full = `${'語\r\n'.repeat(999)}語語`;
  expect((await Promise.all([visit(url, full), visit(url, full)])).map(({ status }) => status)).toEqual([303, 303]);
  expect(await ward.appeals.list()).toMatchObject([{ text: full.replaceAll('\r', '') }]);
  expect((await visit(url)).text).not.toContain('<form');
});

it('gives the answer to an appeal that was won, until there is a new measure', async () => {
  const { visit, url, ward, clock } = await openPage();
  const { id } = await ward.appeals.file('user:42', { text: 'Not me.' });
  await ward.appeals.decide(id, { outcome: 'uphold', actor: 'second', reason: 'a private note', message: 'Sorry.' });
  const { text } = await visit(url);
  expect(text).toMatch(/the ban of 2026-01-05 has been undone.*Sorry\./s);
  expect(text).not.toContain('private note');
  clock.pass('1d');
  await ward.ban('user:42', { actor: 'ops', reason: 'again' });
  expect((await visit(url)).text).not.toContain('upheld');
});

it('says so when there is nothing to show, or the store is gone', async () => {
  const { visit, page, ward, url } = await openPage();
  expect((await visit((await page.link('user:7')).url)).text).toContain('There is no decision to show');
  const { id } = await ward.cases.open('user:8', { actor: 'ops', reason: 'reported' });
  await expect(page.link('user:7', { case: id })).rejects.toMatchObject({ field: 'case' });
  await expect(page.link('user:7', { duration: '2y' })).rejects.toMatchObject({ field: 'duration' });
  await ward.close();
  expect(await visit(url)).toMatchObject({ status: 503, text: expect.stringContaining('try again') });
});

it('has the API link to where the page is public', async () => {
  const { root, clock } = await openAdmin({ statementUrl: PAGE });
  expect((await root('POST /subjects/user:42/statement-link', { duration: '1s' })).json).toEqual({
    url: expect.stringContaining(`${PAGE}?token=`),
    expiresAt: clock() + 1000,
  });
});
