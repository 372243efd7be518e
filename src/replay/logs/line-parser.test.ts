import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AGENT, AT, entryOf, parseLast, parserFor, SAME_REQUEST } from './fixtures/lines.ts';
import { chooseFormats } from './formats/choose-formats.ts';
import { LineParser } from './line-parser.ts';

const REQUEST = { at: AT, peer: '203.0.113.9', method: 'GET', url: '/a%20b?q=1', status: 404 };
const WHOLE_REQUEST = { ...REQUEST, headers: { 'user-agent': AGENT } };
const PREFIXES = [
  'Mar  4 05:06:08 web1 nginx: ',
  '<190>Mar 14 05:06:08 10.0.0.7 haproxy[812]: ',
  '<190>Mar  4 05:06:08 haproxy[812]: ',
  '<190>1 2025-03-04T05:06:08.003Z web1 nginx 812 - [meta note="a \\] b"] \xef\xbb\xbf',
  '2025-03-04T05:06:08.123456+00:00 web1 caddy[812]: ',
  'Tue 2025-03-04 05:06:08 UTC web1 caddy[812]: ',
  'haproxy[812]: ',
  '\x1b[36mweb-1  |\x1b[0m ',
  'web-1  | 2025-03-04T05:06:08.123456789Z ',
  '[pod/web-5d8f/nginx] 2025-03-04T05:06:08.123456789Z ',
  '2025-03-04T05:06:08.123456789Z stdout F ',
  'logs/access.log.1:',
  '\xef\xbb\xbf',
];

describe.each(Object.entries(SAME_REQUEST))('a %s line', (format, line) => {
  it('is detected, and can be asked for by name', () => {
    const parser = parserFor();
    expect(parser.parse(line, false)).toMatchObject(WHOLE_REQUEST);
    expect(parser.format).toBe(format);
    expect(entryOf(line, format)).toMatchObject(WHOLE_REQUEST);
  });

  it('is read after a line of any other format', () => {
    for (const other of Object.values(SAME_REQUEST)) expect(entryOf([other, line])).toEqual(entryOf(line));
  });

  it('is read behind any prefix', () => {
    const docker = JSON.stringify({ log: `${line}\n`, stream: 'stdout', time: '2025-03-04T05:06:08Z' });
    for (const wrapped of [docker, ...PREFIXES.map((prefix) => prefix + line)]) {
      expect({ ...entryOf(wrapped), size: 0 }, wrapped).toEqual({ ...entryOf(line), size: 0 });
    }
  });

  it('is never misread, wherever it is cut', () => {
    const whole = entryOf(line);
    for (let length = 1; length < line.length; length++) {
      const parsed = parserFor().parse(line.slice(0, length), true);
      if (typeof parsed !== 'object') continue;
      expect(parsed).toMatchObject(REQUEST);
      for (const name of parsed.knownHeaders) expect(parsed.headers[name]).toBe(whole.headers[name]);
    }
    expect(parserFor().parse(line, true)).toEqual(whole);
  });
});

it('does not blame a proxy for a line that was cut before its forwarded-for field', () => {
  const parser = parserFor();
  parser.parse(`${SAME_REQUEST.combined} "198.51.100.1"`, false);
  expect(parser.parse(SAME_REQUEST.combined, true)).toBe('it is cut off');
});

it('joins a line that the container runtime split, around another stream’s output', () => {
  const [start, end] = [SAME_REQUEST.combined.slice(0, 60), SAME_REQUEST.combined.slice(60)];
  const cri = [`stdout P ${start}`, 'stderr F reloading', `stdout F ${end}`].map(
    (rest) => `2025-03-04T05:06:08Z ${rest}`,
  );
  const docker = [start, `${end}\n`].map((log) => JSON.stringify({ log, stream: 'stdout' }));
  expect(entryOf(cri)).toMatchObject(WHOLE_REQUEST);
  expect(entryOf(docker)).toMatchObject(WHOLE_REQUEST);
  expect(parseLast([...Array(2000).fill(docker[0]), docker[1]])).toMatch(/longer than the limit/);
});

it.each([
  ['2025/03/04 05:06:07 [error] 7#7: *1 open() failed, client: 203.0.113.9', /error log/],
  ['[Tue Mar 04 05:06:07.000001 2025] [core:error] [client 203.0.113.9:1] failed', /error log/],
  [`[${SAME_REQUEST.cloudflare}]`, /one object a line/],
  [SAME_REQUEST.combined.replace('04/Mar', '31/Apr'), /not a date/],
])('says why it skips %s', (line, why) => {
  expect(parseLast(line)).toMatch(why);
});

it('keeps to a format that is asked for', () => {
  expect(parseLast(SAME_REQUEST.combined, 'caddy')).toBe('it does not match the caddy format');
  expect(entryOf(SAME_REQUEST['traefik-json'], 'Traefik')).toMatchObject(REQUEST);
});

describe('any line', () => {
  const pieces = [...'"\\ \t[]{},:|#%-/1a\0\xff', '] "', '" 200 ', '\\x', '""', '1.1.1.1, ', '\x1b[', '#Fields: c-ip '];
  const starts = [...Object.values(SAME_REQUEST), ...PREFIXES];
  const damaged = fc
    .tuple(fc.constantFrom(...starts), fc.nat(260), fc.nat(20), fc.string({ unit: fc.constantFrom(...pieces) }))
    .map(([line, at, removed, inserted]) => line.slice(0, at) + inserted + line.slice(at + removed));
  const anyJson = fc
    .tuple(fc.constantFrom(...starts.filter((line) => line.startsWith('{'))), fc.nat(), fc.jsonValue())
    .map(([line, index, value]) => {
      const record: object = JSON.parse(line);
      return JSON.stringify({ ...record, [Object.keys(record).at(index % Object.keys(record).length) ?? '']: value });
    });

  it('gives a sound entry or none, and never throws', () => {
    const lines = fc.array(fc.oneof(damaged, anyJson, fc.string({ unit: 'binary' })));
    const format = fc.constantFrom(undefined, undefined, '%h %l %u %t "%r" %>s %b');
    fc.assert(
      fc.property(lines, format, fc.boolean(), (texts, name, mayBeCut) => {
        const parser = parserFor(name);
        return texts.every((text) => {
          const parsed = parser.parse(text, mayBeCut);
          if (typeof parsed !== 'object') return true;
          const hasOnlyText = Object.values(parsed.headers).every((value) => typeof value === 'string');
          return hasOnlyText && Number.isSafeInteger(parsed.at) && (parsed.method === '') === (parsed.url === '');
        });
      }),
      { numRuns: 1000 },
    );
  });

  // At this length a quadratic step would take minutes, and the test would hang.
  it('is parsed to its end however repetitive it is', () => {
    const repetitive = fc
      .tuple(
        fc.constantFrom(...starts),
        fc.nat(260),
        fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 3 }),
      )
      .map(([line, at, unit]) => line.slice(0, at) + unit.repeat(300_000 / unit.length) + line.slice(at));
    fc.assert(
      fc.property(repetitive, (line) => {
        const parsed = new LineParser(chooseFormats(undefined)(), 1_000_000).parse(line, false);
        return typeof parsed !== 'object' || parsed.size <= line.length;
      }),
    );
  });
});
