import * as z from 'zod/mini';
import { isRecord } from '../../core/input.ts';
import { suggestion } from '../../text/nearest.ts';
import { quoted } from '../../text/printable.ts';
import type { Mistake, Path } from './mistakes.ts';

const KINDS: Readonly<Record<string, string>> = {
  array: 'a list',
  boolean: 'true or false',
  int: 'a whole number',
  number: 'a number',
  object: 'a map of settings',
  record: 'a map',
  string: 'text',
};

function wording(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is required.';
  const given = quoted(issue.input);
  const unit =
    'origin' in issue && issue.origin === 'array' ? ' items' : issue.origin === 'string' ? ' characters' : '';
  // What YAML makes of a heading whose lines are all commented out.
  if (issue.input === null && issue.code === 'invalid_type' && issue.path?.length)
    return `is empty. Give it ${KINDS[issue.expected] ?? issue.expected}, or remove it.`;
  if (
    issue.code === 'invalid_value' &&
    issue.values.map(String).includes(String(issue.input)) &&
    typeof issue.input === 'string'
  )
    return `${given} is text. Write it without quotes.`;
  if (issue.code === 'invalid_type') return `expected ${KINDS[issue.expected] ?? issue.expected}, not ${given}.`;
  if (issue.code === 'invalid_value')
    return `${given} is not allowed. ${suggestion(issue.input, issue.values.map(String))}`;
  if (issue.code === 'too_small' && unit && issue.minimum === 1) return 'may not be empty.';
  if (issue.code === 'too_small')
    return unit ? `needs at least ${issue.minimum}${unit}.` : `must be at least ${issue.minimum}.`;
  if (issue.code === 'too_big')
    return unit ? `allows at most ${issue.maximum}${unit}.` : `must be at most ${issue.maximum}.`;
  return `${given} is not allowed here.`;
}

function mistakesOf(issue: z.core.$ZodIssue, parent: Path): Mistake[] {
  const path = [...parent, ...issue.path];
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({
      path: [...path, key],
      message: `is not a setting. ${suggestion(key, issue.message.split(' '))}`,
    }));
  }
  if (issue.code === 'invalid_key') return issue.issues.flatMap((inner) => mistakesOf(inner, path));
  if (issue.code !== 'invalid_union') return [{ path, message: issue.message }];
  // The form that was meant is the one whose type fits.
  const fitting = issue.errors.find(
    (issues) => !issues.some((inner) => inner.code === 'invalid_type' && inner.path.length === 0),
  );
  return (fitting ?? issue.errors[0] ?? []).flatMap((inner) => mistakesOf(inner, path));
}

/** Deeper than any setting. It also ends the walk through a document that holds itself. */
const DEEPEST = 8;

/** `Object` for plain data; otherwise `Map`, `Promise`, `URL` and the like. */
const classOf = (value: object): string =>
  Object.prototype.toString.call(value).slice(8, -1).replace('Module', 'Object');

/** Finds what the schema would pass over in silence: objects whose contents are not in their keys, and `__proto__`. */
function* unseenMistakes(value: unknown, path: Path, isHostValue: IsHostValue, seen: Set<object>): Generator<Mistake> {
  if (typeof value !== 'object' || value === null || seen.has(value) || path.length > DEEPEST || isHostValue(path))
    return;
  seen.add(value);
  if (isRecord(value) && classOf(value) !== 'Object') {
    const remedy = classOf(value) === 'Promise' ? ' Await it first.' : '';
    yield { path, message: `expected plain data, not an instance of ${classOf(value)}.${remedy}` };
    return;
  }
  for (const [key, item] of Object.entries(value)) {
    if (key === '__proto__') yield { path: [...path, key], message: 'cannot be used as a name.' };
    else yield* unseenMistakes(item, [...path, key], isHostValue, seen);
  }
}

/** As much of a path as leads through maps. It stops before a missing value, and at a list, whose indexes would shift. */
function writtenPart(document: unknown, path: Path): string[] {
  const keys: string[] = [];
  let holder = document;
  for (const key of path.map(String)) {
    if (!isRecord(holder) || !Object.hasOwn(holder, key)) break;
    keys.push(key);
    holder = holder[key];
  }
  return keys;
}

/** The document without the parts at fault. Only the maps on the way to them are copied. */
function without(document: unknown, mistakes: readonly Mistake[]): unknown {
  if (!isRecord(document)) return document;
  const root = { ...document };
  const copies = new Set<unknown>();
  for (const path of mistakes.map(({ path }) => writtenPart(document, path))) {
    let holder = root;
    for (const [index, key] of path.entries()) {
      const value = holder[key];
      if (index === path.length - 1) delete holder[key];
      if (index === path.length - 1 || !isRecord(value)) break;
      const copy = copies.has(value) ? value : { ...value };
      copies.add(copy);
      holder[key] = copy;
      holder = copy;
    }
  }
  return root;
}

/** Whether the value at a path is handed to the host's code as it is, whatever it holds. */
type IsHostValue = (path: Path) => boolean;

/**
 * Checks a document against its schema. Also gives what is left without the parts at fault,
 * so that the checks of meaning can run on it and all mistakes can be reported together.
 */
export function checkShape<Output>(
  schema: z.ZodMiniType<Output>,
  document: unknown,
  isHostValue: IsHostValue,
): { sound?: Output; mistakes: Mistake[] } {
  const unseen = [...unseenMistakes(document, [], isHostValue, new Set())];
  if (unseen[0]?.path.length === 0) return { mistakes: unseen };
  const placeOf = ({ path }: Mistake): string => path.join('\n');
  const reported = new Set(unseen.map(placeOf));
  let rest = document;
  let mistakes: Mistake[] | undefined;
  for (let round = 0; round < DEEPEST; round++) {
    const result = z.safeParse(schema, rest, { error: wording });
    if (result.success) return { sound: result.data, mistakes: mistakes ?? unseen };
    const found = result.error.issues.flatMap((issue) => mistakesOf(issue, []));
    mistakes ??= [...unseen, ...found.filter((mistake) => !reported.has(placeOf(mistake)))];
    rest = without(rest, found);
  }
  return { mistakes: mistakes ?? unseen };
}
