import { pathOf } from '../../text/url-path.ts';
import { tagOf } from '../window-counters.ts';

const FEWEST_TIMES = 5;

/** When a client last asked for paths that were new to it. A poll or a monitor repeats itself, and leaves no trail. */
export class Trail {
  readonly #length: number;
  readonly #idle: number;
  readonly #paths: number[] = [];
  readonly #times: number[] = [];

  constructor(length: number, idle: number) {
    this.#length = length;
    this.#idle = idle;
  }

  /** Says whether the path is new. */
  add(url: string, now: number): boolean {
    const path = tagOf(pathOf(url));
    if (this.#paths.includes(path)) return false;
    if (now - (this.#times.at(-1) ?? now) > this.#idle) this.#times.length = 0;
    if (this.#paths.push(path) > this.#length) this.#paths.shift();
    if (this.#times.push(now) > this.#length) this.#times.shift();
    return true;
  }

  /** The gaps' mean and standard deviation in milliseconds, once there are enough. */
  get pace(): { readonly mean: number; readonly deviation: number } | undefined {
    const times = this.#times;
    if (times.length < FEWEST_TIMES) return undefined;
    const gaps = times.length - 1;
    const mean = ((times[gaps] as number) - (times[0] as number)) / gaps;
    let squares = 0;
    for (let at = 0; at < gaps; at++) squares += ((times[at + 1] as number) - (times[at] as number) - mean) ** 2;
    return { mean, deviation: Math.sqrt(squares / gaps) };
  }
}
