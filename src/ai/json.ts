import { InputError, messageOf } from '../core/errors.ts';
import { isRecord } from '../core/input.ts';
import { printable } from '../text/printable.ts';

const DEEPEST = 64;

/** A value as a model would be sent it. */
export function toJson(value: unknown, field: string): unknown {
  try {
    return JSON.parse(JSON.stringify(value) ?? 'null');
  } catch (cause) {
    throw new InputError(field, `cannot be written as JSON: ${printable(messageOf(cause), 200)}`);
  }
}

export function mapStrings(json: unknown, change: (text: string) => string, { keys = true } = {}): unknown {
  const walk = (value: unknown, depth: number): unknown => {
    if (typeof value === 'string') return change(value);
    if (depth > DEEPEST)
      throw new InputError('content', `is nested deeper than the limit of ${DEEPEST}.`, undefined, 'limit_exceeded');
    if (Array.isArray(value)) return value.map((item) => walk(item, depth + 1));
    if (!isRecord(value)) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [keys ? change(key) : key, walk(item, depth + 1)]),
    );
  };
  return walk(json, 0);
}
