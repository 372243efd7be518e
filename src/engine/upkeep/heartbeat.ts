/** Runs a chore again and again, never two at once, without keeping the process alive. */
export class Heartbeat {
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> = Promise.resolve();
  #stopped = false;

  constructor(pause: number, chore: () => Promise<unknown>, onFailure: (error: unknown) => void) {
    const schedule = (): void => {
      if (this.#stopped) return;
      this.#timer = setTimeout(() => {
        this.#running = chore().catch(onFailure).then(schedule);
      }, pause).unref();
    };
    schedule();
  }

  /** Resolves when the chore is no longer running. */
  stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#timer);
    return this.#running;
  }
}
