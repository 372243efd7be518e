import { WardlineError } from '../../core/errors.ts';
import { printable } from '../../text/printable.ts';
import type { Entry } from './entry.ts';
import type { FormatsForFile } from './formats/choose-formats.ts';
import type { Input } from './input/inputs.ts';
import { LineSplitter } from './input/line-splitter.ts';
import { textChunks } from './input/text-chunks.ts';
import { LineParser } from './line-parser.ts';
import type { FileSummary, UnreadableLine } from './types.ts';

export interface FileSettings {
  readonly formats: FormatsForFile;
  readonly maxLineBytes: number;
  readonly chunkBytes: number;
  /** Told how many stored bytes and lines each step added. */
  readonly onAdvance?: (bytes: number, lines: number) => void;
}

const MAX_SAMPLES = 5;
const SAMPLE_LENGTH = 160;
// Enough for the merge to tell a wild date from its neighbours.
const MIN_BATCH_ENTRIES = 8;

/** One pass over one input. It is opened by the first `read`. */
export class LogFile {
  readonly input: Input;
  /** Set when compressed data ended early or was corrupt. */
  damage: Error | undefined;
  readonly #settings: FileSettings;
  readonly #parser: LineParser;
  readonly #splitter: LineSplitter;
  readonly #chunks: AsyncGenerator<Buffer>;
  readonly #samples: UnreadableLine[] = [];
  #batch: Entry[] = [];
  #hasEnded = false;
  #unreportedBytes = 0;
  #lines = 0;
  #parsed = 0;
  #unreadable = 0;
  #looksBinary = false;

  constructor(input: Input, settings: FileSettings) {
    this.input = input;
    this.#settings = settings;
    this.#parser = new LineParser(settings.formats(), settings.maxLineBytes);
    this.#splitter = new LineSplitter(settings.maxLineBytes, {
      onLine: (line, hasEnding) => this.#take(line, this.#parser.parse(line, !hasEnding)),
      onLongLine: (start) => this.#take(start, this.#parser.tooLong),
    });
    this.#chunks = textChunks(input, settings.chunkBytes, {
      onBytes: (count) => {
        this.#unreportedBytes += count;
      },
      onDamage: (error) => {
        this.damage ??= error;
      },
    });
  }

  get summary(): FileSummary {
    return {
      name: this.input.name,
      format: this.#parser.format,
      lines: this.#lines,
      parsed: this.#parsed,
      skipped: this.#lines - this.#parsed,
      unreadable: this.#unreadable,
      samples: this.#samples,
    };
  }

  /** The next entries in the file's own order; none at its end. Rejects if the file has lines but none is readable. */
  async read(): Promise<Entry[]> {
    while (!this.#hasEnded && this.#batch.length < MIN_BATCH_ENTRIES) {
      const linesBefore = this.#lines;
      const chunk = await this.#chunks.next();
      if (chunk.done) this.#end();
      else this.#splitter.write(chunk.value);
      this.#settings.onAdvance?.(this.#unreportedBytes, this.#lines - linesBefore);
      this.#unreportedBytes = 0;
    }
    const batch = this.#batch;
    this.#batch = [];
    return batch;
  }

  async close(): Promise<void> {
    await this.#chunks.return(undefined);
  }

  #take(line: string, parsed: Entry | string | undefined): void {
    this.#lines++;
    if (typeof parsed === 'object') {
      this.#parsed++;
      this.#batch.push(parsed);
    } else if (parsed !== undefined) {
      this.#unreadable++;
      this.#looksBinary ||= line.includes('\0');
      if (this.#samples.length < MAX_SAMPLES) this.#samples.push({ line: this.#lines, text: shown(line), why: parsed });
    }
  }

  #end(): void {
    this.#hasEnded = true;
    this.#splitter.end();
    const [first] = this.#samples;
    if (this.#parsed === 0 && first && !this.damage) throw this.#nothingReadable(first);
  }

  #nothingReadable({ line, text, why }: UnreadableLine): WardlineError {
    const { name, label } = this.input;
    const tried = this.#settings.formats().map((format) => format.name);
    const problem = `${label} has no readable line (formats tried: ${tried.join(', ')}).`;
    if (this.#looksBinary) {
      const remedy = 'Decompress it, or export the log as text.';
      return new WardlineError('unreadable_log', `${problem} It holds binary data.`, { field: name, remedy });
    }
    return new WardlineError('unreadable_log', `${problem} Line ${line} was skipped because ${why}: "${text}".`, {
      field: name,
      remedy: 'If it is an access log, give its nginx log_format or Apache LogFormat with --format.',
    });
  }
}

function shown(line: string): string {
  const bytes = Buffer.from(line.slice(0, 4 * SAMPLE_LENGTH), 'latin1');
  return printable(new TextDecoder().decode(bytes), SAMPLE_LENGTH);
}
