import { COMMAND_WORDS, isCommand } from './statements.ts';
import { type Token, Tokens } from './tokens.ts';
import {
  ARITHMETIC_WORDS,
  BUILDING_FUNCTIONS,
  COMPARISON_WORDS,
  CONSTANT_WORDS,
  JOINING_WORDS,
  LEADING_WORDS,
  LOGIC_WORDS,
  PROBING_FUNCTIONS,
  PROBING_PACKAGE,
  SERVER_FUNCTIONS,
  TRAILING_WORDS,
} from './vocabulary.ts';

export type Sign =
  /** `or`, `and`, `having`, `where` and the like. */
  | 'logic'
  | 'comparison'
  /** A comparison after logic. */
  | 'condition'
  /** A condition with a constant, or the same name, on both sides. */
  | 'tautology'
  | 'select'
  | 'from'
  | 'union'
  | 'subquery'
  /** A query after a semicolon. */
  | 'stacked'
  /** A statement other than a query. */
  | 'command'
  /** `order by`, `group by`. */
  | 'ordering'
  /** `into outfile`, `procedure analyse`. */
  | 'export'
  | 'case'
  | 'json'
  | 'probing-call'
  | 'building-call';

/** What a database makes of a text, for as long as it is well-formed. */
export interface Reading {
  readonly signs: ReadonlySet<Sign>;
  /** The token at which the reading stopped. */
  readonly last: Token;
  /** Whether that is the end of the text, and nothing more is due there. */
  readonly whole: boolean;
}

type Due = 'operand' | 'operator' | 'nothing' | 'error';

const COMPARISONS = new Set('= == <> != < > <= >= <=> !< !> ^= ~ ~* !~ !~*'.split(' '));
const JSON_OPERATORS = new Set('-> ->> #> #>> @> <@ ? ?| ?& @@ @?'.split(' '));
const ARITHMETIC = new Set('+ - * / % ^ | & << >> :: := , .'.split(' '));
const UNARY = new Set('+ - ! ~ @'.split(' '));
const SET_OPERATORS = new Set(['union', 'intersect', 'except', 'minus']);

/** Reads on from a position at which the application's query has just had an operand, or is about to have one. */
export function readSql(text: string, start: number, due: 'operand' | 'operator'): Reading {
  return new Reader(text, start).read(due);
}

/**
 * Checks only that operands and operators alternate. Brackets need not balance, since the application supplies some,
 * and language fails the check at its second word.
 */
class Reader {
  readonly #text: string;
  readonly #tokens: Tokens;
  readonly #signs = new Set<Sign>();
  #previous = '';
  #operand: Token | undefined;
  /** The left side of the condition being read. */
  #compared: Token | undefined;
  /** Whether the condition being read calls a function, so that its last operand is only an argument. */
  #hasCall = false;
  #mayTakeAlias = false;

  constructor(text: string, start: number) {
    this.#text = text;
    this.#tokens = new Tokens(text, start);
  }

  read(first: Due): Reading {
    for (let due = first; ; ) {
      const last = this.#tokens.take();
      if (last.kind === 'end' || last.kind === 'comment') {
        return { signs: this.#signs, last, whole: due === 'operator' || this.#previous === ';' };
      }
      due = due === 'operand' ? this.#readOperand(last) : this.#readOperator(last);
      if (due === 'error' || due === 'nothing') return { signs: this.#signs, last, whole: due === 'nothing' };
      if (last.kind === 'open') return { signs: this.#signs, last, whole: true };
      this.#previous = last.text;
    }
  }

  #readOperand(token: Token): Due {
    const { kind, text } = token;
    if (this.#previous === ';' || this.#previous === '') {
      if (this.#startsCommand(token)) return 'nothing';
      if (this.#previous === ';' && text !== 'select' && text !== '(') return 'error';
    }
    if (kind === 'symbol') {
      if (text === '(' || UNARY.has(text)) return 'operand';
      const isStar = text === '*' && ['select', '(', ',', '.', 'distinct'].includes(this.#previous);
      return isStar || (text === ')' && this.#previous === '(') ? 'operator' : 'error';
    }
    if (kind === 'word') {
      if (text === 'select') return this.#readSelect();
      if (text === 'when') this.#signs.add('case');
      if (LEADING_WORDS.has(text)) return 'operand';
      if (LOGIC_WORDS.has(text)) return 'error';
      if (this.#tokens.next.text === '(') return this.#readCall(token);
    }
    if (this.#compared !== undefined && isForegone(this.#compared, token)) this.#signs.add('tautology');
    this.#compared = undefined;
    this.#operand = token;
    this.#mayTakeAlias = this.#signs.has('from');
    return 'operator';
  }

  #readSelect(): Due {
    if (this.#previous === '(') this.#signs.add('subquery');
    else if (this.#previous === ';') this.#signs.add('stacked');
    else if (this.#previous !== '' && !SET_OPERATORS.has(this.#previous)) return 'error';
    if (this.#tokens.skip('top')) this.#tokens.take();
    this.#signs.add('select');
    return 'operand';
  }

  #readCall({ text, end }: Token): Due {
    const { start } = this.#tokens.next;
    const name = text.replace('pg_catalog.', '');
    // A word, a space and a bracket is also how an aside begins: `and sleep (eight hours)`, `or version (2)`.
    const isAside = start === end + 1 && this.#text[end] === ' ' && !name.includes('_');
    const asksServer = SERVER_FUNCTIONS.has(name) && this.#text[start + 1] === ')';
    const probes = asksServer || PROBING_FUNCTIONS.has(name) || PROBING_PACKAGE.test(name);
    this.#hasCall = true;
    if (!isAside && probes) this.#signs.add('probing-call');
    else if (!isAside && BUILDING_FUNCTIONS.has(name)) this.#signs.add('building-call');
    this.#compared = undefined;
    return 'operand';
  }

  #readOperator(token: Token): Due {
    const { kind, text } = token;
    const mayTakeAlias = this.#mayTakeAlias;
    this.#mayTakeAlias = false;

    if (text === ')') {
      this.#mayTakeAlias = this.#signs.has('select');
      return 'operator';
    }
    if (text === ';' || ARITHMETIC.has(text) || ARITHMETIC_WORDS.has(text)) return 'operand';
    if (text === '||' || text === '&&' || LOGIC_WORDS.has(text)) return this.#note('logic');
    if (COMPARISONS.has(text) || COMPARISON_WORDS.has(text)) return this.#readComparison();
    if (JSON_OPERATORS.has(text)) {
      if (this.#operand?.kind === 'string' || text.length > 1) this.#signs.add('json');
      return this.#readComparison();
    }
    if (kind !== 'word') return 'error';
    return this.#readClause(token) ?? (mayTakeAlias ? 'operator' : 'error');
  }

  #readComparison(): Due {
    if (this.#tokens.skip('boolean')) return this.#tokens.skip('mode') ? 'operator' : 'error';
    if (this.#signs.has('logic')) {
      this.#signs.add('condition');
      this.#compared = this.#hasCall ? undefined : this.#operand;
    }
    return this.#note('comparison');
  }

  #readClause(token: Token): Due | undefined {
    const { text } = token;
    const tokens = this.#tokens;
    if (SET_OPERATORS.has(text)) {
      if (!tokens.skip('all')) tokens.skip('distinct');
      return tokens.next.text === 'select' || tokens.next.text === '(' ? this.#note('union') : 'error';
    }
    if (text === 'order' || text === 'group') return tokens.skip('by') ? this.#note('ordering') : 'error';
    if (text === 'into') return tokens.skip('outfile') || tokens.skip('dumpfile') ? this.#note('export') : 'operand';
    if (text === 'procedure') return tokens.next.text === 'analyse' ? this.#note('export') : 'error';
    if (text === 'when') return this.#note('case');
    if (text === 'not') return COMPARISON_WORDS.has(tokens.next.text) ? 'operator' : 'error';
    if (text === 'where' || text === 'having') return this.#note('logic');
    if (text === 'from' && this.#signs.has('select')) return this.#note('from');
    // SQL Server needs no semicolon between statements.
    if (this.#startsCommand(token)) return 'nothing';
    if (JOINING_WORDS.has(text)) return 'operand';
    return TRAILING_WORDS.has(text) ? 'operator' : undefined;
  }

  #startsCommand({ text, start }: Token): boolean {
    if (!COMMAND_WORDS.has(text) || !isCommand(this.#text, start)) return false;
    this.#signs.add('command');
    return true;
  }

  #note(sign: Sign): Due {
    if (sign === 'logic') this.#hasCall = false;
    this.#signs.add(sign);
    return 'operand';
  }
}

function isForegone(left: Token, right: Token): boolean {
  return left.text === right.text || (isConstant(left) && isConstant(right));
}

function isConstant({ kind, text }: Token): boolean {
  return kind === 'number' || kind === 'string' || kind === 'open' || CONSTANT_WORDS.has(text);
}
