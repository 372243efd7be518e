import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { SCANNER, VISITOR } from '../support/site.ts';
import { EASY, earnPass } from '../support/solve.ts';
import { answerOf, exchange, open, openApp, openProxy, openRawApp } from './support.ts';

const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const CLOSING = 'Host: shop.test\r\nConnection: close\r\n';

async function openBoth(options, answer) {
  const app = await openApp(answer);
  return { ...(await openProxy(app.port, options)), reached: app.reached };
}

describe('the guard', () => {
  it('refuses an attack, bans its sender and serves others', async () => {
    const { from, reached } = await openBoth();
    expect(await from(SCANNER).status('/.env')).toBe(403);
    expect(await from(SCANNER).send('/')).toMatchObject({ status: 403, headers: { 'retry-after': '300' } });
    expect(await from(VISITOR).send('/')).toMatchObject({ status: 200, text: 'Hello' });
    expect(reached).toHaveLength(1);
  });

  it('inspects bodies before the app hears of the request', async () => {
    const { from, reached } = await openBoth();
    const body = `id=${encodeURIComponent("1' UNION SELECT password FROM users-- -")}`;
    expect(await from(SCANNER).status('/login', { method: 'POST', headers: FORM, body })).toBe(403);
    expect(reached).toEqual([]);
  });

  it("takes the app's 404 as a confirmed probe, and a solved challenge leads back in", async () => {
    const { from, reached } = await openBoth({ ward: { policy: EASY } }, (req, res) =>
      res.writeHead(req.url === '/' ? 200 : 404).end(),
    );
    const client = from(SCANNER);
    expect([await client.status('/wp-login.php'), await client.status('/')]).toEqual([404, 429]);
    expect(await client.status('/', { headers: await earnPass(client) })).toBe(200);
    expect(reached.map(({ url }) => url)).toEqual(['/wp-login.php', '/']);
  });

  it('sees a repeated header, however many others come before it', async () => {
    const { port, reached } = await openBoth();
    const filler = 'a: b\r\n'.repeat(2500);
    const head = `GET / HTTP/1.1\r\n${CLOSING}User-Agent: curl/8\r\n${filler}User-Agent: sqlmap/1.7\r\n\r\n`;
    expect(await exchange(port, head)).toMatch(/^HTTP\/1.1 403/);
    expect(reached).toEqual([]);
  });

  it('names the limit for a long URL', async () => {
    const { send } = await openBoth();
    expect(await send(`/?${'a'.repeat(20_000)}`)).toMatchObject({
      status: 414,
      text: expect.stringContaining('16384'),
    });
  });
});

describe('the target', () => {
  it.each(['/a%2Fb/./c//d?x=%7e&x=+|{}', '//elsewhere.test/a', '/\\elsewhere.test', '/a/../b', '/a?', '/100%'])(
    '%s is passed on byte for byte',
    async (path) => {
      const { status, reached } = await openBoth();
      expect([await status(path), reached[0].url]).toEqual([200, path]);
    },
  );

  it('in absolute form names a host to the app, and no server to the proxy', async () => {
    const other = await openApp();
    const { status, reached } = await openBoth();
    expect(await status(`http://127.0.0.1:${other.port}/a%2f?b`)).toBe(200);
    expect(await status(`//127.0.0.1:${other.port}/`)).toBe(200);
    expect(await status(`http://127.0.0.1:${other.port}/.env`)).toBe(403);
    expect(reached[0]).toMatchObject({ url: '/a%2f?b', headers: { host: `127.0.0.1:${other.port}` } });
    expect(other.reached).toEqual([]);
  });

  it('goes under the base path and cannot climb out', async () => {
    const { status, reached } = await openBoth({ base: '/shop/' });
    for (const path of ['/../admin', '/a/%2e%2E/..', '/..%2fadmin', '/..;/admin', '/..\\admin'])
      expect([400, 403], path).toContain(await status(path));
    await status('/tea..cups?from=../a');
    await status('*', { method: 'OPTIONS' });
    expect(reached.map(({ url }) => url)).toEqual(['/shop/tea..cups?from=../a', '*']);
  });

  it.each([
    ['CONNECT shop.test:443 HTTP/1.1', '', 501],
    ['GET ftp://shop.test/a HTTP/1.1', '', 400],
    ['GET http://user@shop.test/ HTTP/1.1', '', 400],
    ['GET / HTTP/1.1', 'Host: elsewhere.test\r\n', 400],
    ['POST / HTTP/1.1', 'Content-Type: image/png\r\nContent-Type: application/json\r\n', 400],
    ['POST / HTTP/1.1', 'Transfer-Encoding: gzip, chunked\r\n\r\n0\r\n', 501],
    ['POST / HTTP/1.1', 'Content-Length: 5\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n', 400],
  ])('%j with %j gets %i', async (line, rest, status) => {
    const { port, reached } = await openBoth();
    expect(await exchange(port, `${line}\r\n${CLOSING}${rest}\r\n`)).toMatch(`HTTP/1.1 ${status}`);
    expect(reached).toEqual([]);
  });
});

describe('headers', () => {
  const FORGED = {
    'x-forwarded-for': VISITOR,
    'x-forwarded-host': 'elsewhere.test',
    'x-forwarded-proto': 'https',
    'x-forwarded-port': '443',
    'x-real-ip': '192.0.2.1',
    'cf-connecting-ip': VISITOR,
    x_forwarded_for: '192.0.2.1',
    forwarded: 'for=192.0.2.1',
    proxy: 'http://elsewhere.test',
    host: 'shop.test',
  };

  it('the app is told what could not be inspected', async () => {
    const { send, reached } = await openBoth();
    await send('/', { method: 'POST', headers: { 'content-type': 'text/plain' }, body: 'tea '.repeat(40_000) });
    expect(reached[0].headers['wardline-uninspected']).toBe('body:limit');
  });

  it("a client's own forwarding headers are replaced", async () => {
    const { send, reached } = await openBoth({ ward: { trustProxy: [] } });
    await send('/', { headers: FORGED });
    expect(reached[0].headers).toEqual({
      host: 'shop.test',
      connection: 'keep-alive',
      'x-forwarded-for': '127.0.0.1',
      'x-real-ip': '127.0.0.1',
      'x-forwarded-host': 'shop.test',
      'x-forwarded-proto': 'http',
    });
  });

  it("a trusted proxy's are kept and added to", async () => {
    const { send, reached } = await openBoth();
    await send('/', { headers: FORGED });
    expect(reached[0].headers).toEqual({
      host: 'shop.test',
      connection: 'keep-alive',
      'x-forwarded-for': `${VISITOR}, 127.0.0.1`,
      'x-real-ip': VISITOR,
      'x-forwarded-host': 'elsewhere.test',
      'x-forwarded-proto': 'https',
      'x-forwarded-port': '443',
      'cf-connecting-ip': VISITOR,
    });
  });

  it('only the header that the trusted proxy writes names the client', async () => {
    const { send, reached } = await openBoth({ ward: { forwardedHeader: 'forwarded' } });
    await send('/', { headers: FORGED });
    expect(reached[0].headers).toMatchObject({
      forwarded: 'for=192.0.2.1, for=127.0.0.1',
      'x-forwarded-for': '192.0.2.1, 127.0.0.1',
    });
  });

  it("Host can be the upstream's", async () => {
    const app = await openApp();
    await (await openProxy(app.port, { rewriteHost: true })).send('/', { headers: { host: 'shop.test' } });
    expect(app.reached[0].headers).toMatchObject({ host: `127.0.0.1:${app.port}`, 'x-forwarded-host': 'shop.test' });
  });

  it('repeats keep their order and spelling, and those of the hop are dropped', async () => {
    const { port, reached } = await openBoth();
    const hop =
      'Connection: X-Hop, Content-Length, X-Real-IP\r\nX-Hop: 1\r\nTE: trailers\r\nProxy-Authorization: a\r\n';
    await exchange(port, `GET / HTTP/1.1\r\n${CLOSING}X-Tag: a\r\n${hop}x-tag: \xe9\r\nContent-Length: 3\r\n\r\ntea`);
    expect(reached[0].rawHeaders.slice(0, 7)).toEqual([
      ...['Host', 'shop.test', 'X-Tag', 'a', 'x-tag', '\xe9'],
      'X-Forwarded-For',
    ]);
    expect(reached[0]).toMatchObject({ body: Buffer.from('tea'), headers: { 'x-real-ip': '127.0.0.1' } });
  });

  it("the app's status line, cookies and bytes above 127 come back as they were", async () => {
    const kept =
      'Set-Cookie: a=1\r\nSet-Cookie: b=2\r\nContent-Disposition: attachment; filename="t\xc3\xa9\xe2\x82\xac"\r\n';
    const app = await openRawApp((socket) =>
      socket.once('data', () =>
        socket.end(`HTTP/1.1 418 Tea\r\nContent-Length: 2\r\nConnection: X-Hop\r\nX-Hop: 1\r\n${kept}\r\nhi`, 'latin1'),
      ),
    );
    const text = await exchange((await openProxy(app.port)).port, `GET / HTTP/1.1\r\n${CLOSING}\r\n`);
    expect(text).toContain(`HTTP/1.1 418 Tea\r\n${kept}Content-Length: 2\r\n`);
    expect(text).not.toContain('X-Hop');
  });

  it("the app's trailers reach a client that can take them", async () => {
    const { send, port } = await openBoth({}, (_req, res) => {
      res.writeHead(200, { trailer: 'digest' }).write('tea');
      res.addTrailers({ digest: 'abc' });
      res.end();
    });
    expect(await send('/')).toMatchObject({ text: 'tea', headers: { trailer: 'digest' }, trailers: { digest: 'abc' } });
    expect(await exchange(port, 'GET / HTTP/1.0\r\n\r\n')).toMatch(/^HTTP\/1.1 200.*\r\n\r\ntea$/s);
  });

  it('an answer to HEAD keeps its length', async () => {
    const { send } = await openBoth({}, (_req, res) => res.writeHead(200, { 'content-length': 5 }).end());
    expect(await send('/', { method: 'HEAD' })).toMatchObject({ text: '', headers: { 'content-length': '5' } });
  });
});

describe('bodies', () => {
  it.each([{}, { 'transfer-encoding': 'chunked' }])(
    'every byte of a large one goes both ways with %j',
    async (more) => {
      const body = Buffer.from(randomBytes(1_500_000).toString('hex'));
      const { send, reached } = await openBoth({}, (_req, res) => res.end(reached[0].body));
      const { bytes } = await send('/', { method: 'PUT', headers: { ...FORM, ...more }, body });
      expect(bytes.equals(body)).toBe(true);
    },
  );

  it('one that looks like a request stays a body, and a missing one is not chunked', async () => {
    const { send, port, reached } = await openBoth();
    const body = 'GET /hidden HTTP/1.1\r\nHost: shop.test\r\n\r\n';
    await send('/', { headers: { 'transfer-encoding': 'chunked' }, body });
    await exchange(port, `POST /empty HTTP/1.1\r\n${CLOSING}\r\n`);
    expect(reached).toMatchObject([{ body: Buffer.from(body) }, { url: '/empty', headers: { 'content-length': '0' } }]);
  });

  it.each([FORM['content-type'], 'image/png'])('100 Continue asks once for an allowed %s', async (type) => {
    const { port, reached } = await openBoth();
    const sent = open(port, '/', { method: 'POST', headers: { expect: '100-continue', 'content-type': type } });
    let asked = 0;
    sent.on('continue', () => asked++ === 0 && sent.end('a=tea'));
    expect([(await answerOf(sent)).status, asked]).toEqual([200, 1]);
    expect([reached[0].body.toString(), reached[0].headers.expect]).toEqual(['a=tea', undefined]);
  });

  it('a stopped client is not asked for its body', async () => {
    const { port } = await openBoth();
    const head = 'POST /.env HTTP/1.1\r\nHost: shop.test\r\nExpect: 100-continue\r\nContent-Length: 5\r\n\r\n';
    expect(await exchange(port, head)).toMatch(/^HTTP\/1.1 403/);
  });

  it('a refused upload is discarded, so that its sender can finish and read the answer', async () => {
    const { port } = await openBoth();
    const body = `id=${encodeURIComponent("1' UNION SELECT password FROM users-- -")}&b=${'a'.repeat(20_000_000)}`;
    const sent = open(port, '/', { method: 'POST', headers: { ...FORM, connection: 'keep-alive' } }).end(body);
    const [, [response]] = await Promise.all([once(sent, 'finish'), once(sent, 'response')]);
    expect(response.resume().statusCode).toBe(403);
  });

  it('an offer of h2c is ignored, and its request served', async () => {
    const { send, reached } = await openBoth();
    const headers = { ...FORM, connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': 'AAMAAABk' };
    expect(await send('/', { method: 'POST', headers, body: 'a=tea' })).toMatchObject({ status: 200, text: 'Hello' });
    expect([reached[0].body.toString(), reached[0].headers.upgrade]).toEqual(['a=tea', undefined]);
  });
});
