import { SECOND } from '../../core/duration.ts';
import { StoreError } from '../../core/errors.ts';
import type { Engine } from '../engine.ts';
import { lowerPeaks } from './peaks.ts';
import { rollUp, STEP } from './roll-ups.ts';

/** A little left undone costs a reader little, so work is left to gather for this long. */
const PATIENCE = 10 * SECOND;
const STEPS_A_BEAT = 10;

/** Does the work ahead of time that keeps the overview quick. No figure depends on its having run. */
export class Keeper {
  readonly #engine: Engine;
  #lastBeat: number;
  #peaksLoweredAt = Number.NEGATIVE_INFINITY;
  #catchingUp: Promise<unknown> | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#lastBeat = engine.now();
  }

  #isDue(since: number): boolean {
    return Math.abs(this.#engine.now() - since) >= PATIENCE;
  }

  /** Repeats a step for as long as it finds more to do, and gives whether it came to the end. */
  async #repeat(most: number, step: () => Promise<boolean>): Promise<boolean> {
    for (let taken = 0; taken < most && !this.#engine.closing.aborted; taken++) {
      if (!(await step())) return true;
      await new Promise(setImmediate);
    }
    return false;
  }

  async #work(leastTail: number, steps: number): Promise<boolean> {
    const engine = this.#engine;
    const isRolledUp = await this.#repeat(steps, async () => (await rollUp(engine, leastTail)) === STEP);
    if (!this.#isDue(this.#peaksLoweredAt)) return isRolledUp;
    for (const track of engine.policy.tracks.values())
      if (!(await this.#repeat(steps, () => lowerPeaks(engine, track)))) return false;
    this.#peaksLoweredAt = engine.now();
    return isRolledUp;
  }

  async beat(): Promise<void> {
    if (this.#isDue(this.#lastBeat) && (await this.#work(1, STEPS_A_BEAT))) this.#lastBeat = this.#engine.now();
  }

  /** For a reader that finds much undone, so that it is paid for only once. Reading may work while writing fails. */
  catchUp(): Promise<unknown> {
    this.#catchingUp ??= this.#work(STEP, Number.POSITIVE_INFINITY)
      .catch((error) => {
        if (!(error instanceof StoreError)) throw error;
      })
      .finally(() => {
        this.#catchingUp = undefined;
      });
    return this.#catchingUp;
  }
}
