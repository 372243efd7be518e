import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mergeByTime, type Source, type Timed } from './merge.ts';

function sourceOf(times: readonly number[], onRead = (_isLast: boolean) => {}): Source<Timed> {
  const items = times.map((at) => ({ at }));
  return {
    start: Math.min(...times),
    async read() {
      onRead(items.length === 0);
      return items.splice(0, 4);
    },
  };
}

async function merged(sources: readonly Source<Timed>[]): Promise<number[]> {
  const times: number[] = [];
  for await (const batch of mergeByTime(sources)) times.push(...batch.map(({ at }) => at));
  return times;
}

const ascending = (times: readonly number[]) => times.toSorted((a, b) => a - b);

it('loses nothing, and lets only a couple of items of each sorted source run ahead', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(fc.nat(1000), { maxLength: 40, size: 'max' }).map(ascending)), async (lists) => {
      const times = await merged(lists.map((list) => sourceOf(list)));
      expect(ascending(times)).toEqual(ascending(lists.flat()));
      const ahead = times.map((at, index) => times.slice(0, index).filter((earlier) => earlier > at).length);
      expect(Math.max(0, ...ahead)).toBeLessThanOrEqual(2 * lists.length);
    }),
  );
});

it('reads a source only when its time comes', async () => {
  const open = new Set<number>();
  let mostOpen = 0;
  const sources = [3, 0, 2, 1].map((day) =>
    sourceOf(
      [0, 1, 2, 3, 4, 5].map((hour) => day * 24 + hour),
      (isLast) => {
        mostOpen = Math.max(mostOpen, open.add(day).size);
        if (isLast) open.delete(day);
      },
    ),
  );
  const times = await merged(sources);
  expect([times, mostOpen]).toEqual([ascending(times), 1]);
});

it.each([0, 1, 3, 4])('is not held up by a date far ahead at position %i', async (position) => {
  const odd = [1, 3, 5, 7, 9, 11, 13].toSpliced(position, 0, 1e15);
  const times = await merged([sourceOf(odd), sourceOf([2, 4, 6, 8, 10, 12, 14, 100, 200, 300])]);
  expect(times.slice(-3)).toEqual([100, 200, 300]);
});
