import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createInspector } from '../../src/http/inspector/inspector.ts';
import { BUILT_IN_RULES } from '../../src/http/inspector/rules/built-in.ts';
import { mutationsOf } from '../support/rules.ts';
import { FILE_PROBES } from './probes/files.ts';
import { SCRIPT_PROBES } from './probes/scripts.ts';
import { SQL_PROBES } from './probes/sql.ts';
import { bytesOf, post } from './reading.ts';

const inspector = createInspector();
const inQuery = (text: string) => post({}, `/?id=${encodeURIComponent(text)}`);
const inBody = (type: string, body: string) => inspector.inspect(post({ 'content-type': type }), bytesOf(body));
const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

const PLACES = {
  query: (text: string) => inspector.inspect(inQuery(text)),
  cookie: (text: string) => inspector.inspect(post({ cookie: `id=${encodeURIComponent(text)}` })),
  'user agent': (text: string) => inspector.inspect(post({ 'user-agent': text })),
  JSON: (text: string) => inBody('application/json', JSON.stringify({ id: text })),
  XML: (text: string) => inBody('text/xml', `<id>${escaped(text)}</id>`),
};

describe.each([
  ['SQL', SQL_PROBES],
  ['script', SCRIPT_PROBES],
  ['file', FILE_PROBES],
])('%s probes', (_, probes) => {
  it.each(Object.entries(PLACES))('are found in the %s', (_place, inspect) => {
    expect(probes.filter((text) => inspect(text).severity === 'none')).toEqual([]);
  });

  it('and their mutations are judged the same without hints', () => {
    const unhinted = createInspector({ rules: BUILT_IN_RULES.map((rule) => ({ ...rule, hints: undefined })) });
    fc.assert(
      fc.property(mutationsOf(probes), (text) => {
        expect(inspector.inspect(inQuery(text)).severity).toBe(unhinted.inspect(inQuery(text)).severity);
      }),
      { numRuns: 3000 },
    );
  });
});

describe('the effort spent on a body', () => {
  const attack = "' or 1=1--";

  it.each([
    ['one value of punctuation', { a: '('.repeat(60_000) }],
    ['many tiny values', { a: Array.from({ length: 12_000 }, () => '(') }],
  ])('runs out on %s, which the result says, and what came before is judged', (_, padding) => {
    expect(inBody('application/json', JSON.stringify({ first: attack, ...padding, last: attack }))).toMatchObject({
      findings: [{ severity: 'hard', place: 'body:first' }],
      uninspected: ['body:effort'],
    });
  });

  it('lasts to the end of a large honest document', () => {
    const items = Array.from({ length: 1200 }, (_, id) => ({
      url: `https://shop.example/items/${id}?size=m`,
      note: "It's the blue one (50% off)",
    }));
    expect(inBody('application/json', JSON.stringify({ items, last: attack }))).toMatchObject({
      findings: [{ place: 'body:last' }],
      uninspected: [],
    });
  });
});
