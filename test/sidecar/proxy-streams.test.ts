import { once } from 'node:events';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { SCANNER, serve, VISITOR } from '../support/site.ts';
import { answerOf, eventually, exchange, freePort, open, openApp, openProxy, openRawApp } from './support.ts';

const HANDSHAKE = 'GET / HTTP/1.1\r\nHost: shop.test\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n';
const OK = 'HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok';

/** A proxy whose app the test plays by hand: `next()` gives the next request and its response. */
async function openByHand(options) {
  const { server, target } = await serve(() => {});
  return { ...(await openProxy(target.port, options)), next: () => once(server, 'request') };
}

const closed = (stream) => new Promise((resolve) => stream.on('error', () => {}).on('close', resolve));

describe('streams', () => {
  it("an event stream's head and each event arrive while the app holds it open, past the timeout", async () => {
    const { port, next } = await openByHand({ timeout: 1000 });
    const answered = once(open(port, '/events').end(), 'response');
    const [, res] = await next();
    res.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
    const [response] = await answered;
    for (const pause of [0, 2000]) {
      await sleep(pause);
      res.write(`data: ${pause}\n\n`);
      expect(String(await once(response, 'data'))).toBe(`data: ${pause}\n\n`);
    }
    response.destroy();
    await closed(res);
  });

  it('an idle timeout cuts a silent one', async () => {
    const app = await openApp((_req, res) => res.write('data: 1\n\n'));
    await expect((await openProxy(app.port, { idleTimeout: 100 })).send('/')).rejects.toThrow('aborted');
  });

  it.each(['download', 'upload'])('an unread %s holds its sender back, and then arrives whole', async (way) => {
    const PIECES = 2000;
    const piece = Buffer.alloc(64 * 1024, 'a');
    let made = 0;
    const source = Readable.from(
      (function* () {
        for (; made < PIECES; made++) yield piece;
      })(),
    );
    const { port, next } = await openByHand();
    const sent = open(port, '/', { method: 'PUT', headers: { 'content-type': 'image/png' } }).on('error', () => {});
    if (way === 'upload') source.pipe(sent);
    else sent.end();
    const [req, res] = await next();
    if (way === 'download') source.pipe(res);
    const reader = way === 'upload' ? req : (await once(sent, 'response'))[0];
    for (let before = -1; made !== before; await sleep(200)) before = made;
    expect(made).toBeLessThan(PIECES / 2);
    let size = 0;
    for await (const chunk of reader) size += chunk.length;
    expect(size).toBe(PIECES * piece.length);
  });

  it('a client that leaves before the answer ends the request to the app, which is no failure', async () => {
    const { port, next, failures } = await openByHand();
    const sent = open(port, '/').on('error', () => {});
    sent.end();
    const [, res] = await next();
    sent.destroy();
    await closed(res);
    expect(failures).toEqual([]);
  });

  it('an upload that is broken off does not reach the app as a whole one', async () => {
    const { port, next } = await openByHand();
    const sent = open(port, '/', { method: 'POST' }).on('error', () => {});
    sent.write('a'.repeat(200_000));
    const [req] = await next();
    sent.destroy();
    await expect(buffer(req)).rejects.toThrow('aborted');
  });

  it("the app's early refusal of an upload reaches its sender", async () => {
    const { port, next } = await openByHand();
    const sent = open(port, '/', { method: 'POST', headers: { connection: 'keep-alive' } });
    sent.write('a'.repeat(200_000));
    const [req, res] = await next();
    res.writeHead(413).end('Too large');
    const appClosed = closed(req.socket);
    expect(await answerOf(sent)).toMatchObject({ status: 413, text: 'Too large' });
    await appClosed;
    sent.destroy();
  });

  it('pipelined requests reach the app one at a time, over one connection', async () => {
    const app = await openApp((req, res) => res.end(req.url));
    const get = (path, more = '') => `GET ${path} HTTP/1.1\r\nHost: shop.test\r\n${more}\r\n`;
    const { port } = await openProxy(app.port);
    const text = await exchange(port, get('/one') + get('/two') + get('/three', 'Connection: close\r\n'));
    expect(text).toMatch(/\/one.*\/two.*\/three$/s);
    expect(new Set(app.reached.map(({ fromPort }) => fromPort)).size).toBe(1);
  });
});

describe('a failing app', () => {
  it('that is not running gives 502, which names no address', async () => {
    const { send, failures } = await openProxy(await freePort());
    expect(await send('/')).toMatchObject({ status: 502, text: expect.not.stringContaining('127') });
    expect(await send('/', { method: 'POST', body: 'tea' })).toMatchObject({ status: 502 });
    expect(failures[0]).toContain('ECONNREFUSED');
  });

  it('that does not answer gives 504, and its request is ended', async () => {
    const { status, next, failures } = await openByHand({ timeout: 500 });
    const ended = next().then(([, res]) => closed(res));
    expect([await status('/'), failures]).toEqual([504, ['gave no answer within 500ms']]);
    await ended;
  });

  it('is not blamed for an upload that stalls', async () => {
    const { port, failures } = await openByHand({ timeout: 500 });
    const sent = open(port, '/', { method: 'POST' }).on('error', () => {});
    sent.write('a'.repeat(140_000));
    expect([(await answerOf(sent)).status, failures]).toEqual([408, []]);
  });

  it.each([
    'Hello\r\n\r\n',
    '',
    'HTTP/1.1 099 Low\r\n\r\n',
    'HTTP/1.1 200 OK\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\nab',
    'HTTP/1.1 200 OK\r\nTransfer-Encoding: gzip\r\n\r\n',
    'HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n',
  ])('that says %j gives 502', async (text) => {
    const app = await openRawApp((socket) => socket.once('data', () => socket.end(text)));
    expect(await (await openProxy(app.port)).status('/')).toBe(502);
  });

  it.each(['Content-Length: 10\r\n\r\nhalf', 'Transfer-Encoding: chunked\r\n\r\n4\r\nhalf\r\n'])(
    'that ends after %j has its answer cut off',
    async (rest) => {
      const app = await openRawApp((socket) => socket.once('data', () => socket.end(`HTTP/1.1 200 OK\r\n${rest}`)));
      const { send, failures } = await openProxy(app.port);
      await expect(send('/')).rejects.toMatchObject({ code: 'ECONNRESET' });
      expect(failures).toEqual(['broke off an answer']);
    },
  );

  it('resets an HTTP/1.0 client, to which a close would mean a whole answer', async () => {
    const { port, next } = await openByHand();
    const socket = connect(port, '127.0.0.1');
    socket.write('GET / HTTP/1.0\r\n\r\n');
    const [, res] = await next();
    res.write('half');
    let text = '';
    socket.on('data', (chunk) => {
      text += chunk;
      if (text.endsWith('half')) res.destroy();
    });
    expect((await once(socket, 'error'))[0].code).toBe('ECONNRESET');
  });

  it.each([
    ['GET', undefined, 200, 3],
    ['POST', undefined, 502, 2],
    ['PUT', 'tea', 502, 2],
  ])('that closes a reused connection under a %s with the body %j gives %i', async (method, body, expected, tries) => {
    let asked = 0;
    const app = await openRawApp((socket) =>
      socket.once('data', () => {
        asked++;
        socket.write(OK);
        socket.once('data', () => {
          asked++;
          socket.destroy();
        });
      }),
    );
    const { status } = await openProxy(app.port);
    await status('/');
    expect([await status('/', { method, body }), asked]).toEqual([expected, tries]);
  });
});

describe('WebSockets', () => {
  async function openEcho(options) {
    const app = await openApp();
    const sockets = [];
    new WebSocketServer({ server: app.server, path: '/chat' }).on('connection', (socket, { headers }) => {
      sockets.push(socket);
      onTestFinished(() => socket.terminate());
      socket.send(`Welcome ${headers['x-real-ip']}`);
      socket.on('message', (data, binary) => socket.send(data, { binary }));
    });
    const proxy = await openProxy(app.port, options);
    const dial = (address, path = '/chat') =>
      new WebSocket(`ws://127.0.0.1:${proxy.port}${path}`, ['tea'], { headers: { 'x-forwarded-for': address } });
    return { ...proxy, dial, sockets };
  }

  it('carry messages, the subprotocol and the close code, through a silence past the timeout', async () => {
    const { dial, sockets } = await openEcho({ timeout: 1000 });
    const client = dial(VISITOR);
    expect([String((await once(client, 'message'))[0]), client.protocol]).toEqual([`Welcome ${VISITOR}`, 'tea']);
    await sleep(2000);
    const large = Buffer.alloc(5_000_000, 'tea');
    client.send(large);
    expect((await once(client, 'message'))[0].equals(large)).toBe(true);
    sockets[0].close(4001);
    expect((await once(client, 'close'))[0]).toBe(4001);
  });

  it('are judged by the guard, and may be refused by the app', async () => {
    const { dial, sockets, ward } = await openEcho();
    await ward.ban(`ip:${SCANNER}`, { actor: 'ops' });
    const refusal = async (client) => (await once(client, 'error'))[0].message;
    expect(await refusal(dial(SCANNER))).toContain('403');
    expect(await refusal(dial(VISITOR, '/other'))).toContain('400');
    expect(sockets).toEqual([]);
  });

  it.each(['client', 'app'])('end on the other side when the %s vanishes', async (side) => {
    const { dial, sockets } = await openEcho();
    const client = dial(VISITOR);
    await once(client, 'message');
    const [gone, other] = side === 'client' ? [client, sockets[0]] : [sockets[0], client];
    gone.terminate();
    expect((await once(other, 'close'))[0]).toBe(1006);
  });

  it('end at an idle timeout', async () => {
    const { dial } = await openEcho({ idleTimeout: 200 });
    expect((await once(dial(VISITOR), 'close'))[0]).toBe(1006);
  });

  it('end when the grace of a stop is over', async () => {
    const { dial, listener } = await openEcho();
    const client = dial(VISITOR);
    await once(client, 'message');
    const [[code]] = await Promise.all([once(client, 'close'), listener.stop(100)]);
    expect(code).toBe(1006);
  });

  it('that the app declines carry no second request past the guard', async () => {
    const app = await openApp((_req, res) => res.end('a'.repeat(5_000_000)));
    const text = await exchange((await openProxy(app.port)).port, `${HANDSHAKE}GET /.env HTTP/1.1\r\nHost: a\r\n\r\n`);
    expect(text.split('\r\n\r\n')[1]).toHaveLength(5_000_000);
    expect(app.reached.map(({ url }) => url)).toEqual(['/']);
  });

  it('get 502 from an app that is not running', async () => {
    expect(await exchange((await openProxy(await freePort())).port, HANDSHAKE)).toMatch(/^HTTP\/1.1 502/);
  });

  it.each(['destroy', 'resetAndDestroy'])('that a client leaves by %s are withdrawn from the app', async (way) => {
    const { port, next, failures } = await openByHand();
    const socket = connect(port, '127.0.0.1');
    socket.write(HANDSHAKE);
    const [, res] = await next();
    socket[way]();
    await eventually(() => expect(res.destroyed).toBe(true));
    expect(failures).toEqual([]);
  });
});
