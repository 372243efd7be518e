import { closeSync, mkdirSync, openSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { StoreError, WardlineError } from '../../core/errors.ts';
import type { Driver, Execute, SqlResult } from '../sql/dialect.ts';
import { Turns } from '../turns.ts';
import { type Connection, connect } from './connection.ts';
import { SQLITE } from './dialect.ts';
import { storeFailure } from './failure.ts';
import { loadLibrary } from './library.ts';
import { Abandoned, Writer } from './writer.ts';
import type { Request } from './writer-thread.ts';

const IDLE_TIMEOUT = 1000;
const MOST_ATTEMPTS = 5;
const READ_RETRY_PAUSE = 5;
const CHECKPOINT_PAUSE = 10;

/** The file holds personal data, so a new one is private to its owner and group. SQLite gives the WAL the same mode. */
function createIfMissing(path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  try {
    closeSync(openSync(path, 'wx', 0o660));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

/** The last connection to close moves the log into the file. This one, kept open until last, is unable to. */
function holdLogInPlace(path: string): Connection | undefined {
  let connection: Connection | undefined;
  try {
    if (statSync(`${path}-wal`).size === 0) return undefined;
    const { Sqlite, readOnly } = loadLibrary();
    connection = connect(Sqlite, path, readOnly);
    connection.exec('select 1 from sqlite_master limit 1');
  } catch {
    // There is no log, or none that SQLite could move.
  }
  return connection;
}

/** Reads on this thread, where they take microseconds, and writes on another, where waiting for the disk stalls nobody. */
export class SqliteDriver implements Driver {
  readonly name: string;
  readonly dialect = SQLITE;
  readonly #path: string;
  readonly #lockTimeout: number;
  readonly #reader: Connection;
  readonly #turns = new Turns();
  #writer: Writer | undefined;
  #closed = false;

  constructor(file: string, lockTimeout: number) {
    this.#path = resolve(file);
    this.name = `sqlite:${this.#path}`;
    this.#lockTimeout = lockTimeout;
    const { Sqlite } = loadLibrary();
    try {
      createIfMissing(this.#path);
      this.#reader = connect(Sqlite, this.#path);
    } catch (error) {
      throw storeFailure(error, this.#path);
    }
  }

  #checkOpen(): void {
    if (this.#closed) throw new WardlineError('closed', 'The store is closed.');
  }

  // Waits with a timer, because SQLite's own wait would block the event loop.
  readonly read: Execute = async (statement) => {
    for (let waited = 0; ; waited += READ_RETRY_PAUSE) {
      this.#checkOpen();
      try {
        return this.#reader.execute(statement);
      } catch (error) {
        const failure = storeFailure(error, this.#path);
        if (failure.code !== 'store_locked' || waited >= this.#lockTimeout) throw failure;
      }
      await new Promise((resume) => setTimeout(resume, READ_RETRY_PAUSE));
    }
  };

  #runningWriter(): Writer {
    if (!this.#writer || this.#writer.stopped) {
      const { specifier } = loadLibrary();
      this.#writer = new Writer({
        specifier,
        path: this.#path,
        lockTimeout: this.#lockTimeout,
        idleTimeout: IDLE_TIMEOUT,
      });
    }
    return this.#writer;
  }

  async #attempt<Result>(work: (execute: Execute) => Promise<Result>): Promise<Result> {
    const writer = this.#runningWriter();
    const send = (request: Request): Promise<SqlResult> =>
      writer.send(request).catch((error) => {
        throw storeFailure(error, this.#path);
      });
    await send('begin');
    try {
      const result = await work(send);
      await send('commit');
      return result;
    } catch (error) {
      if (!writer.stopped) await send('rollback');
      throw error;
    }
  }

  transaction<Result>(work: (execute: Execute) => Promise<Result>): Promise<Result> {
    return this.#turns.take(async () => {
      this.#checkOpen();
      for (let attempt = 1; ; attempt++) {
        try {
          return await this.#attempt(work);
        } catch (error) {
          if (!(error instanceof Error && error.cause instanceof Abandoned) || attempt === MOST_ATTEMPTS) throw error;
        }
      }
    });
  }

  #betweenTransactions(request: 'vacuum' | 'checkpoint'): Promise<SqlResult> {
    return this.#turns.take(async () => {
      this.#checkOpen();
      try {
        return await this.#runningWriter().send(request);
      } catch (error) {
        throw storeFailure(error, this.#path);
      }
    });
  }

  /** Moves the log into the file and cuts it to nothing. Writes go on between the tries. */
  async #emptyLog(): Promise<void> {
    const deadline = performance.now() + this.#lockTimeout;
    while ((await this.#betweenTransactions('checkpoint')).rows[0]?.busy !== 0) {
      if (performance.now() >= deadline) {
        throw new StoreError('store_locked', `Another connection is still using the log of ${this.#path}.`, {
          remedy: 'A backup or an open transaction may hold it.',
        });
      }
      await new Promise((resume) => setTimeout(resume, Math.random() * CHECKPOINT_PAUSE));
    }
  }

  // secure_delete is not enough: a page that is split or merged keeps stale copies of the rows that moved out of it.
  async wipe(): Promise<void> {
    // First, or under a long reader each try would add another copy of the whole file to the log.
    await this.#emptyLog();
    await this.#betweenTransactions('vacuum');
    await this.#emptyLog();
  }

  async withdraw(): Promise<void> {
    const holder = this.#writer ? undefined : holdLogInPlace(this.#path);
    await this.close().finally(() => holder?.close());
  }

  close(): Promise<void> {
    return this.#turns.take(async () => {
      if (this.#closed) return;
      this.#closed = true;
      // The last connection to close writes the log back into the file, which is the other thread's kind of work.
      this.#reader.close();
      if (this.#writer && !this.#writer.stopped) await this.#writer.send('close');
    });
  }
}
