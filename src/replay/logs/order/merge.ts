export interface Timed {
  readonly at: number;
}

export interface Source<T extends Timed> {
  /** About when its first item is due. It is not read until the merge gets there. */
  readonly start: number;
  /** The next items; none at its end. */
  read(): Promise<readonly T[]>;
}

interface Cursor<T extends Timed> {
  readonly source: Source<T>;
  items: readonly T[];
  dueTimes: Float64Array;
  position: number;
  due: number;
}

const MAX_BATCH = 1024;

/** Interleaves sources by time. Each keeps its own order, so the result is only as sorted as they are. */
export async function* mergeByTime<T extends Timed>(sources: readonly Source<T>[]): AsyncGenerator<T[]> {
  // The cursor that is due first comes last, where taking it is cheap.
  const queue = sources
    .map((source): Cursor<T> => ({ source, items: [], dueTimes: new Float64Array(), position: 0, due: source.start }))
    .sort((a, b) => a.due - b.due)
    .reverse();
  let merged: T[] = [];

  for (let cursor = queue.pop(); cursor; cursor = queue.pop()) {
    takeDue(cursor, queue.at(-1)?.due ?? Number.POSITIVE_INFINITY, merged);
    const isSpent = cursor.position === cursor.items.length;
    if (merged.length >= MAX_BATCH || (isSpent && merged.length > 0)) {
      yield merged;
      merged = [];
    }
    if (isSpent) {
      cursor.items = await cursor.source.read();
      cursor.dueTimes = dueTimesOf(cursor.items);
      cursor.position = 0;
    }
    const due = cursor.dueTimes[cursor.position];
    if (due === undefined) continue;
    cursor.due = due;
    enqueue(queue, cursor);
  }
}

function takeDue<T extends Timed>(cursor: Cursor<T>, until: number, into: T[]): void {
  const { items, dueTimes } = cursor;
  for (let item = items[cursor.position]; item; item = items[++cursor.position]) {
    if ((dueTimes[cursor.position] ?? 0) > until) return;
    into.push(item);
  }
}

/**
 * An item is due no later than any item behind it, so a date far in the future cannot hold up its source.
 * The last has none behind it to be checked against, and goes with the one before.
 */
function dueTimesOf(items: readonly Timed[]): Float64Array {
  const dueTimes = new Float64Array(items.length);
  let earliest = items.at(-2)?.at ?? Number.POSITIVE_INFINITY;
  for (let index = items.length - 1; index >= 0; index--) {
    earliest = Math.min(earliest, items[index]?.at ?? earliest);
    dueTimes[index] = earliest;
  }
  return dueTimes;
}

function enqueue<T extends Timed>(queue: Cursor<T>[], cursor: Cursor<T>): void {
  let low = 0;
  let high = queue.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((queue[middle]?.due ?? 0) >= cursor.due) low = middle + 1;
    else high = middle;
  }
  queue.splice(low, 0, cursor);
}
