import { readSql } from './reading.ts';
import { isCommand } from './statements.ts';
import { CATALOGUE_NAMES, PROBING_FUNCTIONS } from './vocabulary.ts';

const CATALOGUE = new RegExp(
  String.raw`(?<!\w)(?:${CATALOGUE_NAMES.map((name) => name.replace(/[.$]/g, '\\$&') + (/[a-z]$/.test(name) ? '\\b' : '')).join('|')})`,
  'i',
);
// The short names, such as `sleep` and `user`, belong to every language.
const OWN_FUNCTIONS = [...PROBING_FUNCTIONS].filter((name) => name.includes('_') || name.length > 8);
const GAP = String.raw`(?:[\s(]|/\*[^*]{0,32}\*/){1,16}`;

const FRAGMENT = new RegExp(
  [
    String.raw`(?<![\w.])(?:${OWN_FUNCTIONS.join('|')}|(?:dbms|utl)_\w{1,20}\.\w{1,32})\(`,
    String.raw`(?<![\w.])sleep\(\s{0,8}\d{1,2}\s{0,8}\)\s{0,8}(?:--|#|/\*)`,
    String.raw`(?<![a-z])union${GAP}(?:(?:all|distinct)${GAP})?select\b\s{0,8}(?:[\d*@'"(]|null\b|\w{1,64}\s{0,8}[,(]|\w{1,64} from\b)`,
    String.raw`\bwaitfor${GAP}(?:delay|time)\s{0,8}['"]`,
    String.raw`\binto${GAP}(?:out|dump)file\s{0,8}['"]`,
    String.raw`\bprocedure${GAP}analyse\s{0,8}\(`,
    String.raw`/\*M?!(?:\d{5}|\s{0,8}(?:select|union|or|and|from|where)\b)`,
    String.raw`\b(?:n?char|chr)\(\d{1,3}\)\s{0,8}(?:\|\||[+,])\s{0,8}(?:n?char|chr)\(`,
    String.raw`['")]\s{0,8}(?:or|and)\s{1,8}(?<side>['"]?\w{1,16})['"]?\s{0,8}=\s{0,8}\k<side>(?!\w)`,
  ].join('|'),
  'i',
);

const STATEMENT_START = /^\s*select\b/i;
const SQL_PUNCTUATION = /[*(=_@;]|\w\.\w|,.*\bfrom\b/;

/** A piece that only SQL has, wherever it stands: the query around the value may be of a shape that was not tried. */
export function findFragment(text: string): string | undefined {
  const found = FRAGMENT.exec(text) ?? CATALOGUE.exec(text);
  return found === null ? undefined : text.slice(found.index);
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
