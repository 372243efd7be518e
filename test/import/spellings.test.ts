import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CsvRows } from '../../src/activity/import/csv.ts';
import { DiskSort } from '../../src/activity/import/disk-sort.ts';
import { readNumber } from '../../src/activity/import/numbers.ts';
import { readTime } from '../../src/activity/import/times.ts';
import { parseZone } from '../../src/activity/import/zone.ts';

const MOMENT = Date.UTC(2025, 2, 14, 15, 9);

test.each([
  '2025-03-14T15:09:00Z',
  '2025-03-14T16:09:00.000000+01:00',
  '2025-03-14 10:09:00 -0500',
  '2025-03-14 15:09:00+00',
  'Fri, 14 Mar 2025 15:09:00 GMT',
  'Fri Mar 14 2025 16:09:00 GMT+0100 (Central European Standard Time)',
  '14/Mar/2025:15:09:00 +0000',
  '20250314T150900Z',
  MOMENT,
  MOMENT / 1000,
  `${MOMENT}000`,
])('%s is a moment', (text) => {
  const { shown, offset } = readTime(text);
  expect(shown - offset).toBe(MOMENT);
});

test.each([
  '2025/3/14 15:09',
  'March 14th, 2025 at 3:09\u202fPM',
  '14-Mar-25 3:09:00 p.m.',
  '14 March 2025, 15:09',
  '45730.63125',
  '45730,63125',
])('%s needs a zone', (text) => {
  expect(readTime(text)).toEqual({ shown: MOMENT, offset: undefined });
});

test.each([
  '2025-02-30',
  '2025-03-14 25:00',
  '2025-03-14 13:00 PM',
  '2025-03-14 15:09 IST',
  '14 Smarch 2025',
  '7',
  '####',
])('%s is no time', (text) => expect(readTime(text)).toBeUndefined());

test('midnight and noon are told apart', () => {
  const hourOf = (clock) => new Date(readTime(`2025-03-14 ${clock}`).shown).getUTCHours();
  expect([hourOf('12:00 AM'), hourOf('12:00 PM')]).toEqual([0, 12]);
});

test.each([
  ['2025-01-15T12:00', '2025-01-15T11:00'],
  ['2025-03-30T02:30', '2025-03-30T01:30'],
  ['2025-03-30T03:00', '2025-03-30T01:00'],
  ['2025-10-26T02:30', '2025-10-26T00:30'],
  ['2025-10-26T03:00', '2025-10-26T02:00'],
])('%s in Berlin is %s in UTC', (shown, moment) => {
  expect(parseZone('Europe/Berlin')(Date.parse(`${shown}Z`))).toBe(Date.parse(`${moment}Z`));
});

test.each([
  ['1,5', { comma: 1.5 }],
  ['1,234', { point: 1234, comma: 1.234 }],
  ['0,125', { comma: 0.125 }],
  ['1\u00a0234,5', { comma: 1234.5 }],
  ['(2.50)', { point: -2.5 }],
  ['−3', { point: -3, comma: -3 }],
  ['１２．５', { point: 12.5 }],
  ['1,2,3', {}],
])('the number %s', (text, readings) => expect(Object.fromEntries(readNumber(text))).toEqual(readings));

function rowsOf(text) {
  const rows = new CsvRows(';');
  return [...text.split('\n').flatMap((text, index) => [...rows.add({ line: index + 1, text })]), ...rows.end()];
}

test('quoted cells come back as they were written', () => {
  const cell = fc.string({ unit: fc.constantFrom('a', '"', ';', '\n', ' ') });
  fc.assert(
    fc.property(fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 }), (table) => {
      const text = table.map((row) => row.map((each) => `"${each.replaceAll('"', '""')}"`).join(';')).join('\n');
      expect(rowsOf(text).map(({ cells }) => cells)).toEqual(table);
    }),
  );
});

test('a stray quote costs only its own row', () => {
  expect(rowsOf('a;"b\nc;d\ne;"f"\ng;"h').map(({ line, cells }) => [line, cells])).toEqual([
    [1, undefined],
    [2, ['c', 'd']],
    [3, ['e', 'f']],
    [4, undefined],
  ]);
});

test('sorting on disk agrees with sorting in memory', () => {
  fc.assert(
    fc.property(fc.array(fc.string({ unit: fc.constantFrom('a', 'b', 'é', '😀') }), { size: 'medium' }), (lines) => {
      const sort = new DiskSort(20);
      for (const line of lines) sort.add(line);
      expect([...sort.sorted()]).toEqual(lines.toSorted());
      sort.close();
    }),
  );
});
