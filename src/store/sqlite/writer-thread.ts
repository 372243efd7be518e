import type { MessagePort } from 'node:worker_threads';
import type { SqlResult, Statement } from '../sql/dialect.ts';
import type { Connection } from './connection.ts';

export type Request = 'begin' | 'commit' | 'rollback' | 'close' | 'vacuum' | 'checkpoint' | Statement;
type Failure = { readonly error: string; readonly abandoned?: boolean };
export type Reply = { readonly result?: SqlResult } | Failure;

export interface WriterSettings {
  /** Milliseconds to wait for the file's lock. */
  readonly lockTimeout: number;
  /** Milliseconds that a transaction may hold the lock while the main thread sends nothing. */
  readonly idleTimeout: number;
}

/**
 * The body of the writer thread. It is started from its source text, so that no bundler has to find a worker's file,
 * and so must refer to nothing outside itself.
 */
export function serveWrites(port: MessagePort, connection: Connection, settings: WriterSettings): void {
  const sleeper = new Int32Array(new SharedArrayBuffer(4));
  const abandoned: Failure = { error: 'the database is locked', abandoned: true };
  let prepared = false;
  let gaveUpAt = Number.NEGATIVE_INFINITY;
  let state: 'idle' | 'writing' | Failure = 'idle';
  let idleTimer: NodeJS.Timeout | undefined;

  // SQLite's own wait backs off to 100 ms, which lets busy writers starve a waiting one, and it skips some locks.
  function patiently(sql: string): void {
    // A transaction that queued behind one which has just given up has done its waiting.
    const hasWaited = performance.now() - gaveUpAt < 100;
    const deadline = performance.now() + (hasWaited ? 0 : settings.lockTimeout);
    for (;;) {
      try {
        connection.exec(sql);
        gaveUpAt = Number.NEGATIVE_INFINITY;
        return;
      } catch (error) {
        if (!/is locked|locking protocol/.test(String(error))) throw error;
        if (performance.now() >= deadline) {
          if (!hasWaited) gaveUpAt = performance.now();
          throw error;
        }
        Atomics.wait(sleeper, 0, 0, 0.2 + Math.random() * 2);
      }
    }
  }

  function rollBack(next: typeof state): void {
    try {
      if (state === 'writing') connection.exec('rollback');
    } catch {
      // After some failures, a full disk among them, SQLite has rolled back by itself.
    }
    state = next;
  }

  function answer(request: Request): Reply {
    if (!prepared && (request === 'begin' || request === 'checkpoint')) {
      patiently('pragma journal_mode = wal; pragma synchronous = full; pragma secure_delete = fast');
      prepared = true;
    }
    if (request === 'begin') {
      patiently('begin immediate');
      state = 'writing';
    } else if (request === 'vacuum') {
      patiently('vacuum');
    } else if (request === 'checkpoint') {
      return { result: connection.execute({ sql: 'pragma wal_checkpoint(truncate)', parameters: [] }) };
    } else if (request === 'rollback') {
      rollBack('idle');
    } else if (request === 'close') {
      connection.close();
    } else if (state !== 'writing') {
      return state === 'idle' ? { error: 'no transaction is open' } : state;
    } else if (request === 'commit') {
      connection.exec('commit');
      state = 'idle';
    } else {
      return { result: connection.execute(request) };
    }
    return {};
  }

  port.on('message', (request: Request) => {
    clearTimeout(idleTimer);
    try {
      port.postMessage(answer(request));
    } catch (error) {
      const failure = { error: error instanceof Error ? error.message : String(error) };
      // Statements may be queued behind this one. If SQLite has rolled back, each of them would commit on its own.
      rollBack(failure);
      port.postMessage(failure);
    }
    // A blocked main thread must not keep every other process out of the file.
    if (state === 'writing') idleTimer = setTimeout(rollBack, settings.idleTimeout, abandoned);
    if (request === 'close') port.close();
  });
}
