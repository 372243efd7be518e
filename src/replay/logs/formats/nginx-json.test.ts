import { expect, it } from 'vitest';
import { AT, entryOf, parseLast, SAME_REQUEST } from '../fixtures/lines.ts';

const [ip, iso, agent] = ['203.0.113.9', '2025-03-04T05:06:07Z', 'curl/8'];

it.each([
  {
    msec: '1741064767.000',
    remote_addr: ip,
    request_method: 'PUT',
    uri: '/x',
    request_uri: '/a?b',
    status: 201,
    http_user_agent: agent,
  },
  { time_local: '04/Mar/2025:05:06:07 +0000', remote_ip: ip, request: 'PUT /a?b HTTP/2.0', response: 201, agent },
  {
    '@timestamp': iso,
    request_time: 0.1,
    clientIp: ip,
    method: 'PUT',
    path: '/a',
    args: 'b',
    statusCode: 201,
    userAgent: agent,
  },
  { timestamp: iso, client: ip, verb: 'PUT', request: '/a?b', status: '201', ua: agent },
  { time: iso, httpRequest: { remoteIp: ip, requestMethod: 'PUT', requestUrl: '/a?b', status: 201, userAgent: agent } },
])('reads the spellings of %j', (record) => {
  const entry = entryOf(JSON.stringify(record));
  expect(entry).toMatchObject({ at: AT, peer: ip, method: 'PUT', url: '/a?b', status: 201 });
  expect(entry.headers).toEqual({ 'user-agent': agent });
});

it('takes each http_ variable as a header, and an empty one as absent', () => {
  const record = { time: iso, ip, uri: '/', http_sec_fetch_mode: 'cors', http_referrer: '', http_version: 'HTTP/1.1' };
  const { headers, knownHeaders } = entryOf(JSON.stringify(record));
  expect([headers, [...knownHeaders]]).toEqual([{ 'sec-fetch-mode': 'cors' }, ['sec-fetch-mode', 'referer']]);
});

it('reads the \\x escapes of a format without escape=json', () => {
  expect(entryOf(SAME_REQUEST['nginx-json'].replace('q=1', String.raw`q=\x22\\x22`)).url).toBe(
    String.raw`/a%20b?q="\x22`,
  );
});

it('leaves a later line of a more exact format to that format', () => {
  expect(entryOf([SAME_REQUEST['nginx-json'], SAME_REQUEST.caddy]).knownHeaders.has('accept')).toBe(true);
});

it('names what other JSON lacks', () => {
  expect(parseLast('{"level":"info","msg":"listening"}')).toBe('it is JSON with no known key for the client address');
});
