import { onTestFinished } from 'vitest';
import { openStore } from '../../src/store/open-store.ts';
import { loadLibrary } from '../../src/store/sqlite/library.ts';
import { tempStore } from './temp.ts';

/**
 * Every kind of store. `create` gives the options that open an empty one, which is removed when the test ends.
 * A `shared` one outlives its process and can be opened by several. Adding a kind here runs test/store on it.
 */
export const STORES = [
  { kind: 'memory', shared: false, create: async () => ({ store: 'memory' }) },
  { kind: 'SQLite', shared: true, create: async () => ({ store: tempStore() }) },
];

export const SHARED_STORES = STORES.filter(({ shared }) => shared);

/** A store with these tables, which closes with the test. */
export async function openTables(options, tables, format = 1) {
  const store = await openStore(options, { format, tables });
  onTestFinished(() => store.close());
  return store;
}

export const fileOf = (store) => store.slice('sqlite:'.length);

/** A plain connection to a SQLite store, as another program would have. It closes with the test. */
export function openDatabase(store) {
  const database = new (loadLibrary().Sqlite)(fileOf(store));
  let closed = false;
  const close = () => {
    if (!closed) database.close();
    closed = true;
  };
  onTestFinished(close);
  return {
    exec: (sql) => void database.exec(sql),
    values: (sql) => database.prepare(sql).all().flatMap(Object.values),
    close,
  };
}
