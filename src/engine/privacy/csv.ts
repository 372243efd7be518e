import type { Evidence, Json } from '../../core/evidence.ts';
import type { SubjectExport } from './export.ts';
import { inSlices } from './pages.ts';

export const SEPARATORS = [',', ';'] as const;
export type Separator = (typeof SEPARATORS)[number];

// Without it, Excel reads the file in the machine's old code page.
const BYTE_ORDER_MARK = '\ufeff';
// Excel holds 32,767 characters in a cell, and marks may double the length.
const PIECES = /.{1,16000}/gsu;
const FORMULA = String.raw`[\s"]{0,64}[=+\-@＝＋－＠]`;
const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}';
/** What a spreadsheet would run, or turn into a number, a date, a truth value or an error. */
const NOT_READ_AS_TEXT = new RegExp(
  String.raw`^(?:[\s'#]|${FORMULA}|(?:true|false)$|(?=.*\d)(?=.{1,40}$)(?:[\d\s.,:/()%e+\p{Sc}-]|${MONTH}|[ap]m)+$)`,
  'iu',
);
const breaksAt = (other: Separator): RegExp => new RegExp(String.raw`[${other}\t\r\n](?=${FORMULA})`, 'g');
/** A spreadsheet that expects the other separator starts a new cell at each of those, and at each line break. */
const BREAKS = { ',': breaksAt(';'), ';': breaksAt(',') };

function cellOf(value: string | number | boolean | null, separator: Separator): string {
  // Where the separator is a semicolon, the decimal mark is a comma.
  if (typeof value === 'number') return separator === ';' ? String(value).replace('.', ',') : String(value);
  if (typeof value !== 'string') return value === null ? '' : String(value);
  const text = value.replace(BREAKS[separator], "$&'").replace(/[^\P{Cc}\t\r\n]/gu, '\ufffd');
  return `"${NOT_READ_AS_TEXT.test(text) ? "'" : ''}${text.replaceAll('"', '""')}"`;
}

function* leavesOf(value: Json, path: string): Generator<[string, string | number | boolean | null]> {
  if (typeof value === 'string') {
    for (const piece of value.match(PIECES) ?? ['']) yield [path, piece];
  } else if (typeof value !== 'object' || value === null) {
    yield [path, value];
  } else {
    for (const [key, each] of Object.entries(value)) yield* leavesOf(each, path === '' ? key : `${path}.${key}`);
  }
}

/** One line for each value, so that tables of different shapes fit on one sheet. It comes in pieces. */
export async function* csvOf(
  { subject, exportedAt, standings, records, acts }: SubjectExport,
  separator: Separator,
): AsyncGenerator<string> {
  const sections: (readonly [string, readonly Evidence[]])[] = [
    ['export', [{ subject, exportedAt }]],
    ['standings', standings],
    ...Object.entries(records),
    ...Object.entries(acts).map(([table, rows]) => [`acts.${table}`, rows] as const),
  ];
  yield `${BYTE_ORDER_MARK}${['table', 'row', 'field', 'value'].join(separator)}\r\n`;
  const lineOf = (...cells: readonly (string | number | boolean | null)[]): string =>
    `${cells.map((cell) => cellOf(cell, separator)).join(separator)}\r\n`;
  for (const [section, rows] of sections)
    for await (const [slice, start] of inSlices(rows))
      yield slice
        .flatMap((row, index) => Array.from(leavesOf(row, ''), (leaf) => lineOf(section, start + index + 1, ...leaf)))
        .join('');
}
