import { createRequire } from 'node:module';
import { messageOf, StoreError } from '../../core/errors.ts';
import { connect, type DatabaseClass } from './connection.ts';

export interface Library {
  /** What the writer thread requires. */
  readonly specifier: string;
  readonly Sqlite: DatabaseClass;
  /** The options for a connection that cannot write. */
  readonly readOnly: object;
}

/** Node marks node:sqlite as experimental with a warning that the host's users can do nothing about. */
function withoutExperimentalWarning<Result>(load: () => Result): Result {
  const { emitWarning } = process;
  process.emitWarning = (warning, ...rest) => {
    if (!String(warning).includes('SQLite')) Reflect.apply(emitWarning, process, [warning, ...rest]);
  };
  try {
    return load();
  } finally {
    process.emitWarning = emitWarning;
  }
}

/** Loading is not enough: a binding may be unbuilt, and early node:sqlite mangles some values. */
function proven(library: Library): Library {
  const connection = connect(library.Sqlite, ':memory:');
  try {
    const [row] = connection.execute({
      sql: 'select ? as large, ? as bytes',
      parameters: [2 ** 42, Uint8Array.of(7)],
    }).rows;
    if (row?.large !== 2 ** 42 || !(row.bytes instanceof Uint8Array)) throw new Error('it returned wrong values');
    return library;
  } finally {
    connection.close();
  }
}

let found: Library | undefined;

/** node:sqlite where it works, else better-sqlite3. */
export function loadLibrary(): Library {
  const require = createRequire(import.meta.url);
  try {
    found ??= withoutExperimentalWarning(() => {
      const { DatabaseSync }: { DatabaseSync: DatabaseClass } = require('node:sqlite');
      return proven({ specifier: 'node:sqlite', Sqlite: DatabaseSync, readOnly: { readOnly: true } });
    });
  } catch {
    try {
      const specifier = require.resolve('better-sqlite3');
      found = proven({ specifier, Sqlite: require(specifier), readOnly: { readonly: true } });
    } catch (error) {
      const cause = messageOf(error).split('\n')[0];
      const problem = `Node ${process.versions.node} has no node:sqlite, and better-sqlite3 did not load (${cause}).`;
      const remedy = 'Run "npm install better-sqlite3@12.9", or use Node 22.13 or later.';
      throw new StoreError('store_driver_missing', problem, { remedy, cause: error });
    }
  }
  return found;
}
