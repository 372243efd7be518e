import { compilePathPatterns, liesWithin } from '../../text/path-pattern.ts';

/** Tests a request target against a detector's `except`. */
export function exemption(patterns: readonly string[]): (url: string) => boolean {
  if (patterns.length === 0) return () => false;
  const matches = compilePathPatterns(patterns);
  return (url) => liesWithin(url, matches);
}
