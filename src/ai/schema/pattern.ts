import { createContext, Script } from 'node:vm';
import { compilePattern } from '../patterns.ts';

export interface Tester {
  test(text: string): boolean;
  toString(): string;
}

/** A pattern that needs backtracking matches no text longer than this. */
const LONGEST_FOR_BACKTRACKING = 1000;
/** Milliseconds that all such patterns may take together before the event loop gets a turn. */
const BACKTRACKING_TIME = 250;
const SPACES = String.raw`\t-\r \x{a0}\x{1680}\x{2000}-\x{200a}\x{2028}\x{2029}\x{202f}\x{205f}\x{3000}\x{feff}`;

/** Spells out what the linear engine writes or reads otherwise than ECMAScript does. */
function translated(source: string): string {
  let inClass = false;
  return source.replace(/\\u([\da-f]{4})|\\u\{([\da-f]+)\}|\\.|[[\].]/gis, (token, unit?: string, point?: string) => {
    if (unit ?? point) return `\\x{${unit ?? point}}`;
    if (token === '\\s') return inClass ? SPACES : `[${SPACES}]`;
    if (token === '\\S' && !inClass) return `[^${SPACES}]`;
    if (token === '.' && !inClass) return String.raw`[^\n\r\x{2028}\x{2029}]`;
    if (token === '[' && inClass) return '\\[';
    if (token === '[' || token === ']') inClass = token === '[';
    return token;
  });
}

function native(source: string): RegExp {
  try {
    return new RegExp(source, 'u');
  } catch {
    return new RegExp(source);
  }
}

let sandbox: { readonly script: Script; readonly context: object } | undefined;
let deadline: number | undefined;

/** Only a script's timeout can stop a match that has begun. Out of time, nothing matches. */
function testInTime(pattern: RegExp, text: string): boolean {
  sandbox ??= { script: new Script('pattern.test(text)'), context: createContext() };
  if (deadline === undefined) {
    deadline = performance.now() + BACKTRACKING_TIME;
    queueMicrotask(() => {
      deadline = undefined;
    });
  }
  const timeout = Math.ceil(deadline - performance.now());
  try {
    return timeout > 0 && sandbox.script.runInContext(Object.assign(sandbox.context, { pattern, text }), { timeout });
  } catch {
    return false;
  }
}

/** A schema's `pattern`. It takes linear time, or a bounded time if it has look-around or back-references. */
export function testerOf(source: string): Tester {
  const backtracking = native(source);
  const linear = compilePattern(translated(source));
  return {
    test: (text) =>
      typeof linear === 'string'
        ? text.length <= LONGEST_FOR_BACKTRACKING && testInTime(backtracking, text)
        : linear.find(text) !== undefined,
    // Ajv tells patterns apart by this.
    toString: () => source,
  };
}
