import { formatDuration } from '../../core/duration.ts';

const LONGEST_TIMER = 2 ** 31 - 1;

/** Puts a time limit on calls, and ends them all on closing. */
export class Deadlines {
  closed = false;
  readonly #running = new Set<() => void>();

  /** Rejects at the limit, whether or not `call` heeds its signal. */
  async within<Result>(limit: number, call: (signal: AbortSignal) => Result | Promise<Result>): Promise<Result> {
    if (this.closed) throw new Error('Wardline is closing.');
    const controller = new AbortController();
    const { signal } = controller;
    const aborted = new Promise<never>((_resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
    });
    const end = (): void => controller.abort(new Error(`No answer came within ${formatDuration(limit)}.`));
    const timer = setTimeout(end, Math.min(limit, LONGEST_TIMER));
    this.#running.add(end);
    try {
      return await Promise.race([aborted, (async () => call(signal))()]);
    } finally {
      clearTimeout(timer);
      this.#running.delete(end);
    }
  }

  close(): void {
    this.closed = true;
    for (const end of this.#running) end();
  }
}
