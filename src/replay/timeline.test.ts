import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Timeline } from './timeline.ts';

it('counts exactly, in at most 120 adjoining intervals, for any span and order', () => {
  const times = fc
    .integer({ min: 0, max: 13 })
    .chain((digits) => fc.array(fc.integer({ min: -(10 ** digits), max: 10 ** digits }), { maxLength: 200 }));
  fc.assert(
    fc.property(times, (all) => {
      const timeline = new Timeline();
      for (const time of all) timeline.at(time).requests++;
      const intervals = timeline.intervals();
      const within = (start) => all.filter((time) => time >= start && time < start + timeline.width).length;
      expect(intervals.length).toBeLessThanOrEqual(120);
      expect(intervals.map(({ requests }) => requests)).toEqual(
        intervals.map((_, index) => within(intervals[0].start + index * timeline.width)),
      );
      expect(intervals.reduce((sum, { requests }) => sum + requests, 0)).toBe(all.length);
    }),
  );
});
