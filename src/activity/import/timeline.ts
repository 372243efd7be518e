import { createHash } from 'node:crypto';
import { InputError } from '../../core/errors.ts';
import { isRecord } from '../../core/input.ts';
import { DiskSort } from './disk-sort.ts';
import type { Row } from './row.ts';

export interface Place {
  /** Which of the sources, from 0. */
  readonly source: number;
  readonly line: number;
}

export type PlacedRow = Row & Place & { readonly id: string };

const DEEPEST = 64;
const DIGEST_LENGTH = 24;
const SOURCE_LENGTH = 4;
const ORDER_LENGTH = 9 + SOURCE_LENGTH + 8;

const sortable = (count: number, length: number): string => count.toString(36).padStart(length, '0');

/** The same for a row in any column order, and whether its numbers were saved as numbers or as text. */
function canonical(value: unknown, depth = 0): unknown {
  if (depth > DEEPEST)
    throw new InputError('row', `is nested deeper than the limit of ${DEEPEST}.`, undefined, 'limit_exceeded');
  if (Array.isArray(value)) return value.map((item) => canonical(item, depth + 1));
  if (!isRecord(value)) return String(value);
  const keys = Object.keys(value).filter((key) => value[key] !== undefined && value[key] !== null);
  return keys.sort().map((key) => [key, canonical(value[key], depth + 1)]);
}

/** Puts rows in time order, and gives an id to those that have none, in bounded memory. */
export class Timeline {
  readonly #byContent = new DiskSort();
  readonly #byTime = new DiskSort();

  add(row: Row, { source, line }: Place): void {
    const content = canonical(row.content);
    const order = sortable(row.at, 9) + sortable(source, SOURCE_LENGTH) + sortable(line, 8);
    const text = JSON.stringify({ ...row, source, line });
    if (row.id !== undefined) {
      this.#byTime.add(`${order} ${text}`);
      return;
    }
    const digest = createHash('sha256')
      .update(JSON.stringify([row.at, content]))
      .digest('base64url');
    this.#byContent.add(digest.slice(0, DIGEST_LENGTH) + sortable(source, SOURCE_LENGTH) + order + text);
  }

  /** Rows of the same moment keep the order of their files. */
  *rows(): Generator<PlacedRow> {
    this.#numberRepeats();
    for (const line of this.#byTime.sorted()) {
      const space = line.indexOf(' ');
      yield { id: line.slice(ORDER_LENGTH, space), ...JSON.parse(line.slice(space + 1)) };
    }
  }

  close(): void {
    this.#byContent.close();
    this.#byTime.close();
  }

  /** Equal rows in one file happened that many times. In two files they are the overlap of two exports. */
  #numberRepeats(): void {
    const start = DIGEST_LENGTH + SOURCE_LENGTH;
    let group = '';
    let count = 0;
    for (const line of this.#byContent.sorted()) {
      count = group === line.slice(0, start) ? count + 1 : 1;
      group = line.slice(0, start);
      const id = `import:${line.slice(0, DIGEST_LENGTH)}:${count}`;
      this.#byTime.add(`${line.slice(start, start + ORDER_LENGTH)}${id} ${line.slice(start + ORDER_LENGTH)}`);
    }
  }
}
