import { connect } from 'node:net';
import { expect, it } from 'vitest';
import { PLAIN_HOST, useChromium } from '../support/browser.ts';
import { openBehind, SUSPECT } from './real-proxies.ts';
import { openRawApp } from './support.ts';

const openPage = useChromium();
const FORM = '<form method="post" action="/order?a=1"><input name="note" value="tea"><button>Order</button></form>';

it('Chromium solves the challenge behind nginx, and its form arrives once', async () => {
  const { port, from, reached } = await openBehind('nginx', {
    answer: (req, res) =>
      res.writeHead(200, { 'content-type': 'text/html' }).end(req.method === 'POST' ? '<h1>Thanks</h1>' : FORM),
  });
  // A browser cannot choose the address that it connects from.
  const relay = await openRawApp((socket) => {
    const onward = connect({ host: '127.0.0.1', port, localAddress: SUSPECT }).on('error', () => socket.destroy());
    socket.pipe(onward).pipe(socket);
  });
  const page = await openPage();
  await page.goto(`http://${PLAIN_HOST}:${relay.port}/`);
  await from(SUSPECT).send('/wp-login.php');
  const challenged = page.waitForResponse((response) => response.request().method() === 'POST');
  await page.getByRole('button').click();
  expect((await challenged).status()).toBe(429);
  await page.getByRole('heading', { name: 'Thanks' }).waitFor({ timeout: 45_000 });
  const posts = reached.filter(({ method }) => method === 'POST');
  expect(posts.map(({ url, body }) => [url, body.toString()])).toEqual([['/order?a=1', 'note=tea']]);
});
