import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseTime } from './time.ts';

it.each([
  ['29/Feb/2024:23:59:59 -0330', '2024-03-01T03:29:59Z'],
  ['01/jan/2025:00:00:00.5', '2025-01-01T00:00:00.500Z'],
  ['1/Jan/2025 00:00:00', '2025-01-01T00:00:00Z'],
  ['2025-01-01 02:00:00,123456789+02', '2025-01-01T00:00:00.123Z'],
  ['1735689600.123', '2025-01-01T00:00:00.123Z'],
  ['1735689600123000000', '2025-01-01T00:00:00.123Z'],
])('reads %s', (text, iso) => {
  expect(parseTime(text)).toBe(Date.parse(iso));
});

it.each([
  '',
  '-',
  '0.003',
  '29/Feb/2025:00:00:00 +0000',
  '01/Foo/2025:00:00:00',
  '2025-13-01T00:00:00Z',
  '2025-01-01T24:00:00Z',
])('refuses %j', (text) => {
  expect(parseTime(text)).toBeNaN();
});

it('agrees with Date on any instant, whatever it has cached', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1e11, max: 4e12 }), (at) => {
      expect([parseTime(new Date(at).toISOString()), parseTime((at / 1000).toFixed(3))]).toEqual([at, at]);
    }),
  );
});
