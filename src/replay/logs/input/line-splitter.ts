const LF = 0x0a;
const CR = 0x0d;
const SHOWN_OF_LONG_LINE = 256;

export interface LineListener {
  /** One byte a character. Only a file's last line can lack its ending. */
  onLine(line: string, hasEnding: boolean): void;
  /** A line passed the limit. Only its start is given. */
  onLongLine(start: string): void;
}

/**
 * Splits bytes at LF, CRLF and lone CR. Each line is decoded by itself: as a slice of one decoded chunk, it would keep
 * the whole chunk alive.
 */
export class LineSplitter {
  readonly #maxLineBytes: number;
  readonly #listener: LineListener;
  #unfinished = '';
  #isTooLong = false;
  #endedInCr = false;

  constructor(maxLineBytes: number, listener: LineListener) {
    this.#maxLineBytes = maxLineBytes;
    this.#listener = listener;
  }

  write(chunk: Buffer): void {
    if (chunk.length === 0) return;
    let start = this.#endedInCr && chunk[0] === LF ? 1 : 0;
    this.#endedInCr = chunk[chunk.length - 1] === CR;
    let lf = chunk.indexOf(LF, start);
    let cr = chunk.indexOf(CR, start);
    while (lf >= 0 || cr >= 0) {
      const end = cr < 0 || (lf >= 0 && lf < cr) ? lf : cr;
      this.#append(chunk, start, end);
      this.#finishLine(true);
      start = end === cr && lf === end + 1 ? end + 2 : end + 1;
      if (lf >= 0 && lf < start) lf = chunk.indexOf(LF, start);
      if (cr >= 0 && cr < start) cr = chunk.indexOf(CR, start);
    }
    this.#append(chunk, start, chunk.length);
  }

  end(): void {
    if (this.#unfinished !== '') this.#finishLine(false);
  }

  #append(chunk: Buffer, from: number, end: number): void {
    if (this.#isTooLong) return;
    let start = from;
    // Rotating by copy and truncate leaves a run of zero bytes before the next line.
    if (this.#unfinished === '') while (start < end && chunk[start] === 0) start++;
    const room = this.#maxLineBytes - this.#unfinished.length;
    this.#isTooLong = end - start > room;
    this.#unfinished += chunk.toString('latin1', start, Math.min(end, start + room));
  }

  #finishLine(hasEnding: boolean): void {
    if (this.#isTooLong) this.#listener.onLongLine(this.#unfinished.slice(0, SHOWN_OF_LONG_LINE));
    else this.#listener.onLine(this.#unfinished, hasEnding);
    this.#unfinished = '';
    this.#isTooLong = false;
  }
}
