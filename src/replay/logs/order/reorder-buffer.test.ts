import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ReorderBuffer } from './reorder-buffer.ts';

const LIMITS = { minItems: 4, maxItems: 20, maxSize: 1000 };
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

function reorder(times: readonly number[], size = 1) {
  const buffer = new ReorderBuffer<{ at: number; size: number; index: number }>(LIMITS);
  const early = times.flatMap((at, index) => buffer.add([{ at, size, index }]));
  const items = [...early, ...buffer.flush()];
  return { items, times: items.map(({ at }) => at), late: buffer.late, heldAtEnd: times.length - early.length };
}

it('sorts any stream whose items are a few places out, and keeps ties in order', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(LIMITS.minItems), { maxLength: 200, size: 'max' }), (delays) => {
      const { items, late } = reorder(delays.map((delay, index) => index - delay));
      expect([items, late]).toEqual([items.toSorted((a, b) => a.at - b.at || a.index - b.index), 0]);
      expect(items).toHaveLength(delays.length);
    }),
  );
});

it('sorts a short stream in any order', () => {
  expect(reorder(upTo(20).reverse()).times).toEqual(upTo(20));
});

it('stays deep for a stream that keeps needing it', () => {
  const reversedInTens = upTo(200).map((index) => index + 9 - 2 * (index % 10));
  expect(reorder(reversedInTens).times).toEqual(upTo(200));
});

it('holds little of an ordered stream, or of large items', () => {
  expect(reorder(upTo(200)).heldAtEnd).toBeLessThanOrEqual(6);
  expect(reorder([1e15, ...upTo(200)]).heldAtEnd).toBeLessThanOrEqual(6);
  expect(reorder(upTo(10), 600).heldAtEnd).toBeLessThanOrEqual(2);
});

it('delivers and counts what comes too late, and leaves a date far ahead for last', () => {
  const { times, late } = reorder([1e15, ...upTo(100), -5]);
  expect([times.filter((at) => at !== -5), times.includes(-5), late]).toEqual([[...upTo(100), 1e15], true, 1]);
});
