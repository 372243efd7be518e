import { InputError } from '../../core/errors.ts';
import type { Json } from '../../core/evidence.ts';
import { isRecord } from '../../core/input.ts';
import { type Path, pathOf, type Violations } from './violations.ts';

export const DEEPEST = 64;
export const LARGEST = 1024 * 1024;

export interface PlainLimits {
  /** Levels of lists and objects. Default: 64. */
  readonly depth?: number;
  /** Characters, about as many as its JSON has. Default: 1,048,576. */
  readonly size?: number;
}

export type Plain = { readonly value: Json } | { readonly violations: Violations; readonly pastLimit: boolean };

class Unfit {
  readonly problem: string;
  readonly pastLimit: boolean;

  constructor(problem: string, pastLimit = false) {
    this.problem = problem;
    this.pastLimit = pastLimit;
  }
}

/** A copy of model-made data that is JSON and nothing more, or the first thing wrong with it. */
export function checkPlain(given: unknown, { depth = DEEPEST, size = LARGEST }: PlainLimits = {}): Plain {
  const path: Path[number][] = [];
  const ancestors = new Set<object>();
  let room = size;

  function spend(characters: number): void {
    room -= characters;
    if (room >= 0) return;
    path.length = 0;
    throw new Unfit(`is larger than the limit of ${size} characters`, true);
  }

  function text(value: string): string {
    spend(value.length + 2);
    if (!value.isWellFormed()) throw new Unfit('holds half of a surrogate pair');
    return value;
  }

  function member(key: string | number, value: unknown): Json {
    path.push(key);
    if (key === '__proto__') throw new Unfit('is not allowed as a name');
    if (typeof key === 'string') text(key);
    const copied = copy(value);
    path.pop();
    return copied;
  }

  function members(value: object): Json {
    if (Array.isArray(value)) return Array.from(value, (item, index) => member(index, item ?? null));
    if (Object.prototype.toString.call(value) !== '[object Object]') throw new Unfit('is not JSON');
    const copied: Record<string, Json> = {};
    for (const [key, item] of Object.entries(value)) if (item !== undefined) copied[key] = member(key, item);
    return copied;
  }

  function copy(value: unknown): Json {
    if (typeof value === 'string') return text(value);
    spend(2);
    if (value === null || typeof value === 'boolean') return value;
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    if (typeof value !== 'object') throw new Unfit('is not JSON');
    // A framework may have parsed the arguments already.
    if (value instanceof Date) return copy(value.toJSON());
    if (ancestors.has(value)) throw new Unfit('contains itself');
    if (ancestors.size >= depth) throw new Unfit(`is nested deeper than the limit of ${depth} levels`, true);
    ancestors.add(value);
    const copied = members(value);
    ancestors.delete(value);
    return copied;
  }

  try {
    return { value: copy(given) };
  } catch (error) {
    const { problem, pastLimit } = error instanceof Unfit ? error : new Unfit('could not be read');
    return { violations: { [pathOf(path)]: problem }, pastLimit };
  }
}

/** As `checkPlain`, but it throws an `InputError` about `field`. */
export function plainCopy(given: unknown, field: string, limits?: PlainLimits): Json {
  const checked = checkPlain(given, limits);
  if ('value' in checked) return checked.value;
  const [path, problem] = Object.entries(checked.violations).flat();
  const code = checked.pastLimit ? 'limit_exceeded' : 'invalid_input';
  throw new InputError(field, `${path === pathOf([]) ? '' : `${path} `}${problem}.`, undefined, code);
}

/** JSON that is the same for equal values, whatever the order of their keys. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_, each) =>
    isRecord(each) ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1))) : each,
  );
}
