import { compileGlob } from './glob.ts';
import { compileLiterals } from './literal-matcher.ts';
import { percentDecode } from './percent-decode.ts';
import { pathOf, writtenSegmentsOf } from './url-path.ts';
import { longestOf } from './words.ts';

export { pathOf };

export type PathMatcher = (path: string) => boolean;

/** Consecutive segments. A pattern is one run at the root, and one more after each `**`. */
type Run = readonly ((segment: string) => boolean)[];

/**
 * Matches a path from `pathOf` by whole segments, from the root, ignoring case. `*` is one segment or a part of one
 * (`*.php`), `**` is any depth, and a pattern also covers what lies beneath it, so `/` covers everything.
 */
export function compilePathPatterns(patterns: readonly string[]): PathMatcher {
  if (patterns.length === 0) return () => false;
  const folded = patterns.map((pattern) => percentDecode(pattern).toLowerCase());
  const findLiterals = compileLiterals([folded.map((pattern) => longestOf(pattern.split(/[*/]/)))]);
  const compiled = folded.map(runsOf);

  return (path) => {
    const lowered = path.toLowerCase();
    if (findLiterals(lowered) === 0) return false;
    const segments = lowered.split('/').filter(Boolean);
    return compiled.some((runs) => covers(runs, segments));
  };
}

/**
 * Tests a request target against an exemption. Routers differ on whether they resolve dot segments, so the path must
 * match both ways: neither `/open/../admin` nor `/admin/../open` lies within `/open`.
 */
export function liesWithin(url: string, matches: PathMatcher): boolean {
  if (!matches(pathOf(url))) return false;
  const written = writtenSegmentsOf(url);
  return !written.includes('..') || matches(written.join('/'));
}

function runsOf(pattern: string): Run[] {
  const runs: Run[number][][] = [[]];
  for (const segment of pattern.split('/')) {
    if (segment === '**') runs.push([]);
    else if (segment !== '') runs.at(-1)?.push(compileGlob(segment));
  }
  return runs;
}

// The earliest place for each run leaves the most room for the rest, so no other place needs trying.
function covers(runs: readonly Run[], segments: readonly string[]): boolean {
  let at = 0;
  for (const [index, run] of runs.entries()) {
    while (!fitsAt(run, segments, at)) {
      if (index === 0 || ++at > segments.length) return false;
    }
    at += run.length;
  }
  return true;
}

function fitsAt(run: Run, segments: readonly string[], at: number): boolean {
  return at + run.length <= segments.length && run.every((fits, offset) => fits(segments[at + offset] as string));
}
