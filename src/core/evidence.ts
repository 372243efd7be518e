import { quoted } from '../text/printable.ts';
import { isSecretKey, REDACTED } from '../text/redact-keys.ts';
import { InputError, messageOf, WardlineError } from './errors.ts';
import { isRecord } from './input.ts';

export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json };
export type Evidence = { readonly [key: string]: Json };

export const NO_EVIDENCE: Evidence = Object.freeze({});
const DEEPEST = 64;

class Copier {
  readonly #field: string;
  readonly #limit: number;
  readonly #ancestors: object[] = [];
  #leastBytes = 0;

  constructor(field: string, limit: number) {
    this.#field = field;
    this.#limit = limit;
  }

  /** Counting as we go refuses a huge value before all of it is walked. */
  spend(bytes: number): void {
    this.#leastBytes += bytes;
    if (this.#leastBytes > this.#limit) throw tooLarge(this.#field, this.#limit);
  }

  copy(value: unknown): Json | undefined {
    this.spend(typeof value === 'string' ? value.length : 1);
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
    if (typeof value === 'bigint') return String(value);
    if (typeof value !== 'object') return undefined;
    if (this.#ancestors.includes(value)) throw new InputError(this.#field, 'refers to itself.');
    if (this.#ancestors.length === DEEPEST) {
      throw new InputError(this.#field, `is nested deeper than the limit of ${DEEPEST}.`, undefined, 'limit_exceeded');
    }
    this.#ancestors.push(value);
    const copy = this.#copyObject(value);
    this.#ancestors.pop();
    return copy;
  }

  #copyObject(value: object): Json | undefined {
    if (ArrayBuffer.isView(value)) return `[${value.byteLength} bytes]`;
    if (value instanceof Error) return this.copy({ name: value.name, message: value.message });
    if ('toJSON' in value && typeof value.toJSON === 'function') return this.copy(value.toJSON());
    if (Array.isArray(value) || value instanceof Set) return Array.from(value, (item) => this.copy(item) ?? null);
    const fields: [string, Json][] = [];
    for (const [name, item] of value instanceof Map ? value : Object.entries(value)) {
      const key = String(name);
      const mayBeSecret = item !== undefined && item !== null && typeof item !== 'boolean';
      const copy = mayBeSecret && isSecretKey(key) ? REDACTED : this.copy(item);
      if (copy === undefined) continue;
      this.spend(key.length);
      fields.push([key, copy]);
    }
    return Object.fromEntries(fields);
  }
}

function tooLarge(field: string, limit: number): InputError {
  const remedy = 'Keep an excerpt or an id, or raise limits.evidenceBytes.';
  return new InputError(field, `is larger than the limit of ${limit} bytes.`, remedy, 'limit_exceeded');
}

/** A JSON copy of the caller's object, within `limit` bytes and with fields named like secrets redacted. */
export function parseEvidence(value: unknown, field: string, limit: number): Evidence {
  if (value === undefined || value === null) return NO_EVIDENCE;
  let copy: Json | undefined;
  try {
    copy = new Copier(field, limit).copy(value);
  } catch (error) {
    throw error instanceof WardlineError ? error : new InputError(field, `could not be read: ${messageOf(error)}`);
  }
  if (!isRecord(copy)) throw new InputError(field, `expected an object, not ${quoted(value)}.`);
  if (Buffer.byteLength(JSON.stringify(copy)) > limit) throw tooLarge(field, limit);
  return copy;
}

/**
 * The part of a context that can be kept for hooks and cases. A context may hold anything that a detector needs,
 * such as a request object, so a field that does not fit is marked instead of failing the report.
 */
export function snapshotContext(context: unknown, limit: number): Evidence {
  if (context === undefined) return NO_EVIDENCE;
  if (!isRecord(context)) throw new InputError('context', `expected an object, not ${quoted(context)}.`);
  const fields: [string, Json][] = [];
  let room = limit;
  for (const key of Object.keys(context)) {
    let kept: Evidence;
    try {
      kept = parseEvidence({ [key]: context[key] }, 'context', room);
    } catch {
      kept = { [key.slice(0, 64)]: '[left out]' };
    }
    room -= Buffer.byteLength(JSON.stringify(kept));
    if (room < 0) break;
    fields.push(...Object.entries(kept));
  }
  return Object.fromEntries(fields);
}
