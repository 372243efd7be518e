import { InputError, messageOf } from '../core/errors.ts';
import { isRecord } from '../core/input.ts';
import { printable } from '../text/printable.ts';
import { DEEPEST } from './schema/plain.ts';

/** A value as a model would be sent it. */
export function toJson(value: unknown, field: string): unknown {
  try {
    return JSON.parse(JSON.stringify(value) ?? 'null');
  } catch (cause) {
    throw new InputError(field, `cannot be written as JSON: ${printable(messageOf(cause), 200)}`);
  }
}

/** Two keys can be changed into the same one, and neither value may be lost. */
function keptApart(): (key: string) => string {
  const uses = new Map<string, number>();
  return (key) => {
    let free = key;
    while (uses.has(free)) {
      const use = (uses.get(key) ?? 1) + 1;
      uses.set(key, use);
      free = `${key} ${use}`;
    }
    uses.set(free, 1);
    return free;
  };
}

/** `change` is also given the name of the field in which a value stands. */
export function mapStrings(
  json: unknown,
  change: (text: string, field?: string) => string,
  { keys = true } = {},
): unknown {
  const walk = (value: unknown, depth: number, field?: string): unknown => {
    if (typeof value === 'string') return change(value, field);
    if (depth > DEEPEST)
      throw new InputError('content', `is nested deeper than the limit of ${DEEPEST}.`, undefined, 'limit_exceeded');
    if (Array.isArray(value)) return value.map((item) => walk(item, depth + 1, field));
    if (!isRecord(value)) return value;
    const apart = keptApart();
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [keys ? apart(change(key)) : key, walk(item, depth + 1, key)]),
    );
  };
  return walk(json, 0);
}
