import { expect, it } from 'vitest';
import { AGENT, AT, entryOf, parseLast } from '../fixtures/lines.ts';

const START = '203.0.113.9:40112 [04/Mar/2025:05:06:07.250] web';
const line = (rest: string) => `${START} app/one 0/0/1/2/+3 200 +153 - - ---- 1/1/0/0/+1 0/0 ${rest}`;

it('names captured request headers by their look, and ignores response headers', () => {
  const captures = `{198.51.100.1|example.com:8443|text/html|${AGENT}|https://example.org/#23top} {nginx/1.2|}`;
  expect(entryOf(line(`${captures} "GET /#22x#22 HTTP/1.1" 0/0/0/0/0 example.com/TLSv1.3/AES`))).toMatchObject({
    at: AT + 250,
    url: '/"x"',
    headers: {
      'x-forwarded-for': '198.51.100.1',
      host: 'example.com:8443',
      'user-agent': AGENT,
      referer: 'https://example.org/#top',
    },
  });
});

it('keeps a position’s name when one client sends something odd', () => {
  const lines = [AGENT, '198.51.100.1'].map((agent) => line(`{${agent}} "GET / HTTP/1.1"`));
  expect(entryOf(lines).headers).toEqual({ 'user-agent': '198.51.100.1' });
});

it('does not call an empty capture a missing header', () => {
  const lines = [AGENT, ''].map((agent) => line(`{example.com|${agent}} "GET / HTTP/1.1"`));
  expect([...entryOf(lines).knownHeaders]).toEqual(['host']);
});

it('takes the port off an IPv6 client and the host out of an HTTP/2 target', () => {
  const entry = entryOf(line('"GET https://example.com/a HTTP/2.0"').replace('203.0.113.9:40112', '2001:db8::9:4011'));
  expect(entry).toMatchObject({ peer: '2001:db8::9', url: '/a', headers: { host: 'example.com' } });
});

it('reads a bad request without a method or status', () => {
  const badRequest = `${START} web/<NOSRV> -1/-1/-1/-1/5 -1 0 - - CR-- 1/1/0/0/0 0/0 "<BADREQ>"`;
  expect(entryOf(badRequest)).toMatchObject({ method: '', url: '', status: 0 });
});

it('skips TCP lines', () => {
  expect(parseLast(`${START} db/one 0/0/5007 212 -- 0/0/0/0/3 0/0`)).toMatch(/not an HTTP request/);
});
