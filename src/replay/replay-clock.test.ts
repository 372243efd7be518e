import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ReplayClock } from './replay-clock.ts';

const START = Date.UTC(2026, 2, 2);
const offsets = fc.array(fc.nat(600_000), { minLength: 1 });

function timesFor(offsets) {
  const clock = new ReplayClock();
  return offsets.map((offset) => clock.timeFor(START + offset) - START);
}

it("is the log's own while lines are in order", () => {
  fc.assert(
    fc.property(offsets, (given) => {
      const sorted = given.toSorted((a, b) => a - b);
      expect(timesFor(sorted)).toEqual(sorted);
    }),
  );
});

it('never runs backwards, and is never behind the line', () => {
  fc.assert(
    fc.property(offsets, (given) => {
      const times = timesFor(given);
      expect(times).toEqual(times.toSorted((a, b) => a - b));
      expect(given.filter((offset, index) => times[index] < offset)).toEqual([]);
    }),
  );
});

it('judges a stray late line at the time reached, and carries on as before', () => {
  expect(timesFor([5000, 1000, 6000])).toEqual([5000, 5000, 6000]);
});

it('keeps the pace of each log when they are joined newest first', () => {
  const day = 86_400_000;
  const joined = [2, 1, 0].flatMap((days) => [0, 1000, 3000].map((offset) => days * day + offset));
  expect(timesFor(joined).map((time) => time - 2 * day)).toEqual([0, 1000, 3000, 3000, 4000, 6000, 6000, 7000, 9000]);
});

it('does not gain from jitter within a late run', () => {
  expect(timesFor([90_000, 1000, 2000, 1000, 2000, 1000, 2000]).at(-1)).toBe(91_000);
});
