import { InputError, WardlineError } from '../core/errors.ts';
import { parseCount, parseReason } from '../core/input.ts';
import { quoted } from '../text/printable.ts';
import { isId } from './ids.ts';

const LONGEST_TEXT = 2000;
const LARGEST_PAGE = 10_000;

export function optional<Value>(
  value: unknown,
  field: string,
  parse: (value: unknown, field: string) => Value,
): Value | undefined {
  return value === undefined ? undefined : parse(value, field);
}

/** What a person wrote; null if nothing. */
export function parseText(value: unknown, field: string): string | null {
  if (typeof value === 'string' && value.length > LONGEST_TEXT) {
    throw new InputError(field, `is longer than the limit of ${LONGEST_TEXT} characters.`, undefined, 'limit_exceeded');
  }
  return parseReason(value, field)?.trim() || null;
}

export function requireText(value: unknown, field: string): string {
  const text = parseText(value, field);
  if (text === null) throw new InputError(field, 'is required.');
  return text;
}

export function parseId(value: unknown, field: string): string {
  if (typeof value === 'string' && isId(value)) return value;
  throw new InputError(field, `${quoted(value)} is not an id.`);
}

export const parseLimit = (value: unknown): number => parseCount(value ?? 100, 'limit', LARGEST_PAGE);

export const notFound = (what: string, id: string, field = 'id'): WardlineError =>
  new WardlineError('not_found', `There is no ${what} with the id ${id}.`, { field });

/** The call was sound, but somebody else, or an earlier call, stands in its way. Nothing was written. */
export const conflict = (field: string, problem: string, remedy?: string): WardlineError =>
  new WardlineError('conflict', problem, { field, remedy });
