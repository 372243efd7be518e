const BACKSLASH = 0x5c;
const BACKSLASH_ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|(["\\bfnrtv]))/g;
const CONTROL_LETTERS: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const NOT_ALLOWED_IN_PATH = /[^!-~]|[?#]/g;
const ENCODED_BYTES = Array.from({ length: 256 }, (_, byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`);

export function characterOf(hex: string): string {
  return String.fromCharCode(Number.parseInt(hex, 16));
}

/** Undoes the escaping of nginx (`\x22`), Apache (`\"`) and nginx's `escape=json` (`\u0022`). */
export function unescapeBackslashes(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(BACKSLASH_ESCAPE, (_escape, byte?: string, unit?: string, letter: string = '') => {
    const hex = byte ?? unit;
    return hex ? characterOf(hex) : (CONTROL_LETTERS[letter] ?? letter);
  });
}

/** Whether an odd run of backslashes stands before this position. */
export function isEscaped(text: string, position: number): boolean {
  let start = position;
  while (start > 0 && text.charCodeAt(start - 1) === BACKSLASH) start--;
  return (position - start) % 2 === 1;
}

/** The position of the quote that ends a field, or -1. A quote inside a word is taken as one the server let through. */
export function closingQuote(line: string, from: number): number {
  let quote = line.indexOf('"', from);
  while (quote >= 0 && ((quote + 1 < line.length && line.charCodeAt(quote + 1) > 0x20) || isEscaped(line, quote))) {
    quote = line.indexOf('"', quote + 1);
  }
  return quote;
}

/** Encodes a path that the server logged decoded. `%` stays, since some servers log such a path as it came. */
export function encodePath(path: string): string {
  return path.replace(NOT_ALLOWED_IN_PATH, (character) => ENCODED_BYTES[character.charCodeAt(0)] ?? character);
}
