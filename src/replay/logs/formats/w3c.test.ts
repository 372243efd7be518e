import { expect, it } from 'vitest';
import { AT, entryOf, parseLast, parserFor } from '../fixtures/lines.ts';

const FIELDS = '#Fields: date time c-ip cs-method cs-uri-stem cs-uri-query sc-status';
const ROW = '2025-03-04 05:06:07 203.0.113.9 GET /a - 200';

it('follows the latest #Fields', () => {
  const lines = [
    FIELDS,
    ROW,
    '#Fields: c-ip cs-uri date time X-Forwarded-For',
    '10.0.0.2 /b?c 2025-03-04 05:06:07 192.0.2.1,+10.0.0.1',
  ];
  expect(entryOf(lines)).toMatchObject({
    at: AT,
    peer: '10.0.0.2',
    url: '/b?c',
    status: 0,
    headers: { 'x-forwarded-for': '192.0.2.1, 10.0.0.1' },
  });
});

it('turns + back into a space only where IIS wrote one', () => {
  const row = '2025-03-04 05:06:07 203.0.113.9 GET /my+caf\xc3\xa9 q=a+b 200 Bot/1+(ok;++http://example.com) /?r=c+d';
  expect(entryOf([`${FIELDS} cs(User-Agent) cs(Referer)`, row])).toMatchObject({
    url: '/my%20caf%C3%A9?q=a+b',
    headers: { 'user-agent': 'Bot/1 (ok; +http://example.com)', referer: '/?r=c+d' },
  });
});

it('reads quoted values and any cs(Header)', () => {
  const entry = entryOf([`${FIELDS} cs(User-Agent) cs(Accept-Language)`, `${ROW} "a ""b"" C++" -`]);
  expect([entry.headers, [...entry.knownHeaders]]).toEqual([
    { 'user-agent': 'a "b" C++' },
    ['user-agent', 'accept-language'],
  ]);
});

it('takes the day from #Date when rows have none', () => {
  const lines = ['#Date: 04-Mar-2025 00:00:00', '#Fields: time c-ip cs-method cs-uri', '05:06:07\t203.0.113.9\tGET\t/'];
  expect(entryOf(lines).at).toBe(AT);
});

it('says what a row or its directive lacks', () => {
  expect(parseLast([FIELDS, '2025-03-04 05:06:07 203.0.113.9'])).toBe('it has 3 of the 7 fields that #Fields names');
  expect(parseLast(['#Fields: date time cs-uri', '2025-03-04 05:06:07 /'])).toMatch(/names no client address/);
});

it('distrusts the last value of a line that has no ending', () => {
  const parser = parserFor();
  parser.parse(`${FIELDS} cs(User-Agent)`, false);
  expect(parser.parse(`${ROW} Mozi`, true)).toMatchObject({ url: '/a', headers: {}, knownHeaders: new Set() });
  parser.parse(`${FIELDS} X-Forwarded-For`, false);
  expect(parser.parse(`${ROW} 198.51.100.1`, true)).toBe('it is cut off');
});
