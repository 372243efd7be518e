import { Worker } from 'node:worker_threads';
import type { SqlResult } from '../sql/dialect.ts';
import { connect } from './connection.ts';
import { type Reply, type Request, serveWrites, type WriterSettings } from './writer-thread.ts';

/** The writer thread gave up a transaction because this thread left it waiting. Nothing was written. */
export class Abandoned extends Error {}

// A host's bundler may wrap functions in `__name` to keep their names.
const SOURCE = `
  const __name = (target) => target;
  const { parentPort, workerData } = require('node:worker_threads');
  process.emitWarning = () => {};
  const library = require(workerData.specifier);
  const connection = (${connect})(library.DatabaseSync ?? library, workerData.path);
  (${serveWrites})(parentPort, connection, workerData);
`;

const NO_RESULT: SqlResult = { rows: [], changes: 0 };

/** The main thread's end of the writer thread. It keeps the process alive only while a request is unanswered. */
export class Writer {
  readonly #worker: Worker;
  readonly #waiting: { resolve(result: SqlResult): void; reject(error: Error): void }[] = [];
  #failure: Error | undefined;

  constructor(workerData: WriterSettings & { specifier: string; path: string }) {
    // The host's own flags, such as --input-type or a preloaded agent, are not for this thread.
    this.#worker = new Worker(SOURCE, { eval: true, execArgv: [], env: {}, workerData });
    this.#worker.on('message', (reply: Reply) => {
      const waiter = this.#waiting.shift();
      if (this.#waiting.length === 0) this.#worker.unref();
      if ('error' in reply) waiter?.reject(reply.abandoned ? new Abandoned(reply.error) : new Error(reply.error));
      else waiter?.resolve(reply.result ?? NO_RESULT);
    });
    this.#worker.on('error', (error) => this.#fail(error));
    this.#worker.on('exit', () => this.#fail(new Error('the writer thread stopped')));
    this.#worker.unref();
  }

  get stopped(): boolean {
    return this.#failure !== undefined;
  }

  #fail(error: Error): void {
    this.#failure ??= error;
    for (const waiter of this.#waiting.splice(0)) waiter.reject(this.#failure);
  }

  send(request: Request): Promise<SqlResult> {
    return new Promise((resolve, reject) => {
      if (this.#failure) throw this.#failure;
      this.#worker.postMessage(
        typeof request === 'string' ? request : { sql: request.sql, parameters: request.parameters },
      );
      if (this.#waiting.push({ resolve, reject }) === 1) this.#worker.ref();
    });
  }
}
