import { SECOND } from '../../core/duration.ts';
import type { Courier } from './courier.ts';
import { Route, type RouteParts, storeFailed } from './route.ts';

const GRACE = 5 * SECOND;

/** Delivers the outbox rows for which this process has a courier. Other rows wait for another process. */
export class Dispatcher {
  readonly #parts: RouteParts;
  readonly #routes = new Set<Route>();

  constructor(parts: RouteParts) {
    this.#parts = parts;
  }

  /** Returns a function that dismisses the courier. What it has in hand is still delivered. */
  employ(courier: Courier): () => void {
    const route = new Route(courier, this.#parts);
    this.#routes.add(route);
    return () => {
      route
        .stop()
        .catch((cause) => storeFailed(this.#parts.warn, cause))
        .finally(() => this.#routes.delete(route));
    };
  }

  /** Starts whatever is due. */
  async poll(): Promise<void> {
    await Promise.all([...this.#routes].map((route) => route.poll()));
  }

  /** As `poll`, for a caller that will not wait. */
  wake(): void {
    this.poll().catch((cause) => storeFailed(this.#parts.warn, cause));
  }

  /** Resolves when nothing is due or running. */
  async drain(): Promise<void> {
    for (let isBusy = true; isBusy; ) {
      // One courier's delivery may give another work, so all must be found idle in the same round.
      const rounds = [...this.#routes].map(async (route) => {
        const wasRunning = route.running.size > 0;
        await route.poll();
        return (await Promise.all(route.running.values())).length > 0 || wasRunning;
      });
      isBusy = (await Promise.all(rounds)).includes(true);
    }
  }

  /** Tries what is due and takes no more. What cannot be delivered now stays in the outbox for the next start. */
  async close(): Promise<void> {
    const patience = setTimeout(() => {
      for (const route of this.#routes) if (route.courier.isInterruptible) route.interrupt();
    }, GRACE).unref();
    try {
      await this.drain().catch(() => {});
      await Promise.all([...this.#routes].map((route) => route.stop()));
    } finally {
      clearTimeout(patience);
    }
  }
}
