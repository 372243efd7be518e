import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { AxeBuilder } from '@axe-core/playwright';
import connect from 'connect';
import { describe, expect, it } from 'vitest';
import { guard } from '../../src/adapters/node.ts';
import { OTHER_HOST, PLAIN_HOST, useChromium } from '../support/browser.ts';
import { SCANNER, serve } from '../support/site.ts';
import { tempFolder } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';

const openPage = useChromium();
const QUICK = { http: { challenge: { work: 20_000 } } };

const formTo = (action, encoding) => `<form method="post" action="${action}" enctype="${encoding}">
  <input name="note" value="tea &amp; bíscuits"><input type="file" name="photo"><button>Order</button></form>`;

/** A shop under /shop, behind a proxy that names every client as the scanner's neighbour. */
async function openShop({ policy = QUICK, onRequest, ...options } = {}) {
  const { ward, clock } = await openWard({ trustProxy: ['loopback'], policy, ...options });
  const reached = [];
  const answers = [];
  const cookies = [];
  const app = connect()
    .use((req, res, next) => {
      req.headers['x-forwarded-for'] = SCANNER;
      if (req.headers['wardline-answer']) answers.push(req.headers['wardline-answer']);
      onRequest?.(req);
      if (!req.url.startsWith('/form')) return next();
      const query = new URL(req.url, 'http://x').searchParams;
      res.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(formTo(query.get('to'), query.get('as')));
    })
    .use('/shop', guard(ward))
    .use('/shop', async (req, res) => {
      cookies.push(req.headers.cookie);
      reached.push({ method: req.method, url: req.originalUrl, body: (await buffer(req)).toString() });
      res.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Welcome</h1>');
    });
  const { target } = await serve(app);
  const challenge = () => ward.report(`ip:${SCANNER}`, { type: 'probe', points: 25 });
  await challenge();
  return {
    ward,
    clock,
    challenge,
    reached,
    answers,
    cookies,
    at: (host, path) => `http://${host}:${target.port}${path}`,
  };
}

const welcomed = (page) => page.getByRole('heading', { name: 'Welcome' }).waitFor({ timeout: 45_000 });

describe.each([
  ['a secure context', '127.0.0.1'],
  ['plain HTTP', PLAIN_HOST],
])('in Chromium on %s', (_where, host) => {
  it('one solve returns to the original path, query and fragment under a prefix', async () => {
    const { at, reached, answers } = await openShop();
    const page = await openPage();
    const origins = new Set();
    page.on('request', (request) => origins.add(new URL(request.url()).origin));
    const url = at(host, '/shop//elsewhere.test/tea?sort=price&next=%2F%2Fx#top');
    await page.goto(url, { waitUntil: 'commit' });
    await welcomed(page);
    expect(page.url()).toBe(url);
    expect(await page.evaluate('isSecureContext')).toBe(host !== PLAIN_HOST);
    await page.goto(at(host, '/shop/cart'));
    expect(reached.map(({ url }) => url)).toEqual(['/shop//elsewhere.test/tea?sort=price&next=%2F%2Fx', '/shop/cart']);
    expect(answers).toHaveLength(2);
    expect([...origins]).toEqual([at(host, '')]);
  });

  it.each([
    ['application/x-www-form-urlencoded', 'note=tea+%26+b%C3%ADscuits&photo=a.txt'],
    ['multipart/form-data', expect.stringMatching(/tea & bíscuits.*filename="a.txt".*\r\nx{300000}\r\n/s)],
  ])('a form sent as %s with an expired pass reaches the app once', async (encoding, body) => {
    const { at, reached, clock, challenge } = await openShop();
    const page = await openPage();
    await page.goto(at(host, '/shop/'), { waitUntil: 'commit' });
    await welcomed(page);
    await page.goto(at(host, `/form?to=/shop/order&as=${encoding}`));
    clock.pass('13h');
    await challenge();
    const file = join(tempFolder(), 'a.txt');
    writeFileSync(file, 'x'.repeat(300_000));
    await page.setInputFiles('[type=file]', file);
    await page.locator('button').click();
    await welcomed(page);
    expect(reached.slice(1)).toEqual([{ method: 'POST', url: '/shop/order', body }]);
  });

  it("another site's link arrives without the strict cookies that the site's own link brings", async () => {
    for (const [linker, hasCookie] of [
      [OTHER_HOST, false],
      [host, true],
    ]) {
      const { at, cookies } = await openShop();
      const page = await openPage();
      await page.context().addCookies([{ name: 'session', value: 'mine', url: at(host, '/'), sameSite: 'Strict' }]);
      await page.goto(at(linker, '/form'));
      await page.evaluate(`location = ${JSON.stringify(at(host, '/shop/delete?all=1#now'))}`);
      await welcomed(page);
      expect(page.url()).toBe(at(host, '/shop/delete?all=1#now'));
      expect(cookies.map((cookie) => cookie.includes('session=mine'))).toEqual([hasCookie]);
    }
  });

  it("another site's form is sent again only by the person", async () => {
    const { at, reached } = await openShop();
    const page = await openPage();
    await page.goto(at(OTHER_HOST, `/form?to=${at(host, '/shop/order')}`));
    await page.locator('button').click();
    await page.getByRole('status').getByText('reload button').waitFor();
    expect(reached).toEqual([]);
    await page.reload();
    await welcomed(page);
    expect(reached).toMatchObject([{ method: 'POST', body: expect.stringContaining('note=tea') }]);
  });
});

it('the default puzzle is solved', async () => {
  const { at, reached } = await openShop({ policy: {} });
  const page = await openPage();
  await page.goto(at(PLAIN_HOST, '/shop/'), { waitUntil: 'commit' });
  await welcomed(page);
  expect(reached).toHaveLength(1);
});

it('a browser that keeps no cookie gets an explanation after one attempt, on a page that is accessible', async () => {
  const { at, answers } = await openShop({ onRequest: (req) => delete req.headers.cookie });
  for (const colorScheme of ['light', 'dark']) {
    const page = await openPage({ colorScheme, viewport: { width: 320, height: 568 } });
    const errors = [];
    page.on('console', (message) => /Content Security/.test(message.text()) && errors.push(message.text()));
    await page.goto(at(PLAIN_HOST, '/shop/'));
    await page.getByRole('status').getByText('Allow cookies').waitFor();
    expect(errors).toEqual([]);
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    expect(answers.splice(0)).toHaveLength(2);
  }
});

it('a pass that never works ends in an explanation, not a loop', async () => {
  const onRequest = (req) => req.headers['wardline-answer'] || delete req.headers.cookie;
  const { at, answers } = await openShop({ onRequest });
  const page = await openPage();
  await page.goto(at(PLAIN_HOST, '/shop/'), { waitUntil: 'commit' });
  await page.getByRole('status').getByText('could not be completed').waitFor();
  expect(answers).toHaveLength(8);
});

it('without JavaScript the page says what is needed', async () => {
  const { at } = await openShop();
  const page = await openPage({ javaScriptEnabled: false });
  await page.goto(at(PLAIN_HOST, '/shop/'));
  expect(await page.locator('main').innerText()).toContain('needs JavaScript');
});

it("the host's CAPTCHA takes the place of the proof of work", async () => {
  const captcha = {
    page: ({ script }) => `${script}<button onclick="wardline.submit('a word')">I am here</button>`,
    verify: (answer) => answer === 'a word',
  };
  const { at, reached } = await openShop({ captcha });
  const page = await openPage();
  await page.goto(at(PLAIN_HOST, '/shop/'));
  await page.locator('button').click();
  await welcomed(page);
  expect(reached).toHaveLength(1);
});
