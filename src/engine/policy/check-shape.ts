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
  if (issue.code === 'invalid_type') return `expected ${KINDS[issue.expected] ?? issue.expected}, not ${given}.`;
  if (issue.code === 'invalid_value')
    return `${given} is not allowed. ${suggestion(issue.input, issue.values.map(String))}`;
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

/** Removes the value at a path, or its parent if the value is what is missing. Lists go whole, since indexes would shift. */
function cutOut(document: unknown, path: Path): void {
  let holder = document;
  let last: [Record<string, unknown>, string] | undefined;
  for (const key of path.map(String)) {
    if (!isRecord(holder) || !Object.hasOwn(holder, key)) break;
    last = [holder, key];
    holder = holder[key];
  }
  if (last) delete last[0][last[1]];
}

function copyOfMaps(value: unknown, depth = 0): unknown {
  if (!isRecord(value) || depth > 8) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOfMaps(item, depth + 1)]));
}

/**
 * Checks a document against its schema. Also gives what is left without the parts at fault,
 * so that the checks of meaning can run on it and all mistakes can be reported together.
 */
export function checkShape<Output>(
  schema: z.ZodMiniType<Output>,
  document: unknown,
): { sound?: Output; mistakes: Mistake[] } {
  const rest = copyOfMaps(document);
  let mistakes: Mistake[] | undefined;
  for (let round = 0; round < 8; round++) {
    const result = z.safeParse(schema, rest, { error: wording });
    if (result.success) return { sound: result.data, mistakes: mistakes ?? [] };
    const found = result.error.issues.flatMap((issue) => mistakesOf(issue, []));
    mistakes ??= found;
    for (const { path } of found) cutOut(rest, path);
  }
  return { mistakes: mistakes ?? [] };
}
