import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { messageOf, WardlineError } from '../../core/errors.ts';

const WRITE_CHARACTERS = 256 * 1024;
const READ_BYTES = 16 * 1024;

function onDisk<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    const remedy = 'Set TMPDIR to a folder with room for about four times the input.';
    throw new WardlineError('limit_exceeded', `A temporary file failed: ${messageOf(cause)}.`, { remedy, cause });
  }
}

/** Lines on disk. The file loses its name at once, so that no way of ending leaves people's data behind. */
export class Spool {
  readonly #file: number;
  #pending = '';
  #size = 0;

  constructor() {
    const path = join(tmpdir(), `wardline-${randomUUID()}`);
    this.#file = onDisk(() => openSync(path, 'wx+', 0o600));
    unlinkSync(path);
  }

  add(line: string): void {
    this.#pending += `${line}\n`;
    if (this.#pending.length >= WRITE_CHARACTERS) this.flush();
  }

  /** Gives the position after the last line. */
  flush(): number {
    const bytes = Buffer.from(this.#pending);
    onDisk(() => writeFileSync(this.#file, bytes));
    this.#pending = '';
    this.#size += bytes.length;
    return this.#size;
  }

  *lines(start = 0, end = this.flush()): Generator<string, undefined> {
    const buffer = Buffer.allocUnsafe(READ_BYTES);
    const decoder = new StringDecoder();
    let unfinished = '';
    for (let position = start; position < end; ) {
      const count = onDisk(() => readSync(this.#file, buffer, 0, Math.min(READ_BYTES, end - position), position));
      position += count;
      const lines = decoder.write(buffer.subarray(0, count)).split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? '';
      yield* lines;
    }
  }

  close(): void {
    closeSync(this.#file);
  }
}
