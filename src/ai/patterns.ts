import { createRequire } from 'node:module';
import type { RE2JS } from 're2js';
import { messageOf } from '../core/errors.ts';
import { printable } from '../text/printable.ts';

/** A user's pattern, on an engine that takes linear time. */
export interface Pattern {
  /** The first match at or after `from`, as UTF-16 offsets. */
  find(text: string, from?: number): { readonly start: number; readonly end: number } | undefined;
}

const LONGEST_PATTERN = 2000;
let engine: typeof RE2JS | undefined;

/** Gives the pattern, or a sentence about what is wrong with it. */
export function compilePattern(source: string, { ignoreCase = false } = {}): Pattern | string {
  if (source.length > LONGEST_PATTERN) return `It is longer than the limit of ${LONGEST_PATTERN} characters.`;
  // Most policies have no pattern, and they should not pay for loading the engine.
  engine ??= (createRequire(import.meta.url)('re2js') as typeof import('re2js')).RE2JS;
  try {
    const compiled = engine.compile(source, ignoreCase ? engine.CASE_INSENSITIVE : 0);
    return {
      find(text, from = 0) {
        const matcher = compiled.matcher(text);
        return matcher.find(from) ? { start: matcher.start(), end: matcher.end() } : undefined;
      },
    };
  } catch (error) {
    const problem = printable(messageOf(error).replace(/^error parsing regexp: /, ''), 200);
    return `It does not compile: ${problem}. Patterns run in linear time, so they have no look-around or back-references.`;
  }
}
