import { setTimeout as sleep } from 'node:timers/promises';

const FREE_FAILURES = 100;
/** In milliseconds. */
const COST_OF_FAILURE = 100;
const MOST_CLIENTS = 50_000;

interface Account {
  /** When its failures will have been paid off. */
  clearAt: number;
  last: Promise<unknown>;
}

/**
 * Slows guesses and refuses none, so a program is never locked out by another at its address. The wait comes before the
 * check, since a guesser would not stay for an answer that is late only when it is wrong.
 */
export class Pace {
  /** The least recent first. */
  readonly #accounts = new Map<string, Account>();
  readonly #free: number;

  constructor(free = FREE_FAILURES) {
    this.#free = free;
  }

  #accountOf(client: string): Account {
    const account = this.#accounts.get(client) ?? { clearAt: 0, last: Promise.resolve() };
    this.#accounts.delete(client);
    this.#accounts.set(client, account);
    const [oldest = client] = this.#accounts.keys();
    if (this.#accounts.size > MOST_CLIENTS) this.#accounts.delete(oldest);
    return account;
  }

  /** Runs a try in its turn, unless its sender has gone by then. It gives something if the secret was right. */
  async run<Result>(client: string, gone: AbortSignal, attempt: () => Promise<Result>): Promise<Result | undefined> {
    const account = this.#accountOf(client);
    const turn = account.last.then(async () => {
      if (gone.aborted) return false;
      const wait = account.clearAt - performance.now() - this.#free * COST_OF_FAILURE;
      if (wait > 0) await sleep(wait);
      account.clearAt = Math.max(account.clearAt, performance.now()) + COST_OF_FAILURE;
      return true;
    });
    account.last = turn;
    const result = (await turn) ? await attempt() : undefined;
    if (result) account.clearAt -= COST_OF_FAILURE;
    return result;
  }
}
