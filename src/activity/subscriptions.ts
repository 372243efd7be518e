type Listener = (payload: unknown) => void;

interface Emitter {
  on(event: string, listener: Listener): unknown;
  off(event: string, listener: Listener): unknown;
}

/** Keeps the host's emitters subscribed to the events that the rules in force name. */
export class Subscriptions {
  readonly #resubscribers = new Set<(events: readonly string[]) => void>();
  #events: readonly string[] = [];

  /** Returns a function that unsubscribes. */
  add(emitter: Emitter, hear: (event: string, payload: unknown) => void): () => void {
    let listeners: (readonly [string, Listener])[] = [];
    const resubscribe = (events: readonly string[]): void => {
      for (const [event, listener] of listeners) emitter.off(event, listener);
      listeners = events.map((event) => [event, (payload) => hear(event, payload)]);
      for (const [event, listener] of listeners) emitter.on(event, listener);
    };
    resubscribe(this.#events);
    this.#resubscribers.add(resubscribe);
    return () => {
      this.#resubscribers.delete(resubscribe);
      resubscribe([]);
    };
  }

  follow(events: readonly string[]): void {
    this.#events = events;
    for (const resubscribe of this.#resubscribers) resubscribe(events);
  }
}
