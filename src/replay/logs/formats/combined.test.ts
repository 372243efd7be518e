import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AT, entryOf, parseLast } from '../fixtures/lines.ts';

const TIME = '[04/Mar/2025:05:06:07 +0000]';
const line = ({ client = '203.0.113.9 - -', request = 'GET / HTTP/1.1', rest = '200 5 "-" "curl/8"' }) =>
  `${client} ${TIME} "${request}" ${rest}`;

describe('the client', () => {
  it.each([
    ['2001:db8::9 - -', '2001:db8::9', {}],
    ['[2001:db8::9]:4711 - -', '2001:db8::9', {}],
    ['203.0.113.9:4711 - -', '203.0.113.9', {}],
    ['203.0.113.9 -', '203.0.113.9', {}],
    ['203.0.113.9 - Ada Lovelace', '203.0.113.9', {}],
    ['203.0.113.9 - 198.51.100.1 - -', '203.0.113.9', {}],
    ['203.0.113.9 - [203.0.113.9] - -', '203.0.113.9', {}],
    ['dialup.example.net - -', 'dialup.example.net', {}],
    ['unix: - -', '', {}],
    ['example.com 203.0.113.9 - -', '203.0.113.9', { host: 'example.com' }],
    ['my.log.example:443 203.0.113.9 - -', '203.0.113.9', { host: 'my.log.example:443' }],
    ['192.0.2.1:80 203.0.113.9 - -', '203.0.113.9', { host: '192.0.2.1:80' }],
    ['198.51.100.1, 10.0.0.2 - -', '10.0.0.2', { 'x-forwarded-for': '198.51.100.1' }],
    ['10.0.0.2 (198.51.100.1) - -', '10.0.0.2', { 'x-forwarded-for': '198.51.100.1' }],
  ])('in "%s" is %j', (client, peer, headers) => {
    const entry = entryOf(line({ client, rest: '200 5' }));
    expect([entry.peer, entry.headers, entry.at]).toEqual([peer, headers, AT]);
  });

  it('is never a malformed address', () => {
    expect(parseLast(line({ client: '203.0.113.999 - -' }))).toBe('its client is not an address');
  });
});

describe('the request', () => {
  it.each([
    [String.raw`GET /?q=\x22a\x22\x5Cx22 HTTP/1.1`, 'GET', String.raw`/?q="a"\x22`],
    [String.raw`GET /?q=\" 200 1 \\ HTTP/1.1`, 'GET', '/?q=" 200 1 \\'],
    ['GET /?q="raw" HTTP/1.1', 'GET', '/?q="raw"'],
    ['GET /?id=1 or 1=1 HTTP/1.0', 'GET', '/?id=1 or 1=1'],
    [String.raw`GET /caf\xC3\xA9 HTTP/1.1`, 'GET', '/caf\xc3\xa9'],
    ['GET /old', 'GET', '/old'],
    ['OPTIONS * HTTP/1.0', 'OPTIONS', '*'],
    ['CONNECT example.com:443 HTTP/1.1', 'CONNECT', 'example.com:443'],
    ['GET http://example.com?a=/b HTTP/1.1', 'GET', '/?a=/b'],
  ])('%s', (request, method, url) => {
    expect(entryOf(line({ request }))).toMatchObject({ method, url, status: 200 });
  });

  it.each(['-', '', String.raw`\x16\x03\x01\x02 \x00`, 'SSH-2.0-Go', String.raw`t3 12.2.1\n`])(
    '"%s" is not HTTP, so the entry says nothing about headers',
    (request) => {
      const entry = entryOf(line({ request, rest: '400 0 "-" "-"' }));
      expect(entry).toMatchObject({ peer: '203.0.113.9', method: '', url: '', status: 400 });
      expect(entry.knownHeaders.size).toBe(0);
    },
  );

  it('is not pinned on the client of a cut line that it was appended to', () => {
    expect(parseLast(`198.51.100.1 - - ${TIME} "GET /ho${line({ request: 'GET /.env HTTP/1.1' })}`)).toMatch(/cut off/);
  });
});

describe('the headers', () => {
  const agent = { 'user-agent': 'curl/8' };
  const forwarded = { ...agent, 'x-forwarded-for': '198.51.100.1, 10.0.0.2' };
  it.each([
    ['200 -', {}, ''],
    ['200 5 "-" "-"', {}, 'referer user-agent'],
    ['200 5 "" ""', {}, ''],
    [String.raw`200 5 "/a" "b \"c\" d"`, { referer: '/a', 'user-agent': 'b "c" d' }, 'referer user-agent'],
    ['200 5 "-" "Mozilla/5.0 (compat', {}, 'referer'],
    ['200 5 "-" "curl/8" "-"', agent, 'referer user-agent x-forwarded-for'],
    ['200 5 "-" "curl/8" "198.51.100.1, 10.0.0.2" 0.004', forwarded, 'referer user-agent x-forwarded-for'],
    ['200 5 "-" "curl/8" 198.51.100.1, 10.0.0.2', forwarded, 'referer user-agent x-forwarded-for'],
    ['200 5 "-" "curl/8" rt=0.1 xff="198.51.100.1, 10.0.0.2"', forwarded, 'referer user-agent x-forwarded-for'],
    ['200 5 "-" "curl/8" 81 0.002 [shop-web-80] [] 10.1.0.4:80 5 0.002 200 c0ffee', agent, 'referer user-agent'],
    ['200 5 "-" "curl/8" "10.1.0.4:80"', agent, 'referer user-agent'],
    ['200 5 "-" "curl/8" 7 "web@docker" "http://10.1.0.4:80" 2ms', agent, 'user-agent'],
    ['- - "-" "-" 7 "-" "-" 0ms', {}, ''],
  ])('of %s', (rest, headers, known) => {
    const entry = entryOf(line({ rest }));
    expect([entry.headers, [...entry.knownHeaders].join(' ')]).toEqual([headers, known]);
  });

  it('share one set of known names', () => {
    expect(entryOf(line({})).knownHeaders).toBe(entryOf(line({ client: '2001:db8::9 - ada' })).knownHeaders);
  });
});

it('reads a line the same by the short cut as without it', () => {
  const text = fc.string({ unit: fc.constantFrom(...'/a %"\\[]-2', '" 404 ', '\\x22') });
  const withoutSize = (parsed: unknown) => (typeof parsed === 'object' ? { ...parsed, size: 0 } : parsed);
  fc.assert(
    fc.property(text, text, (path, agent) => {
      const fields = { request: `GET /${path} HTTP/1.1`, rest: `200 5 "-" "${agent}"` };
      const withUser = parseLast(line({ ...fields, client: '203.0.113.9 - ada' }));
      expect(withoutSize(parseLast(line(fields)))).toEqual(withoutSize(withUser));
    }),
    { numRuns: 1000 },
  );
});
