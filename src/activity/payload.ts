import { parseSubject } from '../core/subject.ts';

/** The value at a dotted path. Only own properties count, so no path reaches a prototype. Null is missing. */
export function valueAt(holder: unknown, path: string): unknown {
  let value = holder;
  for (const key of path.split('.')) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return value ?? undefined;
}

export function firstAt(holder: unknown, paths: readonly string[]): unknown {
  for (const path of paths) {
    const value = valueAt(holder, path);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** An id as text, from the id itself or from an object that has one. */
export function idOf(value: unknown): string | undefined {
  const id = typeof value === 'object' ? valueAt(value, 'id') : value;
  if (Number.isSafeInteger(id) || typeof id === 'bigint') return String(id);
  return typeof id === 'string' && id.trim() !== '' ? id : undefined;
}

/** The object that a path to a user leads to, also when the path ends in its `id`. */
export const recordAt = (payload: unknown, path: string): unknown =>
  path === 'id' ? payload : valueAt(payload, path.replace(/\.id$/, ''));

/** The payload never chooses the type, so an id cannot name an address or another kind of subject. */
export function subjectOf(value: unknown, type: string): string | undefined {
  const id = idOf(value);
  if (id === undefined) return undefined;
  try {
    return parseSubject(id.startsWith(`${type}:`) ? id : `${type}:${id}`);
  } catch {
    return undefined;
  }
}

/** A number, also from the text that a spreadsheet or a database driver makes of one. */
export function numberOf(value: unknown): number | undefined {
  const isDigits = typeof value === 'bigint' || (typeof value === 'string' && /^-?\d+(?:\.\d+)?$/.test(value));
  const number = isDigits ? Number(value) : value;
  return typeof number === 'number' && !Number.isNaN(number) ? number : undefined;
}

/** Milliseconds since the epoch, from those, a `Date` or an ISO date. One with no zone is in UTC. */
export function timeOf(value: unknown): number | undefined {
  if (typeof value === 'string' && /^\d{4}-\d\d-\d\d/.test(value)) {
    const time = Date.parse(/[T ][\d:.]+$/.test(value) ? `${value.replace(' ', 'T')}Z` : value);
    return Number.isNaN(time) ? undefined : time;
  }
  const time = numberOf(value instanceof Date ? value.getTime() : value);
  return time !== undefined && Math.abs(time) <= 8.64e15 ? Math.round(time) : undefined;
}
