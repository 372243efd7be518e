import { SECOND } from '../../core/duration.ts';
import { StoreError } from '../../core/errors.ts';
import type { Engine } from '../engine.ts';
import { rollUp, STEP } from './roll-ups.ts';

/** A short tail costs a reader little, so it is left to gather for this long. */
const PATIENCE = 10 * SECOND;
const STEPS_A_BEAT = 20;

/** Does the work ahead of time that keeps the overview quick. No figure depends on its having run. */
export class Keeper {
  readonly #engine: Engine;
  #lastTurn: number;
  #catchingUp: Promise<void> | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#lastTurn = engine.now();
  }

  async #rollUp(least: number, steps: number): Promise<void> {
    for (let step = 0; step < steps && !this.#engine.closing.aborted; step++) {
      if ((await rollUp(this.#engine, least)) < STEP) return;
      await new Promise(setImmediate);
    }
  }

  async beat(): Promise<void> {
    const now = this.#engine.now();
    if (Math.abs(now - this.#lastTurn) < PATIENCE) return;
    this.#lastTurn = now;
    await this.#rollUp(1, STEPS_A_BEAT);
  }

  /** For a reader that finds a long tail, so that it is read only once. Reading may work while writing fails. */
  catchUp(): Promise<void> {
    this.#catchingUp ??= this.#rollUp(STEP, Number.POSITIVE_INFINITY)
      .catch((error) => {
        if (!(error instanceof StoreError)) throw error;
      })
      .finally(() => {
        this.#catchingUp = undefined;
      });
    return this.#catchingUp;
  }
}
