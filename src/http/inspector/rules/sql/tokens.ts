export type Quote = "'" | '"' | '`';

export interface Token {
  /**
   * `open` is a string that the value does not close, and `comment` one that runs to the value's end: both swallow
   * what the application puts after the value. Other comments are white space.
   */
  readonly kind: 'number' | 'string' | 'open' | 'word' | 'variable' | 'symbol' | 'comment' | 'end';
  /** Words are in lower case. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

// MySQL ends a number at the first letter that cannot continue it, as in `1union`, and reads `1.e(` as `(`.
const NUMBER = /0x[\da-f]+|0b[01]+|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|\\N/iy;
const EMPTY_EXPONENT = /\d{1,20}\.\d{0,20}e(?=[(),.])/iy;
const WORD = /[a-z_\u00c0-\u1fff\u3040-\ud7ff][\w$\u00c0-\u1fff\u3040-\ud7ff]*(?:\.{1,2}[a-z_][\w$]*)*/iy;
const VARIABLE = /@@?[\w.$]+/y;
const STRING_PREFIX = /(?:[nxbe]|u&|_(?:utf8\w{0,3}|latin1|binary))(?=')/iy;
const SYMBOL = /<=>|->>|#>>|!~\*?|~\*|<>|[<>!=^:]=|![<>]|<<|>>|\|\||&&|::|->|#>|@>|<@|\?[|&]|@[@?]|./sy;
const VERSIONED_COMMENT = /\/\*M?!\d{0,6}/y;
const LINE_END = /[\r\n]/g;

/** Reads SQL as the major engines do, taking the most lenient where they differ. */
export class Tokens {
  /** The token that `take` gives next. */
  next: Token;
  readonly #text: string;
  #inVersionedComment = false;

  constructor(text: string, start: number) {
    this.#text = text;
    this.next = this.#read(start);
  }

  take(): Token {
    const token = this.next;
    this.next = this.#read(token.end);
    return token;
  }

  /** Takes the next token if it is this word or symbol. */
  skip(text: string): boolean {
    if (this.next.text !== text) return false;
    this.take();
    return true;
  }

  #read(from: number): Token {
    const text = this.#text;
    let start = from;
    for (let after = this.#blankEnd(start); after !== start; after = this.#blankEnd(start)) {
      if (after === -1) return this.#token('comment', start, text.length);
      start = after;
    }
    if (start >= text.length) return this.#token('end', start, start);

    const quoteAt = this.#endOf(STRING_PREFIX, start) || start;
    const quote = text.startsWith('$$', start) ? '$$' : text.charAt(quoteAt);
    if (quote === "'" || quote === '"' || quote === '`' || quote === '$$') {
      const end = stringEnd(text, quoteAt + quote.length, quote);
      return end === -1 ? this.#token('open', quoteAt, text.length) : this.#token('string', quoteAt, end);
    }
    return (
      this.#match('number', NUMBER, start) ??
      this.#match('word', WORD, start) ??
      this.#match('variable', VARIABLE, start) ??
      this.#token('symbol', start, this.#endOf(SYMBOL, start))
    );
  }

  /** Where the white space or comment at a position ends, or -1 if it never does. */
  #blankEnd(at: number): number {
    const text = this.#text;
    const char = text.charAt(at);
    if (char === '') return at;
    if (char === '\0') return at === text.length - 1 ? -1 : at + 1;
    if (char <= ' ' || char === '\xa0' || char === '\ufffd') return at + 1;

    if (text.startsWith('--', at) || (char === '#' && text[at + 1] !== '>')) {
      return this.#endOf(LINE_END, at) || -1;
    }
    if (text.startsWith('/*', at)) {
      const codeStart = this.#endOf(VERSIONED_COMMENT, at);
      this.#inVersionedComment ||= codeStart !== 0;
      if (codeStart !== 0) return codeStart;
      const close = text.indexOf('*/', at + 2);
      return close === -1 ? -1 : close + 2;
    }
    if (this.#inVersionedComment && text.startsWith('*/', at)) {
      this.#inVersionedComment = false;
      return at + 2;
    }
    return this.#endOf(EMPTY_EXPONENT, at) || at;
  }

  #match(kind: Token['kind'], pattern: RegExp, start: number): Token | undefined {
    const end = this.#endOf(pattern, start);
    return end === 0 ? undefined : this.#token(kind, start, end);
  }

  #endOf(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.#text) ? pattern.lastIndex : 0;
  }

  #token(kind: Token['kind'], start: number, end: number): Token {
    const text = this.#text.slice(start, end);
    return { kind, text: kind === 'word' ? text.toLowerCase() : text, start, end };
  }
}

/** The position after the quote that closes a string, or -1. A doubled quote stays inside it. */
export function stringEnd(text: string, from: number, quote: string): number {
  for (let at = text.indexOf(quote, from); at !== -1; at = text.indexOf(quote, at + 2)) {
    if (text[at + 1] !== quote) return at + quote.length;
  }
  return -1;
}
