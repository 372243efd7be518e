import { describe, expect, it } from 'vitest';
import { formatDuration, parseDuration, parseTerm } from './duration.ts';

describe('parseDuration', () => {
  it.each([
    ['250ms', 250],
    ['90s', 90_000],
    ['1h30m', 5_400_000],
    ['1h 30m', 5_400_000],
    ['1.5d', 129_600_000],
    ['2w', 1_209_600_000],
  ])('reads %s', (text, milliseconds) => expect(parseDuration(text, 'duration')).toBe(milliseconds));

  it.each(['', '5', '0s', '-5m', '5M', 'm', '1e3s', '101y', 'soon', 300, Number.NaN, null])('refuses %j', (value) => {
    expect(() => parseDuration(value, 'within')).toThrow(/^within: .* is not a duration\. Give a positive number/);
  });

  it('takes only a missing term or the word for it as permanent', () => {
    expect([parseTerm(undefined, 'duration'), parseTerm('permanent', 'duration')]).toEqual([null, null]);
    expect(() => parseTerm('', 'duration')).toThrow('is not a duration');
    expect(() => parseTerm(null, 'duration')).toThrow('is not a duration');
  });
});

it.each([
  [0, '0ms'],
  [450_000, '7m 30s'],
  [3_599_600, '1h'],
  [90_061_000, '1d 1h'],
  [86_460_000, '1d'],
])('formats %d ms as %s', (milliseconds, text) => expect(formatDuration(milliseconds)).toBe(text));
