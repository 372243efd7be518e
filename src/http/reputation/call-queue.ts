import { MINUTE } from '../../core/duration.ts';
import { messageOf } from '../../core/errors.ts';
import type { Warn } from '../../engine/warning.ts';
import { printable } from '../../text/printable.ts';
import type { Deadlines } from './deadlines.ts';

export interface Surroundings {
  readonly now: () => number;
  readonly warn: Warn;
  readonly deadlines: Deadlines;
}

/** How long a failure is remembered. */
export const AFTER_FAILURE = MINUTE;
const AT_ONCE = 4;
const MOST_WAITING = 1000;
const FAILURES_BEFORE_A_REST = 5;

/** One source's calls: a few at once, one for a key, a bounded line, and a rest for a source that keeps failing. */
export class CallQueue<Result> {
  readonly #name: string;
  readonly #world: Surroundings;
  readonly #calls = new Map<string, Promise<Result | undefined>>();
  readonly #waiting: (() => void)[] = [];
  #running = 0;
  #failures = 0;
  #restUntil = 0;

  constructor(name: string, world: Surroundings) {
    this.#name = name;
    this.#world = world;
  }

  /** Undefined if the call failed or was not made. A `call` gives undefined when it chose not to call out. */
  run(key: string, call: () => Promise<Result | undefined>): Promise<Result | undefined> | undefined {
    const inFlight = this.#calls.get(key);
    if (inFlight) return inFlight;
    if (this.#waiting.length >= MOST_WAITING) {
      this.warn(`It is not keeping up: ${MOST_WAITING} look-ups are waiting.`);
      return undefined;
    }
    const result = this.#inTurn(call).finally(() => this.#calls.delete(key));
    this.#calls.set(key, result);
    return result;
  }

  warn(problem: string): void {
    if (this.#world.deadlines.closed) return;
    const message = `A look-up in the reputation source ${this.#name} failed, which counts against nobody. ${problem}`;
    this.#world.warn({ code: 'lookup_failed', message: printable(message, 600) });
  }

  async #inTurn(call: () => Promise<Result | undefined>): Promise<Result | undefined> {
    const { now, deadlines } = this.#world;
    if (this.#running < AT_ONCE) this.#running++;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      if (deadlines.closed || now() < this.#restUntil) return undefined;
      const result = await call();
      if (result !== undefined) this.#failures = 0;
      return result;
    } catch (error) {
      if (++this.#failures >= FAILURES_BEFORE_A_REST) this.#restUntil = now() + AFTER_FAILURE;
      this.warn(messageOf(error));
      return undefined;
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#running--;
    }
  }
}
