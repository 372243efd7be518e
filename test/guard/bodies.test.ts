import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { connect as connectHttp2, createServer as createHttp2Server } from 'node:http2';
import { buffer, text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { guard } from '../../src/adapters/node.ts';
import { SCANNER, serve } from '../support/site.ts';
import { openWard } from '../support/ward.ts';

const JSON_TYPE = { 'content-type': 'application/json', 'x-forwarded-for': SCANNER };
const inspectorRules = [
  {
    name: 'marker',
    reads: ['body'],
    hints: ['forbidden'],
    judge: ({ text }) => (text.includes('forbidden') ? { severity: 'hard', excerpt: 'forbidden' } : undefined),
  },
];
const documentOf = (size, word = 'fine') => JSON.stringify({ word, filler: 'ab '.repeat(size / 3) });
const digestOf = (bytes) => createHash('sha256').update(bytes).digest('hex');

const READERS = {
  'iterates over it': async (req, res) => res.end(digestOf(await buffer(req))),
  'listens for it late': async (req, res) => {
    await pause(20);
    const hash = createHash('sha256');
    req.on('data', (chunk) => hash.update(chunk)).on('end', () => res.end(hash.digest('hex')));
  },
};

async function openGuard(app, before = () => {}) {
  const { ward } = await openWard({ trustProxy: ['loopback'], inspectorRules });
  const decisions = [];
  const protect = guard(ward, { onDecision: (decision) => decisions.push(decision) });
  const listener = async (req, res) => {
    const waiting = before(req);
    if (waiting) await waiting;
    protect(req, res, () => app(req, res));
  };
  const served = await serve(listener);
  const post = (body, headers) => served.send('/', { method: 'POST', body, headers: { ...JSON_TYPE, ...headers } });
  const begin = (options) => request({ ...served.target, method: 'POST', headers: JSON_TYPE, ...options });
  return { ...served, listener, post, begin, decisions };
}

describe.each([
  ['first', undefined],
  ['after slow middleware', () => pause(30)],
])('a guard that runs %s', (_when, before) => {
  it.each(Object.keys(READERS))('leaves every byte for an app that %s', async (how) => {
    const { post, decisions } = await openGuard(READERS[how], before);
    for (const body of ['', documentOf(30), documentOf(90_000), documentOf(3_000_000)]) {
      expect((await post(body)).text).toBe(digestOf(body));
      expect((await post(body, { 'transfer-encoding': 'chunked' })).text).toBe(digestOf(body));
    }
    expect(decisions.map(({ uninspected }) => uninspected.join()).slice(2)).toEqual([
      '',
      '',
      '',
      '',
      'body:limit',
      'body:limit',
    ]);
  });

  it.each([30, 90_000, 3_000_000])('refuses an attack in a body of %d bytes, and says where it was', async (size) => {
    const { post, decisions } = await openGuard(READERS['iterates over it'], before);
    expect((await post(documentOf(size, 'forbidden'))).status).toBe(403);
    expect(decisions).toMatchObject([{ action: 'refuse', reason: expect.stringContaining('word') }]);
  });

  it('keeps a connection usable when the app ignores a large body', async () => {
    const { begin } = await openGuard((req, res) => res.end(String(req.socket.remotePort)), before);
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    onTestFinished(() => agent.destroy());
    const post = async () => text((await once(begin({ agent }).end(documentOf(3_000_000)), 'response'))[0]);
    expect(await post()).toBe(await post());
  });
});

it('inspects what a parser before it has made', async () => {
  const parse = async (req) => {
    req.body = JSON.parse(await text(req));
  };
  const { post } = await openGuard((req, res) => res.end(req.body.word), parse);
  expect((await post(documentOf(30))).text).toBe('fine');
  expect((await post(documentOf(30, 'forbidden'))).status).toBe(403);
});

it.each([
  [
    'a large upload',
    'multipart/form-data; boundary=b',
    `--b\r\ncontent-disposition: form-data; name="f"; filename="a.png"\r\n\r\n${'x'.repeat(200_000)}`,
  ],
  ['a binary stream', 'application/octet-stream', 'x'],
])('lets the app start on %s before it has ended', async (_what, type, start) => {
  const { begin, decisions } = await openGuard((req, res) => req.once('data', () => res.end('started')));
  const upload = begin({ headers: { 'content-type': type } });
  upload.write(start);
  expect(await text((await once(upload, 'response'))[0])).toBe('started');
  expect(decisions[0].uninspected).not.toContain('body:timeout');
  upload.destroy();
});

it('hands on a body that stops coming, and says so', async () => {
  const { begin, decisions, server } = await openGuard(READERS['iterates over it']);
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const upload = begin();
  upload.write('{"word":');
  await once(server, 'request');
  await vi.advanceTimersByTimeAsync(5000);
  expect(decisions).toMatchObject([{ action: 'allow', uninspected: ['body:timeout'] }]);
  expect(await text((await once(upload.end('1}'), 'response'))[0])).toBe(digestOf('{"word":1}'));
});

it('does not call the app for a client that hangs up in the middle', async () => {
  const app = vi.fn();
  const { begin, decisions, server } = await openGuard(app);
  const upload = begin().on('error', () => {});
  upload.write('{"word":');
  await once(server, 'request');
  upload.destroy();
  await vi.waitFor(() => expect(decisions).toHaveLength(1));
  await pause(10);
  expect(app).not.toHaveBeenCalled();
});

it('reads bodies over HTTP/2', async () => {
  const { listener, decisions } = await openGuard(READERS['listens for it late']);
  const server = createHttp2Server(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const session = connectHttp2(`http://127.0.0.1:${server.address().port}`);
  onTestFinished(() => {
    session.destroy();
    server.close();
  });
  const post = (body) => text(session.request({ ':method': 'POST', ...JSON_TYPE }).end(body));
  for (const body of ['', documentOf(30), documentOf(90_000), documentOf(1_000_000)])
    expect(await post(body)).toBe(digestOf(body));
  await post(documentOf(90_000, 'forbidden'));
  expect(decisions.map(({ action, uninspected }) => uninspected[0] ?? action)).toEqual([
    'allow',
    'allow',
    'allow',
    'body:limit',
    'refuse',
  ]);
});
