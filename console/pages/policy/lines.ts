import { diffArrays } from 'diff';

/** The lines from `start` up to `end` give way to `lines`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly lines: readonly string[];
}

/** Past this many changed lines, finding the shortest diff would freeze the page. */
const MOST_COMPARED = 2000;

export const linesOf = (text: string): string[] => (text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/));

export function editsBetween(before: string, after: string): Edit[] {
  const [old, next] = [linesOf(before), linesOf(after)];
  const changes = diffArrays(old, next, { maxEditLength: MOST_COMPARED });
  if (!changes) return [{ start: 0, end: old.length, lines: next }];
  const edits: Edit[] = [];
  let at = 0;
  for (const { added, removed, value } of changes) {
    const end = added ? at : at + value.length;
    if (added || removed) {
      const begun = edits.at(-1)?.end === at ? edits.pop() : undefined;
      edits.push({ start: begun?.start ?? at, end, lines: [...(begun?.lines ?? []), ...(added ? value : [])] });
    }
    at = end;
  }
  return edits;
}

/** Both people's changes to `base`. Undefined if they touch the same place, which a person must settle. */
export function merged(base: string, mine: string, theirs: string): string | undefined {
  const both = [...editsBetween(base, mine), ...editsBetween(base, theirs)];
  const edits = [...new Map(both.map((edit) => [JSON.stringify(edit), edit])).values()].sort(
    (a, b) => a.start - b.start,
  );
  const old = linesOf(base);
  const parts: (readonly string[])[] = [];
  let at = 0;
  for (const { start, end, lines } of edits) {
    if (parts.length > 0 && start <= at) return undefined;
    parts.push(old.slice(at, start), lines);
    at = end;
  }
  return `${[...parts.flat(), ...old.slice(at)].join('\n')}\n`;
}
