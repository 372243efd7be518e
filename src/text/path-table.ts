import { compileGlob, longestLiteralOf } from './glob.ts';
import { words } from './words.ts';

export interface PathHit<Label> {
  readonly label: Label;
  /** The segments that the entry matched: from `start` up to, but without, `end`. */
  readonly start: number;
  readonly end: number;
}

export interface PathTable<Label> {
  /** Segments with a hit, once joined by slashes, contain one of these. */
  readonly literals: readonly string[];
  /** All hits in a path given as lower-case segments, leftmost first. */
  find(segments: readonly string[]): PathHit<Label>[];
}

interface Entry<Label> {
  readonly label: Label;
  readonly atRoot: boolean;
  readonly atEnd: boolean;
  readonly parts: readonly ((segment: string) => boolean)[];
}

/**
 * Compiles labelled lists of well-known paths, separated by white space and in lower case. An entry matches whole
 * segments at any depth, and what lies beneath them. A leading `/` ties it to the root, a trailing `$` to the end of
 * the path, and `*` stands for any part of one segment.
 */
export function compilePathTable<Label>(lists: Iterable<readonly [Label, string]>): PathTable<Label> {
  const literals = new Set<string>();
  const byFirstName = new Map<string, Entry<Label>[]>();
  const startingWithGlob: Entry<Label>[] = [];

  for (const [label, list] of lists) {
    for (const written of words(list)) {
      const path = written.replace(/^\/|\$$/g, '');
      const names = path.split('/');
      const first = names[0] as string;
      const entry = {
        label,
        atRoot: written.startsWith('/'),
        atEnd: written.endsWith('$'),
        parts: names.map(compileGlob),
      };
      literals.add(longestLiteralOf(path));
      if (first.includes('*')) startingWithGlob.push(entry);
      else byFirstName.set(first, [...(byFirstName.get(first) ?? []), entry]);
    }
  }

  return {
    literals: [...literals],
    find(segments) {
      const hits: PathHit<Label>[] = [];
      segments.forEach((segment, start) => {
        for (const entries of [byFirstName.get(segment) ?? [], startingWithGlob]) {
          for (const entry of entries) {
            if (fitsAt(entry, segments, start))
              hits.push({ label: entry.label, start, end: start + entry.parts.length });
          }
        }
      });
      return hits;
    },
  };
}

function fitsAt({ atRoot, atEnd, parts }: Entry<unknown>, segments: readonly string[], start: number): boolean {
  const spare = segments.length - start - parts.length;
  if (spare < 0 || (atEnd && spare > 0) || (atRoot && start > 0)) return false;
  return parts.every((fits, offset) => fits(segments[start + offset] as string));
}
