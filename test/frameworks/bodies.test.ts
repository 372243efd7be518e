import { once } from 'node:events';
import { Agent } from 'node:http';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { SCANNER, VISITOR } from '../support/site.ts';
import { digestOf } from './apps/common.ts';
import { ATTACK, FORM_TYPE, FRAMEWORKS, JSON_TYPE, MULTIPART_TYPE, multipartOf, openSite } from './sites.ts';

const CHUNKED = { 'transfer-encoding': 'chunked' };
const GZIP = { ...JSON_TYPE, 'content-encoding': 'gzip' };
const fillerOf = (size) => 'ab '.repeat(size / 3);
const jsonOf = (word, size = 0) => JSON.stringify({ word, filler: fillerOf(size) });
const formOf = (word, size = 0) => String(new URLSearchParams({ word, filler: fillerOf(size) }));
const PARSED = [
  ['JSON', JSON_TYPE, jsonOf],
  ['form', FORM_TYPE, formOf],
];
const FORMATS = [...PARSED, ['multipart', MULTIPART_TYPE, (word, size = 9) => multipartOf(word, fillerOf(size))]];
const textOf = async (upload) => text((await once(upload, 'response'))[0]);

describe.each(FRAMEWORKS)('%s', (_name, framework) => {
  const open = (options) => openSite(framework, options);

  describe.each([
    ['first', undefined],
    ['after slow middleware', 'pause'],
  ])('with the guard %s', (_when, before) => {
    it.each(FORMATS)('refuses an attack in a %s body, small or large', async (_format, type, bodyOf) => {
      const { from, decisions } = await open({ before });
      expect((await from(SCANNER).post('/digest', type, bodyOf(ATTACK))).status).toBe(403);
      expect((await from(VISITOR).post('/digest', type, bodyOf(ATTACK, 300_000))).status).toBe(403);
      expect(decisions).toMatchObject(Array(2).fill({ action: 'refuse', reason: expect.stringContaining('word') }));
      expect(await from(SCANNER).status()).toBe(403);
    });

    it('finds an attack at the end of a body that is larger than a buffer', async () => {
      const { from } = await open({ before });
      const body = JSON.stringify({ filler: fillerOf(125_000), word: ATTACK });
      expect((await from(SCANNER).post('/digest', JSON_TYPE, body)).status).toBe(403);
    });

    it('leaves every byte for the app, and says what it did not read', async () => {
      const { from, decisions } = await open({ before });
      for (const body of ['', jsonOf('fine'), jsonOf('fine', 90_000), jsonOf('fine', 2_000_000)]) {
        for (const headers of [JSON_TYPE, { ...JSON_TYPE, ...CHUNKED }])
          expect((await from(VISITOR).post('/digest', headers, body)).text).toBe(digestOf(body));
      }
      const uninspected = decisions.map((decision) => decision.uninspected.join());
      expect(uninspected).toEqual([...Array(6).fill(''), 'body:limit', 'body:limit']);
    });
  });

  it.each(PARSED)('leaves a %s body for the parser after it', async (_format, type, bodyOf) => {
    const client = (await open()).from(VISITOR);
    for (const size of [0, 1_000_000]) expect((await client.post('/parsed', type, bodyOf('é', size))).text).toBe('é');
  });

  if (!framework.parsesLast) {
    it.each(PARSED)('inspects the %s body that a parser before it has read', async (_format, type, bodyOf) => {
      const { from, decisions } = await open({ before: 'parser' });
      expect((await from(VISITOR).post('/parsed', type, bodyOf('fine'))).text).toBe('fine');
      expect((await from(VISITOR).post('/parsed', type, bodyOf('fine', 1_000_000))).text).toBe('fine');
      expect((await from(SCANNER).post('/parsed', type, bodyOf(ATTACK))).status).toBe(403);
      expect(decisions.map(({ uninspected }) => uninspected)).toEqual([[], ['body:limit'], []]);
    });
  }

  it.each([
    ['a large upload', MULTIPART_TYPE, multipartOf('fine', 'x'.repeat(200_000)).slice(0, -20), 'body:limit'],
    ['a binary stream', { 'content-type': 'application/octet-stream' }, 'x', 'body:type'],
  ])('lets the app start on %s before it has ended', async (_what, type, start, part) => {
    const { from, decisions } = await open();
    const upload = from(VISITOR).begin('/start', type);
    upload.write(start);
    expect(await textOf(upload)).toBe('Started');
    expect(decisions).toMatchObject([{ uninspected: [part] }]);
    upload.destroy();
  });

  it('looks into a compressed body, and hands it on as it came', async () => {
    const { from } = await open();
    const honest = gzipSync(jsonOf('fine', 5000));
    expect((await from(VISITOR).post('/digest', GZIP, honest)).text).toBe(digestOf(honest));
    expect((await from(SCANNER).post('/digest', GZIP, gzipSync(jsonOf(ATTACK)))).status).toBe(403);
  });

  it.each([
    ['broken JSON', JSON_TYPE, '{"word": [1, '],
    ['JSON that is too deep', JSON_TYPE, '['.repeat(5000)],
    ['broken escapes', FORM_TYPE, 'word=%E0%A4%A&%'],
    ['invalid UTF-8', JSON_TYPE, Buffer.from([0x22, 0xff, 0xc3, 0x22])],
    ['parts without their boundary', MULTIPART_TYPE, '--other\r\n\r\nword'],
    ['gzip that is none', GZIP, 'plain words'],
    ['a compression bomb', GZIP, gzipSync(Buffer.alloc(20_000_000, ' '))],
  ])('hands on %s', async (_what, type, body) => {
    const { from, warnings } = await open();
    expect((await from(VISITOR).post('/digest', type, body)).text).toBe(digestOf(body));
    expect(warnings).toEqual([]);
  });

  it('hands on a body that stops coming, and says so', async () => {
    const { from, decisions } = await open();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => vi.useRealTimers());
    const upload = from(VISITOR).begin('/digest', JSON_TYPE);
    upload.write('{"word":');
    while (vi.getTimerCount() === 0) await new Promise(setImmediate);
    await vi.advanceTimersByTimeAsync(5000);
    vi.useRealTimers();
    await vi.waitFor(() => expect(decisions).toHaveLength(1));
    expect(decisions[0]).toMatchObject({ action: 'allow', uninspected: expect.arrayContaining(['body:timeout']) });
    expect(await textOf(upload.end('1}'))).toBe(digestOf('{"word":1}'));
  });

  it('goes on after a client hangs up in the middle of a body', async () => {
    const { from, decisions, server } = await open();
    const upload = from(VISITOR).begin('/digest', JSON_TYPE);
    upload.on('error', () => {}).write('{"word":');
    await once(server, 'request');
    upload.destroy();
    await vi.waitFor(() => expect(decisions).toHaveLength(1));
    expect(await from(VISITOR).status()).toBe(200);
  });

  // With a `Request` alone, what becomes of an unread body is up to the server.
  if (!framework.hasOnlyRequest) {
    it.each([
      ['the guard refuses', '/digest', ATTACK],
      ['the app ignores', '/missing', 'fine'],
    ])('keeps a connection usable after a large body that %s', async (_what, path, word) => {
      const { from, server } = await open({ before: 'pause' });
      const connected = vi.fn();
      server.on('connection', connected);
      const agent = new Agent({ keepAlive: true, maxSockets: 1 });
      onTestFinished(() => agent.destroy());
      await textOf(from(SCANNER).begin(path, JSON_TYPE, { agent }).end(jsonOf(word, 1_000_000)));
      expect(await textOf(from(VISITOR).begin('/hello', {}, { agent }).end())).toBe('Hello');
      expect(connected).toHaveBeenCalledOnce();
    });
  }
});
