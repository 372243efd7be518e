import type { Line } from './lines.ts';

const LONGEST_ROW = 1024 * 1024;
const UNCLOSED = 'A quote opens here and is not closed. Inside a quoted cell, write a quote twice.';

export type CsvRow = { readonly line: number } & ({ readonly cells: string[] } | { readonly fault: string });

/** One row's cells, as its lines come. */
class Cells {
  readonly cells: string[] = [];
  readonly #separator: string;
  /** The text so far of a quoted cell that has not ended. */
  #open: string | undefined;

  constructor(separator: string) {
    this.#separator = separator;
  }

  #afterSpaces(text: string, from: number): number {
    let at = from;
    while (text[at] === ' ') at++;
    return at;
  }

  read(text: string): 'whole' | 'open' | 'broken' {
    for (let at = 0; ; ) {
      if (this.#open === undefined) {
        const first = this.#afterSpaces(text, at);
        if (text[first] !== '"') {
          const end = text.indexOf(this.#separator, at);
          this.cells.push(text.slice(at, end < 0 ? undefined : end));
          if (end < 0) return 'whole';
          at = end + 1;
          continue;
        }
        this.#open = '';
        at = first + 1;
      }
      const quote = text.indexOf('"', at);
      this.#open += quote < 0 ? `${text.slice(at)}\n` : text.slice(at, quote);
      if (quote < 0) return 'open';
      if (text[quote + 1] === '"') {
        this.#open += '"';
        at = quote + 2;
        continue;
      }
      this.cells.push(this.#open);
      this.#open = undefined;
      at = this.#afterSpaces(text, quote + 1);
      if (at === text.length) return 'whole';
      if (text[at++] !== this.#separator) return 'broken';
    }
  }
}

export function cellsOfLine(text: string, separator: string): string[] | undefined {
  const row = new Cells(separator);
  return row.read(text) === 'whole' ? row.cells : undefined;
}

/** Rows from lines. A stray quote costs its own row alone: the lines that it swallowed are read again. */
export class CsvRows {
  readonly #separator: string;
  #row: Cells;
  #held: Line[] = [];
  #heldCharacters = 0;

  constructor(separator: string) {
    this.#separator = separator;
    this.#row = new Cells(separator);
  }

  *add(given: Line): Generator<CsvRow> {
    const [first = given] = this.#held;
    this.#held.push(given);
    this.#heldCharacters += given.text.length + 1;
    const state = given.fault === undefined ? this.#row.read(given.text) : 'broken';
    if (state === 'open' && this.#heldCharacters <= LONGEST_ROW) return;
    if (state !== 'whole') return yield* this.#giveUp();
    const { cells } = this.#row;
    this.#release();
    yield { line: first.line, cells };
  }

  *end(): Generator<CsvRow> {
    while (this.#held.length > 0) yield* this.#giveUp();
  }

  #release(): Line[] {
    this.#row = new Cells(this.#separator);
    this.#heldCharacters = 0;
    return this.#held.splice(0);
  }

  *#giveUp(): Generator<CsvRow> {
    const [first, ...swallowed] = this.#release();
    if (first) yield { line: first.line, fault: first.fault ?? UNCLOSED };
    for (const line of swallowed) yield* this.add(line);
  }
}
