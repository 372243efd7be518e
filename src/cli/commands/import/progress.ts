import { counted } from '../../../text/table.ts';

const REDRAW_EVERY = 100;
const CLEAR_LINE = '\r\x1b[K';

/** One line on standard error that is redrawn in place. Anything but a terminal gets none of it. */
export class Progress {
  readonly #isTerminal = process.stderr.isTTY && process.env.TERM !== 'dumb';
  #drawnAt: number | undefined;

  /** `total` is NaN for a pipe. */
  show(step: string, done: number, total: number, unit: string): void {
    if (!this.#isTerminal || (this.#drawnAt !== undefined && performance.now() - this.#drawnAt < REDRAW_EVERY)) return;
    this.#drawnAt = performance.now();
    const share = total > 0 ? `${Math.floor((100 * done) / total)}%, ` : '';
    process.stderr.write(`${CLEAR_LINE}${step}: ${share}${counted(done, unit)}`);
  }

  clear(): void {
    if (this.#drawnAt !== undefined) process.stderr.write(CLEAR_LINE);
    this.#drawnAt = undefined;
  }
}
