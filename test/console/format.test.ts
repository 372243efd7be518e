import { expect, it } from 'vitest';
import { relativeTime, term, words } from '../../console/lib/format.ts';

const MINUTE = 60_000;

it.each([
  [90 * MINUTE, '1 h 30 min'],
  [36 * 60 * MINUTE, '1 d 12 h'],
  [7 * 1440 * MINUTE, '7 d'],
  [45_000, '45 s'],
])('a term of %i ms is not rounded to its largest unit: %s', (length, text) => {
  expect(term(length)).toBe(text);
});

it.each([
  [-3000, 'just now'],
  [-59.8 * MINUTE, '1 h ago'],
  [10 * MINUTE, 'in 10 min'],
])('%i ms from now is %s', (offset, text) => {
  expect(relativeTime(offset, 0)).toBe(text);
});

it('names from code become labels', () => {
  expect(['under_review', 'aiLogs', 'purgeAiLogs', 'aim'].map(words)).toEqual([
    'Under review',
    'AI logs',
    'Purge AI logs',
    'Aim',
  ]);
});
