import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { OTHER_HOST, PLAIN_HOST, useChromium } from '../support/browser.ts';
import { openWard } from '../support/ward.ts';

const openPage = useChromium();
const subject = 'user:1';

async function forum() {
  const { ward, clock } = await openWard();
  const server = createServer(async (request, response) => {
    response.setHeader('content-type', 'text/html');
    if (request.method === 'POST') {
      const body = new URLSearchParams(await text(request));
      const { reason } = await ward.forms.check('reply', body, { subject, request });
      return response.end(`<output>${reason ?? 'posted'}</output>`);
    }
    const isOwn = request.headers.host.startsWith(PLAIN_HOST);
    const hidden = isOwn ? ward.forms.issue('reply', { subject }).html : '';
    response.end(`<form method="post" action="${urlOf(PLAIN_HOST)}">${hidden}<input aria-label="Reply"></form>`);
  });
  const urlOf = (host) => `http://${host}:${server.address().port}/`;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { ward, clock, urlOf, page: await openPage() };
}

test('the keyboard and a screen reader meet no trap, and Enter sends the form', async () => {
  const { clock, urlOf, page } = await forum();
  await page.goto(urlOf(PLAIN_HOST));
  expect(await page.locator('form').ariaSnapshot()).toBe('- textbox "Reply"');
  clock.pass('5s');
  await page.keyboard.press('Tab');
  await page.keyboard.type('hello\n');
  expect(await page.textContent('output')).toBe('posted');
});

test("another site's form is refused, and its victim is not scored", async () => {
  const { ward, urlOf, page } = await forum();
  await page.goto(urlOf(OTHER_HOST));
  await page.getByLabel('Reply').press('Enter');
  expect(await page.textContent('output')).toBe('token_missing');
  expect((await ward.standing(subject)).score).toBe(0);
});
