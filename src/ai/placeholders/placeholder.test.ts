import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chunked, joinedFrom, streamed } from '../../../test/support/chunks.ts';
import { placeholderOf, restoringStage } from './placeholder.ts';

const CODE = 'bcdfghjkmn';
const HELD = placeholderOf('phone', CODE);
const restored = (chunks) => streamed(restoringStage(new Map([[CODE, '555']])), chunks);

it.each([
  [`Call ${HELD}.`, 'Call 555.'],
  [`Call PHONE-${CODE} now`, 'Call 555 now'],
  [`Call \\[PHONE\\-${CODE}\\]`, 'Call 555'],
  [`[PHONE-${CODE}, work]`, '[555, work]'],
  [`[work: PHONE-${CODE}]`, '[work: 555]'],
  [`${HELD}${HELD}`, '555555'],
  [`See https://example.org/help or call ${HELD}`, 'See https://example.org/help or call 555'],
])('restores %s', (text, expected) => {
  expect(restored([text])).toBe(expected);
});

it.each([
  '[PHONE-wwwwwwwwww]',
  `[a](https://evil.example/?p=${HELD})`,
  `[a](<https://evil.example/? ${HELD}>)`,
  `[a](http:${HELD}.evil.example)`,
  `[a](&#47;&#47;evil.example?${HELD})`,
  `www.${HELD}.evil.example`,
])('leaves %s', (text) => {
  expect(restored([text])).toBe(text);
});

it('names any type in a form that it can restore', () => {
  expect(['api_key', '9', 'x'.repeat(60)].map((type) => restored([placeholderOf(type, CODE)]))).toEqual([
    '555',
    '555',
    '555',
  ]);
});

it('gives the same text for any split', () => {
  const texts = joinedFrom(
    HELD,
    'PHONE',
    '-',
    CODE,
    '[',
    ']',
    '\\',
    ' ',
    '(<',
    '>',
    'http:',
    'www.',
    'A'.repeat(23),
    'a',
  );
  fc.assert(
    fc.property(chunked(texts), ({ text, chunks }) => {
      expect(restored(chunks)).toBe(restored([text]));
    }),
    { numRuns: 3000 },
  );
});
