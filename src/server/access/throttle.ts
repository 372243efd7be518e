import { HOUR, MINUTE, SECOND } from '../../core/duration.ts';

/** How many failures cost nothing, and the longest wait after them. A stranger can cause a name's, so it is short. */
const TERMS = {
  address: { free: 10, longest: 15 * MINUTE },
  name: { free: 5, longest: MINUTE },
  device: { free: 5, longest: 15 * MINUTE },
  session: { free: 5, longest: 15 * MINUTE },
};
const FORGOTTEN_AFTER = HOUR;
const MOST_KEYS = 50_000;

export type ThrottleKey = readonly [kind: keyof typeof TERMS, id: string];

/** Makes guessing slow: past the free failures, each doubles the wait before the next try. */
export class Throttle {
  /** The least recent first. */
  readonly #failures = new Map<string, { readonly count: number; readonly at: number }>();

  #countOf(key: ThrottleKey, now: number): number {
    const { count = 0, at = 0 } = this.#failures.get(key.join()) ?? {};
    return now - at < FORGOTTEN_AFTER ? count : 0;
  }

  /** Milliseconds until these may try again. */
  waitFor(keys: readonly ThrottleKey[], now: number): number {
    const waits = keys.map((key) => {
      const { free, longest } = TERMS[key[0]];
      const over = this.#countOf(key, now) - free;
      const since = now - (this.#failures.get(key.join())?.at ?? now);
      return over < 0 ? 0 : Math.min(SECOND * 2 ** over, longest) - since;
    });
    return Math.max(0, ...waits);
  }

  /** A try counts as a failure from its start, so that many at once gain nothing. */
  begin(keys: readonly ThrottleKey[], now: number): void {
    for (const key of keys) {
      const count = this.#countOf(key, now) + 1;
      this.#failures.delete(key.join());
      this.#failures.set(key.join(), { count, at: now });
    }
    for (const oldest of this.#failures.keys()) {
      if (this.#failures.size <= MOST_KEYS) break;
      this.#failures.delete(oldest);
    }
  }

  /** An address gets back only this try, or somebody with an account could guess on between their own sign-ins. */
  succeed(keys: readonly ThrottleKey[]): void {
    for (const key of keys) {
      const failures = this.#failures.get(key.join());
      if (key[0] === 'address' && failures) this.#failures.set(key.join(), { ...failures, count: failures.count - 1 });
      else this.#failures.delete(key.join());
    }
  }
}
