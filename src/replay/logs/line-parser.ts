import { ContainerRecords } from './container-records.ts';
import type { Entry } from './entry.ts';
import { CUT_OFF, type LogFormat, type Parsed } from './formats/format.ts';
import { withoutColours, withoutPrefix } from './prefixes.ts';

const MAX_PREFIXES = 6;
const ERROR_LOG_LINE = /^(?:\d{4}\/\d\d\/\d\d [\d:]{8} \[[a-z]+\] |\[[A-Z][a-z]{2} [A-Z][a-z]{2} [^\]]{10,40}\] \[)/;
const JSON_DOCUMENT_START = /^(?:[[{]$|\[\{)/;

/** Finds the request in each line of one file, whatever its format and prefix. */
export class LineParser {
  /** The format that last read a line comes first. */
  readonly #formats: LogFormat[];
  readonly #linesByFormat = new Map<LogFormat, { lines: number }>();
  readonly #containerRecords: ContainerRecords;
  readonly #maxLineBytes: number;
  #previous: Entry | undefined;

  constructor(formats: readonly LogFormat[], maxLineBytes: number) {
    this.#formats = [...formats];
    this.#containerRecords = new ContainerRecords(maxLineBytes);
    this.#maxLineBytes = maxLineBytes;
  }

  /** The format that has read most lines. */
  get format(): string | undefined {
    return [...this.#linesByFormat].sort(([, a], [, b]) => b.lines - a.lines)[0]?.[0].name;
  }

  get tooLong(): string {
    return `it is longer than the limit of ${this.#maxLineBytes} bytes`;
  }

  /** An entry; or why the line is unreadable; or undefined for a blank line, a directive or the start of a split line. */
  parse(rawLine: string, mayBeCut: boolean): Parsed {
    const unwrapped = this.#containerRecords.unwrap(rawLine.startsWith('\xef\xbb\xbf') ? rawLine.slice(3) : rawLine);
    if (unwrapped === undefined) return mayBeCut ? CUT_OFF : undefined;
    if (unwrapped.length > this.#maxLineBytes) return this.tooLong;

    const readings = readingsOf(withoutColours(unwrapped));
    const bare = readings[0] ?? '';
    if (bare === '') return undefined;
    if (bare.startsWith('#')) {
      for (const format of this.#formats) format.directive?.(bare);
      return undefined;
    }

    let why: string | undefined;
    for (const format of this.#formats) {
      // A line that an exact format has refused is not for a fallback to guess at.
      if (format.isFallback && why !== undefined) break;
      const parsed = parseAny(format, readings, mayBeCut);
      if (typeof parsed === 'object') return this.#accept(parsed, format, unwrapped.length, mayBeCut);
      why ??= parsed;
    }
    return why ?? this.#whyUnmatched(bare, mayBeCut);
  }

  #accept(entry: Entry, format: LogFormat, size: number, mayBeCut: boolean): Entry | string {
    if (mayBeCut && this.#lostForwardedFor(entry)) return CUT_OFF;
    const tally = this.#linesByFormat.get(format);
    if (tally) tally.lines++;
    else this.#linesByFormat.set(format, { lines: 1 });
    if (format !== this.#formats[0] && !format.isFallback) {
      this.#formats.unshift(...this.#formats.splice(this.#formats.indexOf(format), 1));
    }
    entry.size = size;
    this.#previous = entry;
    return entry;
  }

  /** A line cut just before that field looks whole, and would blame the proxy for its client's request. */
  #lostForwardedFor(entry: Entry): boolean {
    const previous = this.#previous;
    return (
      previous?.headers['x-forwarded-for'] !== undefined &&
      entry.method !== '' &&
      !entry.knownHeaders.has('x-forwarded-for')
    );
  }

  #whyUnmatched(line: string, mayBeCut: boolean): string {
    if (ERROR_LOG_LINE.test(line)) return 'it is from an error log';
    if (JSON_DOCUMENT_START.test(line)) return 'JSON must have one object a line, as `jq -c` writes it';
    const current = this.#formats.length === 1 ? this.#formats[0]?.name : this.format;
    if (!current) return 'it matches no known format';
    return `it ${mayBeCut ? 'is cut off or ' : ''}does not match the ${current} format`;
  }
}

/** The line under each of its prefixes, barest first. What looks like a prefix may belong to the format. */
function readingsOf(line: string): string[] {
  const readings = [line];
  for (let bare = withoutPrefix(line); bare !== undefined; bare = withoutPrefix(bare)) {
    if (readings.unshift(bare) > MAX_PREFIXES) break;
  }
  return readings;
}

function parseAny(format: LogFormat, readings: readonly string[], mayBeCut: boolean): Parsed {
  let why: string | undefined;
  for (const reading of readings) {
    const parsed = format.parse(reading, mayBeCut);
    if (typeof parsed === 'object') return parsed;
    why = parsed ?? why;
  }
  return why;
}
