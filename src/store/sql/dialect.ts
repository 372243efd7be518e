import type { Kysely } from 'kysely';
import type { Cell, ColumnType } from '../contract.ts';

export type SqlRow = Record<string, Cell>;

export interface Statement {
  readonly sql: string;
  readonly parameters: readonly unknown[];
}

export interface SqlResult {
  readonly rows: SqlRow[];
  readonly changes: number;
}

export type Execute = (statement: Statement) => Promise<SqlResult>;
export type Builder = Kysely<Record<string, SqlRow>>;

/** What differs between databases. Everything else is written once, in this folder. */
export interface Dialect {
  /** Builds SQL and runs none. */
  readonly builder: Builder;
  typeOf(column: ColumnType): string;
  /** Gives a `table` and `column` for each column that exists. */
  readonly listColumns: Statement;
  /** Makes the database refuse changes to `table`, and deletions unless `meta` holds the purge gate. May run again. */
  appendOnly(table: string, uniqueKeys: readonly (readonly string[])[], meta: string, gate: string): string[];
  lock(keys: readonly string[]): Statement | undefined;
}

/** A connection to one database. */
export interface Driver {
  readonly name: string;
  readonly dialect: Dialect;
  /** Sees only what is committed. */
  readonly read: Execute;
  /** Statements run in the order that they are sent, and none runs after one has failed. */
  transaction<Result>(work: (execute: Execute) => Promise<Result>): Promise<Result>;
  /** Rids the database's files of all that has been deleted, as far as a client can. */
  wipe(): Promise<void>;
  close(): Promise<void>;
  /** Closes a database that has been refused, without the tidying up that would change it. */
  withdraw(): Promise<void>;
}

/** The row of the meta table that exists only inside a purging transaction. */
export const PURGE_GATE = 'purging';
