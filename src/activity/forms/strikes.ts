import { MINUTE } from '../../core/duration.ts';

const PERIOD = 10 * MINUTE;
const MOST_REMEMBERED = 10_000;

/** One signal for a sender and form in each period: retrying a broken page adds nothing, and a flood writes little. */
export class Strikes {
  readonly #seen = new Set<string>();

  /** The id that makes every process agree on the period's signal, or undefined if this one has raised it. */
  take(sender: string, form: string, now: number): string | undefined {
    const id = `form:${form}:${Math.floor(now / PERIOD)}`;
    const key = `${id}\n${sender}`;
    if (this.#seen.has(key)) return undefined;
    if (this.#seen.size === MOST_REMEMBERED) this.#seen.clear();
    this.#seen.add(key);
    return id;
  }
}
