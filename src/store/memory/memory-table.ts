import { StoreError } from '../../core/errors.ts';
import {
  type Cell,
  type Columns,
  isBounds,
  type Query,
  serialOf,
  type Table,
  uniqueKeysOf,
  type Where,
} from '../contract.ts';

export type StoredRow = Readonly<Record<string, Cell>>;

/** A row that shares nothing with the caller's, as a database's would not. */
export function copyOf(row: StoredRow): StoredRow {
  const copy = { ...row };
  for (const name in copy) {
    const cell = copy[name];
    if (cell instanceof Uint8Array) copy[name] = new Uint8Array(cell);
  }
  return copy;
}

/** A surrogate stands for a code point above all that one unit can hold. */
const rankOf = (unit: number): number => (unit >= 0xd800 && unit <= 0xdfff ? unit + 0x10000 : unit);

/** By code point, as the databases do. */
function compareText(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let index = 0; index < length; index++) {
    if (a.charCodeAt(index) !== b.charCodeAt(index)) return rankOf(a.charCodeAt(index)) - rankOf(b.charCodeAt(index));
  }
  return a.length - b.length;
}

function compare(a: Cell | undefined, b: Cell | undefined): number {
  if (a === b) return 0;
  if (a === null || a === undefined) return -1;
  if (b === null || b === undefined) return 1;
  return typeof a === 'string' && typeof b === 'string' ? compareText(a, b) : Number(a) - Number(b);
}

function satisfies(cell: Cell | undefined, condition: unknown): boolean {
  if (!isBounds(condition)) return condition === undefined || cell === condition;
  if (typeof cell !== 'string' && typeof cell !== 'number') return false;
  const { in: among, gt, gte, lt, lte } = condition;
  return (
    (among === undefined || among.includes(cell)) &&
    (gt === undefined || compare(cell, gt) > 0) &&
    (gte === undefined || compare(cell, gte) >= 0) &&
    (lt === undefined || compare(cell, lt) < 0) &&
    (lte === undefined || compare(cell, lte) <= 0)
  );
}

const keyOf = (row: StoredRow, columns: readonly string[]): string => JSON.stringify(columns.map((name) => row[name]));

/** One table's rows, with a hash on the first column of its key and of each index. */
export class MemoryTable {
  readonly #table: Table;
  readonly #serial: string | undefined;
  readonly #required: readonly string[];
  readonly #unique: { columns: readonly string[]; rows: Map<string, StoredRow> }[];
  readonly #hashes = new Map<string, Map<Cell, Set<StoredRow>>>();
  readonly #rows = new Set<StoredRow>();
  #lastSerial = 0;

  constructor(table: Table) {
    this.#table = table;
    this.#serial = serialOf(table);
    this.#required = Object.keys(table.columns).filter((name) => !table.columns[name]?.endsWith('?'));
    this.#unique = uniqueKeysOf(table).map((columns) => ({ columns, rows: new Map() }));
    for (const [first] of [table.key, ...table.indexes.map(({ on }) => on)]) {
      if (first !== undefined) this.#hashes.set(first, new Map());
    }
  }

  withSerial(row: StoredRow): StoredRow {
    return this.#serial === undefined ? row : { ...row, [this.#serial]: ++this.#lastSerial };
  }

  withSameKey(row: StoredRow): StoredRow | undefined {
    return this.#unique[0]?.rows.get(keyOf(row, this.#table.key));
  }

  add(row: StoredRow): void {
    const empty = this.#required.find((name) => (row[name] ?? null) === null || Number.isNaN(row[name]));
    if (empty) throw new StoreError('store_failed', `${this.#table.name}.${empty} needs a value.`);
    const constraints = this.#unique.filter(({ columns }) => columns.every((name) => row[name] !== null));
    const broken = constraints.find(({ columns, rows }) => rows.has(keyOf(row, columns)));
    if (broken)
      throw new StoreError('store_failed', `${this.#table.name} already has this ${broken.columns.join(', ')}.`);
    for (const { columns, rows } of constraints) rows.set(keyOf(row, columns), row);
    for (const [column, hash] of this.#hashes) {
      const cell = row[column] ?? null;
      hash.set(cell, (hash.get(cell) ?? new Set()).add(row));
    }
    this.#rows.add(row);
  }

  delete(row: StoredRow): void {
    for (const { columns, rows } of this.#unique) rows.delete(keyOf(row, columns));
    for (const [column, hash] of this.#hashes) {
      const cell = row[column] ?? null;
      hash.get(cell)?.delete(row);
      if (hash.get(cell)?.size === 0) hash.delete(cell);
    }
    this.#rows.delete(row);
  }

  #candidates(where: Where<Columns>, limit: number): Iterable<StoredRow> {
    let fewest: Set<StoredRow>[] = [this.#rows];
    let size = this.#rows.size;
    for (const [column, hash] of this.#hashes) {
      const condition = where[column];
      const cells = isBounds(condition) ? this.#cellsWithin(column, condition, limit) : [condition];
      if (condition === undefined || cells === undefined) continue;
      const sets = [...new Set<unknown>(cells)].flatMap((cell) => hash.get(cell as Cell) ?? []);
      const total = sets.reduce((sum, set) => sum + set.size, 0);
      if (total <= size) [fewest, size] = [sets, total];
    }
    return fewest.length === 1 && fewest[0] ? fewest[0] : fewest.flatMap((set) => [...set]);
  }

  /** Serials are dense, so following the newest rows need not look at the old ones. */
  #cellsWithin(
    column: string,
    bounds: { in?: readonly Cell[]; gt?: Cell },
    limit: number,
  ): readonly Cell[] | undefined {
    if (bounds.in || column !== this.#serial || typeof bounds.gt !== 'number') return bounds.in;
    const first = Math.floor(bounds.gt) + 1;
    const length = Math.max(0, this.#lastSerial + 1 - first);
    return length <= limit ? Array.from({ length }, (_, index) => first + index) : undefined;
  }

  find({
    where = {},
    orderBy = [],
    descending,
    limit = Number.POSITIVE_INFINITY,
    offset = 0,
  }: Query<Columns>): StoredRow[] {
    const conditions = Object.entries(where);
    const found: StoredRow[] = [];
    for (const row of this.#candidates(where, Math.min(limit, this.#rows.size))) {
      if (conditions.every(([column, condition]) => satisfies(row[column], condition))) found.push(row);
    }
    if (orderBy.length > 0) {
      found.sort((a, b) => orderBy.reduce((order, column) => order || compare(a[column], b[column]), 0));
    }
    return (descending ? found.reverse() : found).slice(offset, offset + limit);
  }
}
