import { WardlineError } from '../../core/errors.ts';
import { quoted } from '../../text/printable.ts';
import { type CsvRow, CsvRows, cellsOfLine } from './csv.ts';
import { isBlank, namingOf, plainName, type Values } from './fields.ts';
import { type Line, readJsonLine } from './lines.ts';

const SEPARATORS = [',', ';', '\t', '|'];
const MOST_LINES_ABOVE_HEADER = 30;
const TOTAL = /^(?:(?:grand |sub-?)?totals?|totale|totaal|sum|summe|gesamt\w*|count)(?: \w+)?:?$/i;
const HEADER_REMEDY = 'A header names time, and either event or both subject and type.';

export interface Source {
  /** For messages. */
  readonly label: string;
  readonly lines: AsyncIterable<readonly Line[]>;
}

/** An `aside` is a line that holds no row, such as a title. */
export type Reading = { readonly line: number } & (
  | { readonly values: Values }
  | { readonly fault: string }
  | { readonly aside: string }
);

function lacks(names: readonly string[]): string | undefined {
  const { time, date, event, subject, type } = namingOf(names);
  if (time === undefined && date === undefined) return 'time';
  if (event !== undefined) return undefined;
  if (subject === undefined) return type === undefined ? 'event or subject' : 'subject';
  return type === undefined ? 'type' : undefined;
}

/** A spreadsheet writes ="007" to keep a cell as text. */
const cleaned = (cell: string): string => cell.trim().replace(/^="([^"]*)"$/, '$1');

/** Takes a source's lines, finds out whether they are JSON or a table, and gives their rows. */
export class SourceReader {
  /** Undefined for JSON Lines. */
  separator: string | undefined;
  readonly #label: string;
  readonly #above: Line[] = [];
  #separators = SEPARATORS;
  #header: string[] = [];
  #rows: CsvRows | undefined;
  #isJson = false;

  constructor(label: string) {
    this.#label = label;
  }

  *add(line: Line): Generator<Reading> {
    if (this.#rows) for (const row of this.#rows.add(line)) yield* this.#tableRow(row);
    else if (line.fault === undefined && line.text.trim() === '') return;
    else if (this.#isJson) yield this.#jsonRow(line);
    else yield* this.#seekStart(line);
  }

  *end(): Generator<Reading> {
    if (this.#above.length > 0) throw this.#noHeader();
    if (!this.#isJson && !this.#rows) throw this.#unreadable(' is empty.', 'Check that the export worked.');
    for (const row of this.#rows?.end() ?? []) yield* this.#tableRow(row);
  }

  #jsonRow({ line, text, fault }: Line): Reading {
    const read = fault ?? readJsonLine(text);
    return typeof read === 'string' ? { line, fault: read } : { line, values: read };
  }

  *#seekStart(line: Line): Generator<Reading> {
    const stated = /^"?sep=(.)"?[,;\t ]*$/i.exec(line.text)?.[1];
    if (stated !== undefined) {
      this.#separators = [stated];
      return;
    }
    if (/^\s*(?:\[\s*)?\{\s*["'}]/.test(line.text)) {
      this.#isJson = true;
      for (const each of [...this.#above.splice(0), line]) yield this.#jsonRow(each);
      return;
    }
    for (const separator of this.#separators) {
      const names = cellsOfLine(line.text, separator)?.map(cleaned);
      if (!names || lacks(names)) continue;
      const twice = names.find((name, column) => name !== '' && names.indexOf(name) < column);
      if (twice !== undefined)
        throw this.#unreadable(`, line ${line.line}: two columns are named ${quoted(twice)}.`, 'Rename one.');
      for (const { line, text, fault } of this.#above.splice(0)) {
        const isRow =
          /\d:\d\d|\w:\w/.test(text) && cellsOfLine(text, separator)?.filter(Boolean).length === names.length;
        if (fault || isRow) yield { line, fault: fault ?? 'This row is above the header.' };
        else yield { line, aside: 'above the header' };
      }
      this.separator = separator;
      this.#header = names;
      this.#rows = new CsvRows(separator);
      return;
    }
    if (this.#above.push(line) > MOST_LINES_ABOVE_HEADER) throw this.#noHeader();
  }

  #unreadable(problem: string, remedy: string): WardlineError {
    return new WardlineError('unreadable_file', `${this.#label}${problem}`, { field: this.#label, remedy });
  }

  #noHeader(): WardlineError {
    if (/^\s*[[{]\s*$/.test(this.#above[0]?.text ?? ''))
      return this.#unreadable(
        ' is JSON over several lines.',
        "Write one object a line; jq -c '.[]' does that for a list.",
      );
    for (const { line, text } of this.#above) {
      for (const separator of this.#separators) {
        const names = cellsOfLine(text, separator) ?? [];
        if (Object.keys(namingOf(names)).length < 2) continue;
        return this.#unreadable(`, line ${line}: the header has no column named ${lacks(names)}.`, HEADER_REMEDY);
      }
    }
    return this.#unreadable(' is neither JSON Lines nor CSV with a header.', HEADER_REMEDY);
  }

  *#tableRow(row: CsvRow): Generator<Reading> {
    if ('fault' in row) return yield row;
    const { line } = row;
    const header = this.#header;
    const cells = row.cells.map(cleaned);
    const first = cells.find((cell) => cell !== '');
    if (first === undefined) return;
    if (header.every((name, column) => plainName(cells[column] ?? '') === plainName(name)))
      return yield { line, aside: 'the header again' };
    const values = Object.fromEntries(header.map((name, column) => [name || `column ${column + 1}`, cells[column]]));
    const { time, date, points, severity, track, id } = namingOf(header);
    // A row with a time is never a total, whatever its first cell says.
    if (TOTAL.test(first) && !/\d/.test(values[date ?? time ?? ''] ?? '')) return yield { line, aside: 'a total' };
    if (lacks(cells) === undefined) throw this.#unreadable(`, line ${line}: another header begins.`, 'Split the file.');

    // Empty cells at the end may be left off, but a default must not stand in for a value that was cut off.
    const isCutShort = [points, severity, track, id].some((name) => name !== undefined && values[name] === undefined);
    if (!isCutShort && cells.slice(header.length).every(isBlank)) return yield { line, values };
    const remedy = isCutShort ? '' : ' Put quotes round a cell that holds the separator.';
    yield { line, fault: `The header has ${header.length} cells, and this row has ${cells.length}.${remedy}` };
  }
}
