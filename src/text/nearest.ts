import { quoted } from './printable.ts';

const LONGEST_NAME = 64;
const MOST_NAMES_LISTED = 12;

/** Edits needed to turn one word into the other; swapping two neighbours counts as one. */
export function editDistance(from: string, to: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const swapped = from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      current[column] = Math.min(
        (previous[column] ?? 0) + 1,
        (current[column - 1] ?? 0) + 1,
        (previous[column - 1] ?? 0) + (from[row - 1] === to[column - 1] ? 0 : 1),
        swapped ? (twoBack[column - 2] ?? 0) + 1 : Number.POSITIVE_INFINITY,
      );
    }
    [twoBack, previous] = [previous, current];
  }
  return previous[to.length] ?? 0;
}

/** The name that was most likely meant, if any is close. */
export function nearest(given: string, names: Iterable<string>): string | undefined {
  const typed = given.slice(0, LONGEST_NAME).toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.floor(typed.length / 2)) + 1;
  for (const name of names) {
    const distance = editDistance(typed, name.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [name, distance];
  }
  return best;
}

/** A sentence that leads from a wrong name to a valid one. */
export function suggestion(given: unknown, names: Iterable<string>): string {
  const valid = [...names];
  const meant = typeof given === 'string' ? nearest(given, valid) : undefined;
  if (meant !== undefined) return `Did you mean ${quoted(meant)}?`;
  if (valid.length === 0) return 'None is defined.';
  return `Use one of: ${valid.slice(0, MOST_NAMES_LISTED).join(', ')}${valid.length > MOST_NAMES_LISTED ? ', …' : '.'}`;
}
