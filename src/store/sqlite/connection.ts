import type { SqlResult, SqlRow, Statement } from '../sql/dialect.ts';

/** What node:sqlite and better-sqlite3 have in common. */
interface Database {
  prepare(sql: string): {
    all(...parameters: readonly unknown[]): SqlRow[];
    run(...parameters: readonly unknown[]): { changes: number | bigint };
  };
  exec(sql: string): unknown;
  close(): unknown;
}

export type DatabaseClass = new (path: string, options: object) => Database;

export interface Connection {
  execute(statement: Statement): SqlResult;
  exec(sql: string): void;
  close(): void;
}

/** Also runs in the writer thread, from its source text, so it must refer to nothing outside itself. */
export function connect(Sqlite: DatabaseClass, path: string, options: object = {}): Connection {
  const mostStatements = 256;
  const database = new Sqlite(path, options);
  const prepared = new Map<string, ReturnType<Database['prepare']>>();
  // The callers wait for locks in their own ways.
  database.exec('pragma busy_timeout = 0');
  return {
    execute({ sql, parameters }) {
      let statement = prepared.get(sql);
      if (!statement) {
        if (prepared.size >= mostStatements) prepared.delete(prepared.keys().next().value ?? '');
        statement = database.prepare(sql);
        prepared.set(sql, statement);
      }
      if (sql.startsWith('select') || sql.startsWith('pragma'))
        return { rows: statement.all(...parameters), changes: 0 };
      return { rows: [], changes: Number(statement.run(...parameters).changes) };
    },
    exec(sql) {
      database.exec(sql);
    },
    close() {
      database.close();
    },
  };
}
