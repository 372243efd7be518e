type Listener<Event> = (event: Event) => unknown;

/** Typed events. Unlike with node:events, a listener that fails disturbs neither the others nor the caller. */
export class Emitter<Events> {
  readonly #listeners: { [Name in keyof Events]?: readonly Listener<Events[Name]>[] } = {};
  readonly #onFailure: (name: keyof Events, error: unknown) => void;

  constructor(onFailure: (name: keyof Events, error: unknown) => void) {
    this.#onFailure = onFailure;
  }

  /** Returns a function that stops listening. */
  on<Name extends keyof Events>(name: Name, listener: Listener<Events[Name]>): () => void {
    const own: Listener<Events[Name]> = (event) => listener(event);
    this.#listeners[name] = [...(this.#listeners[name] ?? []), own];
    return () => {
      this.#listeners[name] = this.#listeners[name]?.filter((held) => held !== own);
    };
  }

  /** Returns whether anybody listened. */
  emit<Name extends keyof Events>(name: Name, event: Events[Name]): boolean {
    const listeners = this.#listeners[name] ?? [];
    for (const listener of listeners) {
      try {
        const result = listener(event);
        if (result instanceof Promise) result.catch((error) => this.#onFailure(name, error));
      } catch (error) {
        this.#onFailure(name, error);
      }
    }
    return listeners.length > 0;
  }
}
