import { words } from '../../../text/words.ts';

/** A group that matches any of the listed alternatives. */
export function anyOf(list: string): string {
  return `(?:${words(list).join('|')})`;
}

/** A template tag for a pattern that is put together from parts. It ignores case. */
export function pattern(source: TemplateStringsArray, ...parts: string[]): RegExp {
  return new RegExp(String.raw(source, ...parts), 'i');
}

/** One pattern that matches what any of these does. */
export function unionOf(patterns: readonly (RegExp | string)[], flags = 'i'): RegExp {
  return new RegExp(patterns.map((each) => (typeof each === 'string' ? each : each.source)).join('|'), flags);
}
