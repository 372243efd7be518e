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

  appendOnly(table, meta, gate) {
    const refuse = `begin select raise(abort, '${table} is append-only'); end`;
    return [
      `create trigger "${table}_no_update" before update on "${table}" ${refuse}`,
      `create trigger "${table}_no_delete" before delete on "${table}"
        when not exists (select 1 from "${meta}" where name = '${gate}') ${refuse}`,
      // REPLACE deletes the row in its way without firing the delete trigger.
      `create trigger "${table}_no_replace" before insert on "${table}"
        when new.rowid > 0 and exists (select 1 from "${table}" where rowid = new.rowid) ${refuse}`,
    ];
  },

  // A writing transaction already holds the whole file.
  lock: () => undefined,
};
