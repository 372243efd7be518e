const AT_ONCE = 8;
const MOST_WAITING = 256;

/** Runs look-ups after the request that asked for them, a few at a time. A job handles its own failures. */
export class Background {
  readonly #waiting: (() => Promise<void>)[] = [];
  readonly #workers = new Set<Promise<void>>();
  #working = 0;

  /** Says whether there was room. */
  add(job: () => Promise<void>): boolean {
    if (this.#waiting.length >= MOST_WAITING) return false;
    this.#waiting.push(job);
    if (this.#working < AT_ONCE) {
      const worker = this.#work().finally(() => this.#workers.delete(worker));
      this.#workers.add(worker);
    }
    return true;
  }

  async #work(): Promise<void> {
    this.#working++;
    try {
      await new Promise((resolve) => setImmediate(resolve));
      for (let job = this.#waiting.shift(); job; job = this.#waiting.shift()) await job();
    } finally {
      this.#working--;
    }
  }

  dropWaiting(): void {
    this.#waiting.length = 0;
  }

  /** Resolves when the work in hand is done. */
  async settled(): Promise<void> {
    await Promise.all(this.#workers);
  }
}
