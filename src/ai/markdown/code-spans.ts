import { isTableRule } from './blocks.ts';
import { type Cursor, endsLine, LOOK_AHEAD, runOf } from './cursor.ts';
import type { Scan } from './scan.ts';

const BACKTICKS = runOf(/`/);
const NO_BACKTICKS = runOf(/[^`\r\n]/);
const REST_OF_LINE = runOf(/[^\r\n]/);
const LINE_END = /\r?\n?/y;
const RULE_MARKS = runOf(/[ \t>:|-]/);
const CELL_BORDER = /(?<!\\)\||\\\\\|/;
// The label of a reference, a definition or a footnote takes no notice of backticks.
const ENDS_LABEL = /^(?:[^[\]\\]|\\.)*\]/s;

/** Copies a span that is code in every renderer. After any other backtick, they may be out of step. */
export function readCodeSpan(scan: Scan): void {
  const { cursor } = scan;
  const opener = cursor.ahead(BACKTICKS).length;
  const length = scan.trustsCode ? spanLength(cursor, opener) : 0;
  const span = cursor.text.slice(cursor.at, cursor.at + length);
  const split = CELL_BORDER.test(span) && (scan.blocks.mayBeTable || headsTable(scan, length));
  if (cursor.starved) return;
  if (length === 0 || split || ENDS_LABEL.test(span)) scan.agreed = false;
  scan.copy(scan.agreed ? length : opener);
}

/** 0 unless the span closes on its own line. */
function spanLength(cursor: Cursor, opener: number): number {
  let length = opener;
  while (length < LOOK_AHEAD) {
    length += cursor.ahead(NO_BACKTICKS, length).length;
    const closer = cursor.ahead(BACKTICKS, length).length;
    if (closer === 0) return 0;
    length += closer;
    if (closer === opener) return length;
  }
  return 0;
}

function headsTable(scan: Scan, from: number): boolean {
  if (scan.headsTable !== undefined) return scan.headsTable;
  const { cursor } = scan;
  let offset = from + cursor.ahead(REST_OF_LINE, from).length;
  let heads = true;
  if (endsLine(cursor.char(offset))) {
    offset += cursor.ahead(LINE_END, offset).length;
    const marks = cursor.ahead(RULE_MARKS, offset);
    // Also if the line goes on, since a chat shows it while it is only marks.
    heads = marks.length === LOOK_AHEAD || isTableRule(marks);
  }
  if (!cursor.starved) scan.headsTable = heads;
  return heads;
}

export function readBackslash(scan: Scan): void {
  const escapes = /[\\`<![\]]/.test(scan.cursor.char(1));
  if (!scan.cursor.starved) scan.copy(escapes && scan.trustsCode ? 2 : 1);
}
