import { unionOf } from '../patterns.ts';
import { readSql } from './reading.ts';
import { isCommand } from './statements.ts';
import {
  BUILDING_FUNCTIONS,
  CATALOGUE_NAMES,
  DIALECT_FUNCTIONS,
  PROBING_FUNCTIONS,
  SERVER_FUNCTIONS,
} from './vocabulary.ts';

const asPattern = (name: string) => name.replace(/[.$]/g, '\\$&') + (/[a-z]$/.test(name) ? '\\b' : '');
const CATALOGUE = new RegExp(String.raw`(?<!\w)(?:${CATALOGUE_NAMES.map(asPattern).join('|')})`, 'i');

// The short names, such as `sleep`, belong to every language.
const OWN_FUNCTIONS = [
  ...DIALECT_FUNCTIONS,
  ...[...PROBING_FUNCTIONS].filter((name) => name.length > 6 && name !== 'benchmark'),
].join('|');
const GAP = String.raw`(?:[\s(]|/\*[^*]{0,32}\*/){1,16}`;
const SPACE = String.raw`\s{0,8}`;

const FRAGMENT = unionOf([
  String.raw`(?<![\w.])(?:${OWN_FUNCTIONS}|(?:dbms|utl)_\w{1,20}\.\w{1,32}) ?\(`,
  String.raw`(?<![\w.])sleep\(${SPACE}\d{1,2}${SPACE}\)${SPACE}(?:--|#|/\*)|['"][\s+|]{1,8}sleep\(\d`,
  String.raw`\bselect${GAP}(?:(?:pg_sleep|benchmark)\b|sleep${SPACE}\(|(?:user|version|database)${SPACE}\(${SPACE}\))`,
  String.raw`(?<![a-z])union${GAP}(?:(?:all|distinct(?:row)?)${GAP})?select\b${SPACE}(?:$|[\d*@'"(]|null\b|\w{1,64}${SPACE}[,(]|\w{1,64} from\b)`,
  String.raw`(?<![\w.])benchmark${SPACE}\(${SPACE}\d`,
  String.raw`\bwaitfor${GAP}(?:delay|time)${SPACE}['"]`,
  String.raw`\binto${GAP}(?:out|dump)file${SPACE}['"]`,
  String.raw`\bprocedure${GAP}analyse${SPACE}\(`,
  String.raw`\bexec(?:ute)?${GAP}(?:master\.|immediate ['"])`,
  // Comments that MySQL runs or obeys, and the exponent that it drops.
  String.raw`/\*M?!(?:\d{5}|${SPACE}(?:select|union|or|and|from|where)\b)|\b\d{1,8}\.e(?:\(|\.[a-z_]{3})`,
  String.raw`\b(?:n?char|chr)\(\d{1,3}\)${SPACE}(?:\|\||[+,])${SPACE}(?:n?char|chr)\(`,
  String.raw`['")]${SPACE}(?:or|and)\s{1,8}(?<side>['"]?\w{1,16})['"]?${SPACE}=${SPACE}\k<side>(?!\w)`,
  // A JSON literal or path as an operand, which filters that parse SQL tend not to know.
  String.raw`[}\]]'${SPACE}(?:::${SPACE}jsonb?\b|@>|<@|->|#>|\?[|&]?${SPACE}(?:'|array)|[<>]${SPACE}'[{[$])|(?:@>|<@|->>?|#>>?)${SPACE}'(?:\$[.[]|\{)`,
  // The rest of a column list, and the rest of a bracketed condition.
  String.raw`^(?:\d{1,20}|\w{0,32}['"\x60])\s{1,8}as\s{1,8}['"\x60]?\w{1,64}['"\x60]?\s{1,8}from\s{1,8}\w`,
  String.raw`^\w{0,32}['"]?\){1,8}${SPACE}(?:r?like|regexp|and|or|xor|having|when)${SPACE}(?:\({1,8}[^)]{0,64}$|\d{1,20}${SPACE}(?:[=<>]|then\b))`,
]);

const OPEN_CALL = /(?<![\w.$-])(\w{2,32})\([^()]{0,24}$/;
const FAILING_CAST = /^\(?[\w.]{1,64}\)?::(?:int(?:eger)?|bigint|numeric|bool(?:ean)?)$/i;
const MAX_PROBE_LENGTH = 48;

const STATEMENT_START = /^\s*select\b/i;
const SQL_PUNCTUATION = /[*(=_@;]|\w\.\w|,.*\bfrom\b/;

/** A piece that only SQL has, wherever it stands: the query around the value may be of a shape that was not tried. */
export function findFragment(text: string): string | undefined {
  const found = FRAGMENT.exec(text) ?? CATALOGUE.exec(text);
  return found === null ? undefined : text.slice(found.index);
}

/** Whether the value is there to draw an error message: a call that is left open, or a column cast to a number. */
export function isErrorProbe(text: string): boolean {
  if (text.length > MAX_PROBE_LENGTH) return false;
  const name = OPEN_CALL.exec(text)?.[1]?.toLowerCase() ?? '';
  return (
    BUILDING_FUNCTIONS.has(name) || PROBING_FUNCTIONS.has(name) || SERVER_FUNCTIONS.has(name) || FAILING_CAST.test(text)
  );
}

/** Whether the value is a whole statement, and not an instruction such as `select one from each`. */
export function isStatement(text: string): boolean {
  if (isCommand(text.trimStart(), 0)) return true;
  if (!STATEMENT_START.test(text)) return false;
  const { signs, whole } = readSql(text, 0, 'operand');
  if (!whole) return false;
  if (signs.has('probing-call') || signs.has('building-call') || signs.has('case')) return true;
  return signs.has('from') && (SQL_PUNCTUATION.test(text.slice(0, 256)) || /^\W*SELECT\s/.test(text));
}
