import { isRecord } from '../../core/input.ts';
import type { Caller, OwnerValue } from '../host.ts';
import type { Outline } from '../schema/outline.ts';
import { MOST_VIOLATIONS, type Path } from '../schema/violations.ts';

export interface Rescoped {
  readonly args: unknown;
  /** The ids that the model gave and that were not the caller's. */
  readonly foreign: readonly (readonly [Path, string])[];
  /** Owner keys for which the caller has no value. */
  readonly unowned: readonly Path[];
}

/** Each owner key by its folded spelling, with its name as the policy writes it and the caller's value. */
export type Owners = ReadonlyMap<string, { readonly name: string; readonly value: OwnerValue | undefined }>;

const LONGEST_KEY = 256;

/** `user_id`, `userId`, `User-ID` and `user_ids` are one key. */
function fold(key: string): string {
  if (key.length > LONGEST_KEY) return '';
  const letters = key.normalize('NFKD').toLowerCase();
  return letters.replace(/[^\p{L}\p{N}]/gu, '').replace(/ids$/, 'id');
}

/** A subject's id belongs only to the key of its type: `user:42` is `user_id` 42, and no account's. */
export function ownersOf({ subject, owners }: Caller, keys: readonly string[], addsGiven: boolean): Owners {
  const colon = subject?.indexOf(':') ?? 0;
  const given = Object.entries(owners).map(([name, value]) => [fold(name), value] as const);
  const values = new Map(
    subject ? [[fold(`${subject.slice(0, colon)}id`), subject.slice(colon + 1)], ...given] : given,
  );
  const names = [...keys, ...(addsGiven ? Object.keys(owners) : [])];
  return new Map(names.map((name) => [fold(name), { name, value: values.get(fold(name)) }]));
}

function typed(own: OwnerValue, given: unknown, outline: Outline | undefined): unknown {
  const types = outline?.types ?? [];
  if (types.includes('array') ? Array.isArray(given) || !types.some(isScalar) : !types.length && Array.isArray(given))
    return [typed(own, Array.isArray(given) ? given[0] : undefined, outline?.at(0))];
  // 007 and ids past 2^53 would come back as other ids.
  if (!Number.isSafeInteger(Number(own)) || String(Number(own)) !== String(own)) return String(own);
  if (types.includes('integer') || types.includes('number')) return Number(own);
  if (types.includes('string') || typeof given === 'string') return String(own);
  return typeof given === 'number' ? Number(own) : own;
}

const isScalar = (type: unknown): boolean => type === 'string' || type === 'integer' || type === 'number';

/** Gives a copy of plain arguments in which every owner key has the caller's value. */
export function rescope(args: unknown, owners: Owners, outline: Outline | undefined, isRecursive: boolean): Rescoped {
  const foreign: [Path, string][] = [];
  const unowned: Path[] = [];

  function replace(own: OwnerValue | undefined, given: unknown, place: Outline | undefined, path: Path): unknown {
    if (own === undefined) {
      if (given !== null && unowned.length < MOST_VIOLATIONS) unowned.push(path);
      return given;
    }
    for (const each of [given].flat()) {
      const id = typeof each === 'string' ? each : JSON.stringify(each);
      if (each !== null && id !== '' && id !== String(own) && foreign.length < MOST_VIOLATIONS)
        foreign.push([path, id]);
    }
    return typed(own, given, place);
  }

  function visit(value: unknown, place: Outline | undefined, path: Path, parent: string): unknown {
    if (typeof value !== 'object' || value === null || (path.length > 0 && !isRecursive)) return value;
    const into = (key: string | number, item: unknown, name: string): unknown =>
      typeof item === 'object' ? visit(item, place?.at(key), [...path, key], name) : item;
    if (Array.isArray(value)) return value.map((item, index) => into(index, item, parent));
    const entries = Object.entries(value).map(([key, item]) => {
      const name = fold(key);
      // `user: { id }` and `users: [{ id }]` are spellings too.
      const owner = owners.get(name === 'id' && parent ? `${parent.replace(/s$/, '')}id` : name);
      return [key, owner ? replace(owner.value, item, place?.at(key), [...path, key]) : into(key, item, name)];
    });
    return Object.fromEntries(entries);
  }

  const copy = visit(args, outline, [], '');
  if (isRecord(copy) && outline) {
    const present = new Set(outline.isFree ? Object.keys(copy).map(fold) : []);
    for (const name of outline.isFree ? [...owners.values()].map((owner) => owner.name) : outline.names) {
      const own = owners.get(fold(name))?.value;
      if (own !== undefined && !Object.hasOwn(copy, name) && !present.has(fold(name)))
        copy[name] = typed(own, undefined, outline.at(name));
    }
  }
  return { args: copy, foreign, unowned };
}

/** For a schema that cannot describe itself: the arguments with the owner keys among `names` set, in one type. */
export function withOwners(args: unknown, names: readonly string[], owners: Owners, like: '' | 0): unknown {
  const added = names.flatMap((name) => {
    const own = name.includes('.') ? undefined : owners.get(fold(name))?.value;
    return own === undefined ? [] : [[name, typed(own, like, undefined)]];
  });
  return isRecord(args) && added.length > 0 ? { ...args, ...Object.fromEntries(added) } : undefined;
}
