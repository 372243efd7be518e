import type { Match } from '../../rule.ts';
import { type Reading, readSql, type Sign } from './reading.ts';
import { type Quote, stringEnd } from './tokens.ts';

type Severity = Match['severity'] | undefined;

const QUOTES: readonly Quote[] = ["'", '"', '`'];
// What an attacker leaves of the honest value: a name, a number, an address or a path.
const PLAIN_VALUE = /^[\p{L}\d_@.%+/\\:\ufffd-]*$/u;
const LEADING_NUMBER = /^\s*[+-]?(?:0x[\da-f]+|\d[\d.]*(?:e\d+)?)/i;
const LEADING_NAME = /^[\w.-]*/;
const BARE_COMMENT = /^(?:(?:--|#|\/\*)[\s+-]*|-- \w{1,8}|\0)$/;
// `credit union select checking` is well-formed SQL.
const ONLY_WORDS = /^(?!.*\b(?:null|from)\b)[a-z ]*$/i;
const STARTS_WITH_OPERATOR = /^\s*(?:[);,]|(?:or|and|xor|union|having)\b)/i;
const STATEMENT_END = /^[\s)]*(?:\/\*[^*]*\*\/\s*)?;\s*$/;
const SENTENCE_IN_COMMENT = /\p{L} \p{L}+ \p{L}/u;

/** Reads the value as the inside of each kind of string, and as a number or name, and sees whether it gets out. */
export function findBreakOut(text: string): Match | undefined {
  let found: Match | undefined;
  for (const quote of QUOTES) {
    for (const start of exitsOf(text, quote)) {
      const value = text.slice(0, start - 1);
      const endsStatement =
        quote !== '`' && text.length - start < 64 && STATEMENT_END.test(text.slice(start)) && PLAIN_VALUE.test(value);
      const severity = endsStatement ? 'soft' : gradeQuoted(value, quote, readSql(text, start, 'operator'));
      if (severity === 'hard') return { severity, excerpt: text.slice(start - 1) };
      if (severity) found ??= { severity, excerpt: text.slice(start - 1) };
    }
  }
  const unquoted = findUnquoted(text);
  return unquoted?.severity === 'hard' ? unquoted : (found ?? unquoted);
}

/** Where the string ends as the value stands, if the application escapes badly, and if a backslash hides a quote. */
function exitsOf(text: string, quote: Quote): number[] {
  const first = text.indexOf(quote) + 1;
  if (first === 0) return [];
  const exits = [first, stringEnd(text, text[first - 2] === '\\' ? first : 0, quote)];
  return exits[1] === -1 || exits[1] === first ? [first] : exits;
}

function gradeQuoted(value: string, quote: Quote, reading: Reading): Severity {
  const { signs, last, whole } = reading;
  const isPlain = PLAIN_VALUE.test(value);
  // The application's closing quote must be commented out or used up. If the value does neither, its quotes are a pair.
  const isCommented = last.kind === 'comment';
  const isRejoined = last.kind === 'open' && last.text[0] === quote;
  const isPaired = !isCommented && !isRejoined && !signs.has('command') && last.kind !== 'end';

  if (isDecisive(reading)) {
    if (isPaired && !isPlain) return undefined;
    return isPlain && endsCleanly(reading) ? 'hard' : 'soft';
  }
  if (!whole || isPaired) return undefined;
  if (signs.has('condition') || signs.has('case') || signs.has('building-call')) {
    return isPlain || isCommented || signs.has('logic') ? 'soft' : undefined;
  }
  if (!isPlain) return undefined;
  if (signs.has('ordering')) return isCommented && endsCleanly(reading) ? 'hard' : 'soft';
  if (isCommented) return BARE_COMMENT.test(last.text) ? 'soft' : undefined;
  return isTerseBypass(value, reading) ? 'soft' : undefined;
}

/** `' or '1`, `'='` and `' or true`, but not `5' or 6'`, nor the stray symbols of a generated password. */
function isTerseBypass(value: string, { signs, last }: Reading): boolean {
  if (last.kind === 'end') return signs.has('logic') && value.length === 0;
  if (signs.has('logic')) return /^.\w{0,5}$/.test(last.text);
  return last.text.length === 1 && last.start <= value.length + 4 && (signs.has('comparison') || value === '');
}

function findUnquoted(text: string): Match | undefined {
  const number = LEADING_NUMBER.exec(text)?.[0];
  const reading = number === undefined ? readAfterName(text) : readSql(text, number.length, 'operator');
  const severity = gradeUnquoted(text, number !== undefined, reading);
  return severity && { severity, excerpt: text };
}

function readAfterName(text: string): Reading {
  if (STARTS_WITH_OPERATOR.test(text)) return readSql(text, 0, 'operator');
  const name = LEADING_NAME.exec(text)?.[0] ?? '';
  const isExpression = name === '' || text[name.length] === '(' || name.toLowerCase() === 'case';
  return isExpression ? readSql(text, 0, 'operand') : readSql(text, name.length, 'operator');
}

// Without a quote to break there is less to go by: sums, filter languages and code all read as SQL for a while.
function gradeUnquoted(text: string, isNumber: boolean, reading: Reading): Severity {
  const { signs, last, whole } = reading;
  if (isDecisive(reading, false)) {
    if ((signs.size === 1 && signs.has('probing-call') && !whole) || ONLY_WORDS.test(text.slice(0, 128)))
      return undefined;
    // `done or sleep(1)` is a line of Python, and `(select …)` a piece of somebody's query.
    const isAttached = isNumber || signs.has('union') || (signs.has('subquery') && signs.has('probing-call'));
    return isAttached && endsCleanly(reading) && !/^\W*select\s/i.test(text) ? 'hard' : 'soft';
  }
  if (!whole) return undefined;

  const [first] = signs;
  if (signs.has('tautology') && first === 'logic')
    return isNumber && !/ = /.test(text) && endsCleanly(reading) ? 'hard' : 'soft';
  if (signs.has('case') && signs.has('comparison')) return 'soft';
  if (signs.has('json') && /['"]/.test(text) && (signs.has('logic') || text.includes('::json'))) return 'soft';
  if (!isNumber) return undefined;
  if (signs.has('ordering')) return last.kind === 'comment' || /\d\s*$/.test(text) ? 'soft' : undefined;
  if (first !== 'logic') return undefined;
  const asks = signs.has('building-call') || (signs.has('condition') && /[=<>]/.test(text));
  return asks || BARE_COMMENT.test(last.text) || /\s(?:true|false)$/i.test(text) ? 'soft' : undefined;
}

function isDecisive({ signs, whole }: Reading, isQuoted = true): boolean {
  const has = (sign: Sign) => signs.has(sign);
  if (has('command') || has('export') || has('probing-call') || (isQuoted && has('tautology'))) return true;
  // `the union select committee` and `; select one from the list` are English.
  if (has('union') && has('select')) return whole || has('from') || has('building-call');
  return (has('subquery') || has('stacked')) && whole && (isQuoted || has('from') || signs.size > 2);
}

function endsCleanly({ last, whole }: Reading): boolean {
  return whole && !(last.kind !== 'word' && SENTENCE_IN_COMMENT.test(last.text));
}
