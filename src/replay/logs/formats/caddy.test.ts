import { expect, it } from 'vitest';
import { AT, entryOf, parseLast } from '../fixtures/lines.ts';

const REQUEST = { remote_ip: '10.0.0.2', method: 'GET', uri: '/', headers: {} };
const line = (request: object, logger = 'http.log.access') =>
  JSON.stringify({ ts: AT / 1000, logger, request: { ...REQUEST, ...request }, status: 200 });

it('knows every header but the redacted ones', () => {
  const entry = entryOf(line({ headers: { Accept: ['a/b', 'c/d'], Cookie: ['REDACTED'], Authorization: [] } }));
  expect(entry.headers).toEqual({ accept: 'a/b, c/d' });
  expect(['sec-fetch-mode', 'cookie'].map((name) => entry.knownHeaders.has(name))).toEqual([true, false]);
});

it('knows no header that a filter has deleted', () => {
  expect(entryOf(line({ headers: undefined })).knownHeaders.has('user-agent')).toBe(false);
});

it('keeps the connection as the peer and the client that Caddy worked out as forwarded', () => {
  expect(entryOf(line({ client_ip: '203.0.113.9' }))).toMatchObject({
    peer: '10.0.0.2',
    headers: { 'x-forwarded-for': '203.0.113.9' },
  });
});

it('reads the remote_addr of early versions', () => {
  expect(entryOf(line({ remote_ip: undefined, remote_addr: '[2001:db8::9]:4711' })).peer).toBe('2001:db8::9');
});

it('reads the console encoder', () => {
  const fields = JSON.stringify({ request: REQUEST, status: 204 });
  const consoleLine = `2025/03/04 05:06:07.000\t\x1b[34mINFO\x1b[0m\thttp.log.access.log0\thandled request\t${fields}`;
  expect(entryOf(consoleLine)).toMatchObject({ at: AT, status: 204 });
});

it('does not count a request again from the error log', () => {
  expect(parseLast(line({}, 'http.log.error'))).toMatch(/another Caddy logger/);
});
