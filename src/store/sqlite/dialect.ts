import { DummyDriver, Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import type { Dialect } from '../sql/dialect.ts';

export const SQLITE: Dialect = {
  builder: new Kysely({
    dialect: {
      createAdapter: () => new SqliteAdapter(),
      createDriver: () => new DummyDriver(),
      createIntrospector: (database) => new SqliteIntrospector(database),
      createQueryCompiler: () => new SqliteQueryCompiler(),
    },
  }),

  // Without AUTOINCREMENT a purged serial could be given out again, behind a follower's cursor.
  typeOf: (column) => (column === 'serial' ? 'integer primary key autoincrement' : column.replace('?', '')),

  listColumns: {
    sql: `select t.name as "table", c.name as "column" from sqlite_master t, pragma_table_info(t.name) c
      where t.type = 'table' and t.sql not like 'create virtual%'`,
    parameters: [],
  },

  appendOnly(table, uniqueKeys, meta, gate) {
    const refuse = (name: string, operation: string, condition: string): string =>
      `create trigger if not exists "${table}_no_${name}" before ${operation} on "${table}" when ${condition}
        begin select raise(abort, '${table} is append-only'); end`;
    return [
      refuse('update', 'update', 'true'),
      refuse('delete', 'delete', `not exists (select 1 from "${meta}" where name = '${gate}')`),
      // REPLACE deletes the rows in its way without firing the delete trigger.
      ...uniqueKeys.map((key) => {
        const same = key.map((column) => `"${column}" = new."${column}"`).join(' and ');
        return refuse(`replace_${key.join('_')}`, 'insert', `exists (select 1 from "${table}" where ${same})`);
      }),
    ];
  },

  // A writing transaction already holds the whole file.
  lock: () => undefined,
};
