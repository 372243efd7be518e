import { expect, it } from 'vitest';
import { AGENT, AT, entryOf, SAME_REQUEST } from '../fixtures/lines.ts';

const FIELDS = '#Fields: date time x-edge-location c-ip cs-method cs-uri-stem cs-uri-query cs(User-Agent) cs(Cookie)';
const row = (...rest: string[]) => ['2025-03-04', '05:06:07', 'AMS1', '203.0.113.9', 'GET', ...rest, '-'].join('\t');

it('removes one layer of encoding', () => {
  const entry = entryOf([FIELDS, row('/%252e%252e/%7Ex%2Fy', 'q=%253C+%3C%2525', 'App%2520TV/1%20C++')]);
  expect([entry.url, entry.headers]).toEqual(['/%2e%2e/~x%2Fy?q=%3C+<%25', { 'user-agent': 'App%20TV/1 C++' }]);
});

it('removes both layers from the user agent of an older log', () => {
  expect(entryOf([FIELDS, row('/', '-', 'Mozilla/5.0%2520(X11;%2520Linux)')]).headers).toEqual({ 'user-agent': AGENT });
});

it('prefers the Host header to the distribution’s name, and does not vouch for cookies', () => {
  const { headers, knownHeaders } = entryOf(SAME_REQUEST.cloudfront);
  expect([headers.host, knownHeaders.has('cookie'), knownHeaders.has('x-forwarded-for')]).toEqual([
    'example.com',
    false,
    true,
  ]);
});

it('reads the JSON output', () => {
  const record = { 'timestamp(ms)': `${AT}`, 'c-ip': '203.0.113.9', 'cs-method': 'PUT', 'cs-uri-stem': '/a%2520b' };
  expect(entryOf(JSON.stringify(record))).toMatchObject({ at: AT, method: 'PUT', url: '/a%20b' });
});
