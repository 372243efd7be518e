import { suggestion } from '../text/nearest.ts';
import { quoted } from '../text/printable.ts';
import { InputError } from './errors.ts';

const LONGEST_LABEL = 128;
const LONGEST_REASON = 2000;
const UNFIT_FOR_A_NAME = /[\p{Cc}\p{Cs}]/u;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object with no key outside `known`, so that a misspelt option cannot be silently ignored. */
export function parseOptions(value: unknown, field: string, known: readonly string[]): Record<string, unknown> {
  if (value === undefined) return {};
  if (!isRecord(value)) throw new InputError(field, `expected an object, not ${quoted(value)}.`);
  for (const key in value) {
    if (!known.includes(key)) throw new InputError(key, `is not a field of ${field}.`, suggestion(key, known));
  }
  return value;
}

/** A short name, such as a type, an actor or an id. Members of numeric enums are taken as their digits. */
export function parseLabel(value: unknown, field: string, longest = LONGEST_LABEL): string {
  const label = Number.isSafeInteger(value) || typeof value === 'bigint' ? String(value) : value;
  if (label === undefined) throw new InputError(field, 'is required.');
  if (typeof label !== 'string' || label.trim() === '') {
    throw new InputError(field, `expected a name, not ${quoted(value)}.`);
  }
  if (label.length > longest) {
    throw new InputError(field, `is longer than the limit of ${longest} characters.`, undefined, 'limit_exceeded');
  }
  if (UNFIT_FOR_A_NAME.test(label))
    throw new InputError(field, `${quoted(label)} holds a control or broken character.`);
  return label;
}

/** Free text. What a database cannot hold (NUL, half a surrogate pair) becomes U+FFFD. */
export function parseReason(value: unknown, field = 'reason'): string | null {
  if (value === undefined || value === null) return null;
  if (typeof value !== 'string' && !Number.isSafeInteger(value)) {
    throw new InputError(field, `expected text, not ${quoted(value)}.`);
  }
  const text = String(value);
  if (text.length > LONGEST_REASON) {
    const problem = `is longer than the limit of ${LONGEST_REASON} characters.`;
    throw new InputError(field, problem, 'Put the details in the evidence.', 'limit_exceeded');
  }
  return text.toWellFormed().replaceAll('\0', '\ufffd');
}

export function parseChoice<const Name extends string>(value: unknown, field: string, names: readonly Name[]): Name {
  const name = names.find((candidate) => candidate === value);
  if (name === undefined) throw new InputError(field, `${quoted(value)} is not known.`, suggestion(value, names));
  return name;
}

export function parseNumber(value: unknown, field: string, least: number, most: number): number {
  if (typeof value !== 'number' || !(value >= least && value <= most)) {
    throw new InputError(field, `expected a number from ${least} to ${most}, not ${quoted(value)}.`);
  }
  return value;
}

export function parseCount(value: unknown, field: string, most: number): number {
  const count = parseNumber(value, field, 1, most);
  if (!Number.isInteger(count)) throw new InputError(field, `expected a whole number, not ${count}.`);
  return count;
}

export function parseFlag(value: unknown, field: string): boolean {
  if (value === undefined || typeof value === 'boolean') return value === true;
  throw new InputError(field, `expected true or false, not ${quoted(value)}.`);
}
