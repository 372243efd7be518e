import type {
  Cells,
  Columns,
  Followed,
  Query,
  Row,
  Scannable,
  Schema,
  Store,
  Table,
  Transaction,
  Where,
} from '../contract.ts';
import { followBySerial, scanByFinding } from '../follow.ts';
import { runWork } from '../run-work.ts';
import type { Driver } from './dialect.ts';
import { migrate } from './migrate.ts';
import { refuseOtherPrefix } from './other-prefix.ts';
import { SqlSession } from './sql-session.ts';

/** The store contract on any SQL database. */
export class SqlStore implements Store {
  readonly name: string;
  readonly #driver: Driver;
  readonly #prefix: string;
  readonly #reader: SqlSession;

  private constructor(driver: Driver, prefix: string) {
    this.name = driver.name;
    this.#driver = driver;
    this.#prefix = prefix;
    this.#reader = new SqlSession(driver.dialect, prefix, driver.read);
  }

  static async open(driver: Driver, prefix: string, schema: Schema, joins = false): Promise<SqlStore> {
    try {
      if (joins) await refuseOtherPrefix(driver, prefix);
      await migrate(driver, prefix, schema);
    } catch (error) {
      await driver.withdraw();
      throw error;
    }
    return new SqlStore(driver, prefix);
  }

  find<Of extends Columns>(table: Table<Of>, query?: Query<Of>): Promise<Row<Of>[]> {
    return this.#reader.find(table, query);
  }

  count<Of extends Columns>(table: Table<Of>, where?: Where<Of>): Promise<number> {
    return this.#reader.count(table, where);
  }

  scan<Of extends Columns, const Names extends readonly Scannable<Of>[]>(
    table: Table<Of>,
    columns: Names,
    query: Query<Of>,
  ): Promise<Cells<Of, Names>[]> {
    const isSqlite = this.name.startsWith('sqlite:');
    return isSqlite ? this.#reader.scanAsJson(table, columns, query) : scanByFinding(this, table, columns, query);
  }

  follow<Of extends Columns>(table: Table<Of>, cursor: number | undefined, limit: number): Promise<Followed<Of>> {
    return followBySerial(this, table, cursor, limit);
  }

  transaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    return this.#driver.transaction((execute) =>
      runWork(new SqlSession(this.#driver.dialect, this.#prefix, execute), work),
    );
  }

  wipe(): Promise<void> {
    return this.#driver.wipe();
  }

  close(): Promise<void> {
    return this.#driver.close();
  }
}
