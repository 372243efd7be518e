import { Spool } from './spool.ts';

const RUN_CHARACTERS = 8 * 1024 * 1024;

type Sorted = Generator<string, undefined>;

function* mergedPair(left: Sorted, right: Sorted): Sorted {
  let [a, b] = [left.next().value, right.next().value];
  for (;;) {
    if (a !== undefined && (b === undefined || a <= b)) {
      yield a;
      a = left.next().value;
    } else if (b !== undefined) {
      yield b;
      b = right.next().value;
    } else return;
  }
}

/** Sorts more lines than memory holds: in runs on disk, which are merged as they are read. */
export class DiskSort {
  readonly #spool = new Spool();
  readonly #runCharacters: number;
  readonly #bounds = [0];
  #held: string[] = [];
  #heldCharacters = 0;

  constructor(runCharacters = RUN_CHARACTERS) {
    this.#runCharacters = runCharacters;
  }

  add(line: string): void {
    this.#held.push(line);
    this.#heldCharacters += line.length;
    if (this.#heldCharacters >= this.#runCharacters) this.#endRun();
  }

  sorted(): Sorted {
    this.#endRun();
    return this.#merged(0, this.#bounds.length - 1);
  }

  close(): void {
    this.#spool.close();
  }

  #endRun(): void {
    for (const line of this.#held.sort()) this.#spool.add(line);
    this.#bounds.push(this.#spool.flush());
    this.#held = [];
    this.#heldCharacters = 0;
  }

  #merged(from: number, to: number): Sorted {
    if (to - from === 1) return this.#spool.lines(this.#bounds[from], this.#bounds[to]);
    const middle = (from + to) >> 1;
    return mergedPair(this.#merged(from, middle), this.#merged(middle, to));
  }
}
