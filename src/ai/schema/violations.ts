import { printable } from '../../text/printable.ts';

export type Path = readonly (string | number)[];

/** What is wrong, by dotted path, such as `{ 'items.0.price': 'must be number' }`. The whole value is `$`. */
export type Violations = Record<string, string>;

export const MOST_VIOLATIONS = 50;

function cut(text: string, longest: number): string {
  const shown = printable(text.slice(0, longest + 1));
  return shown.length > longest ? `${shown.slice(0, longest - 1).toWellFormed()}…` : shown;
}

export function pathOf(path: Path): string {
  return path.length === 0 ? '$' : cut(path.map((key) => String(key).slice(0, 201)).join('.'), 200);
}

/** Keeps the first message for each of the first fifty paths. Both may hold a model's text, so they are made printable. */
export function violationsOf(found: Iterable<readonly [Path, string]>): Violations {
  const kept = new Map<string, string>();
  for (const [path, message] of found) {
    const key = pathOf(path);
    if (!kept.has(key)) kept.set(key, cut(message, 500));
    if (kept.size === MOST_VIOLATIONS) break;
  }
  return Object.fromEntries(kept);
}
