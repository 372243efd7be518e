import { existsSync } from 'node:fs';
import { parseDuration } from '../core/duration.ts';
import { InputError } from '../core/errors.ts';
import { quoted } from '../text/printable.ts';
import type { Schema, Store } from './contract.ts';
import { MemoryStore } from './memory/memory-store.ts';

const DEFAULT_STORE = 'sqlite:./wardline.db';

export interface StoreOptions {
  /** `sqlite:PATH` or `memory`. Default: `sqlite:./wardline.db`. */
  readonly store?: string;
  /** Starts the name of every table. Default: `wardline_`. */
  readonly tablePrefix?: string;
  /** How long a write waits for a locked store before it rejects. Default: `5s`. */
  readonly lockTimeout?: string;
}

const REMEDY = 'Use "sqlite:PATH" or "memory".';

/** The file that a store's address names; undefined for the memory store. */
function fileOf(store: unknown): string | undefined {
  if (store === 'memory' || store === 'sqlite::memory:') return undefined;
  if (typeof store !== 'string') throw new InputError('store', `${quoted(store)} is not a store.`, REMEDY);
  const file = /^sqlite:(?:\/\/)?(.*)$/.exec(store)?.[1];
  if (file === '') throw new InputError('store', `${quoted(store)} names no file.`, REMEDY);
  if (file !== undefined) return file;
  // Only the scheme is repeated: the rest may hold a password.
  const scheme = /^([a-z][\w+.-]+):/i.exec(store)?.[1];
  if (scheme === undefined && /\.(?:db|sqlite3?)$/.test(store)) return store;
  throw new InputError(
    'store',
    `${quoted(scheme === undefined ? store : `${scheme}:`)} is not a supported store.`,
    REMEDY,
  );
}

/** The file that opening this store would create. */
export function missingFileOf(store = DEFAULT_STORE): string | undefined {
  const file = fileOf(store);
  return file === undefined || existsSync(file) ? undefined : file;
}

/** One who `joins` means to use an app's tables, not to start a set beside them. */
export async function openStore(options: StoreOptions, schema: Schema, joins = false): Promise<Store> {
  const { store = DEFAULT_STORE, tablePrefix = 'wardline_', lockTimeout = '5s' } = options;
  const patience = parseDuration(lockTimeout, 'lockTimeout');
  if (typeof tablePrefix !== 'string' || !/^(?!sqlite_)[a-z][a-z\d_]{0,23}$/.test(tablePrefix)) {
    const remedy =
      'Use up to 24 lower-case letters, digits and underscores, starting with a letter and not with sqlite_.';
    throw new InputError('tablePrefix', `${quoted(tablePrefix)} cannot start a table's name.`, remedy);
  }
  const file = fileOf(store);
  if (file === undefined) return new MemoryStore(schema);
  const [{ SqlStore }, { SqliteDriver }] = await Promise.all([
    import('./sql/sql-store.ts'),
    import('./sqlite/sqlite-driver.ts'),
  ]);
  return SqlStore.open(new SqliteDriver(file, patience), tablePrefix, schema, joins);
}
