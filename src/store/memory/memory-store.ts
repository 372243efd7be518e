import { StoreError, WardlineError } from '../../core/errors.ts';
import {
  type Cells,
  type Columns,
  type Followed,
  givenCells,
  META,
  type NewRow,
  type Query,
  type Row,
  type Scannable,
  type Schema,
  type Store,
  type Table,
  type Transaction,
  type Where,
} from '../contract.ts';
import { followBySerial, scanByFinding } from '../follow.ts';
import { runWork } from '../run-work.ts';
import { Turns } from '../turns.ts';
import { copyOf, MemoryTable, type StoredRow } from './memory-table.ts';

class MemoryTransaction implements Transaction {
  readonly #tables: ReadonlyMap<string, MemoryTable>;
  readonly #undo: (() => void)[] = [];

  constructor(tables: ReadonlyMap<string, MemoryTable>) {
    this.#tables = tables;
  }

  #rowsOf({ name }: Table): MemoryTable {
    const rows = this.#tables.get(name);
    if (!rows) throw new StoreError('store_failed', `The store has no table ${name}.`);
    return rows;
  }

  #add(table: Table, row: StoredRow): void {
    const rows = this.#rowsOf(table);
    rows.add(row);
    this.#undo.push(() => rows.delete(row));
  }

  #delete(table: Table, row: StoredRow, purging = false): void {
    if (table.appendOnly && !purging) throw new StoreError('store_failed', `${table.name} is append-only.`);
    const rows = this.#rowsOf(table);
    rows.delete(row);
    this.#undo.push(() => rows.add(row));
  }

  #matching<Of extends Columns>(table: Table<Of>, query: Query<Of>): StoredRow[] {
    return this.#rowsOf(table).find(query as Query<Columns>);
  }

  rollBack(): void {
    for (const undo of this.#undo.reverse()) undo();
  }

  async find<Of extends Columns>(table: Table<Of>, query: Query<Of> = {}): Promise<Row<Of>[]> {
    return this.#matching(table, query).map(copyOf) as Row<Of>[];
  }

  async count<Of extends Columns>(table: Table<Of>, where?: Where<Of>): Promise<number> {
    return this.#matching(table, { where }).length;
  }

  // Transactions take turns, so each already holds every key.
  async lock(): Promise<void> {}

  async insert<Of extends Columns>(table: Table<Of>, rows: readonly NewRow<Of>[]): Promise<void> {
    for (const row of rows) this.#add(table, this.#rowsOf(table).withSerial(copyOf(row)));
  }

  async upsert<Of extends Columns>(table: Table<Of>, rows: readonly Row<Of>[]): Promise<void> {
    for (const row of rows) {
      const old = this.#rowsOf(table).withSameKey(row);
      if (old) this.#delete(table, old);
      this.#add(table, copyOf(row));
    }
  }

  async update<Of extends Columns>(table: Table<Of>, where: Where<Of>, set: Partial<Row<Of>>): Promise<number> {
    const rows = this.#matching(table, { where });
    for (const row of rows) {
      this.#delete(table, row);
      this.#add(table, copyOf({ ...row, ...givenCells(set) }));
    }
    return rows.length;
  }

  async remove<Of extends Columns>(table: Table<Of>, where: Where<Of>, purging = false): Promise<number> {
    const rows = this.#matching(table, { where });
    for (const row of rows) this.#delete(table, row, purging);
    return rows.length;
  }

  purge<Of extends Columns>(table: Table<Of>, where: Where<Of>): Promise<number> {
    return this.remove(table, where, true);
  }
}

/** Keeps everything in the process and nothing after it. For tests. */
export class MemoryStore implements Store {
  readonly name = 'memory';
  readonly #tables: ReadonlyMap<string, MemoryTable>;
  readonly #turns = new Turns();
  #closed = false;

  constructor({ tables }: Schema) {
    this.#tables = new Map([META, ...tables].map((table) => [table.name, new MemoryTable(table)]));
  }

  transaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    return this.#turns.take(async () => {
      if (this.#closed) throw new WardlineError('closed', 'The store is closed.');
      const transaction = new MemoryTransaction(this.#tables);
      try {
        return await runWork(transaction, work);
      } catch (error) {
        transaction.rollBack();
        throw error;
      }
    });
  }

  // Reads take their turn too, so that none sees a write that is later rolled back.
  find<Of extends Columns>(table: Table<Of>, query?: Query<Of>): Promise<Row<Of>[]> {
    return this.transaction((transaction) => transaction.find(table, query));
  }

  count<Of extends Columns>(table: Table<Of>, where?: Where<Of>): Promise<number> {
    return this.transaction((transaction) => transaction.count(table, where));
  }

  scan<Of extends Columns, const Names extends readonly Scannable<Of>[]>(
    table: Table<Of>,
    columns: Names,
    query: Query<Of>,
  ): Promise<Cells<Of, Names>[]> {
    return scanByFinding(this, table, columns, query);
  }

  follow<Of extends Columns>(table: Table<Of>, cursor: number | undefined, limit: number): Promise<Followed<Of>> {
    return followBySerial(this, table, cursor, limit);
  }

  close(): Promise<void> {
    return this.#turns.take(() => {
      this.#closed = true;
    });
  }
}
