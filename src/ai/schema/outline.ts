import { isRecord } from '../../core/input.ts';
import type { JsonSchema } from '../tools/tool.ts';
import { type Tester, testerOf } from './pattern.ts';
import type { Path } from './violations.ts';

const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);
const recordOf = (value: unknown): JsonSchema => (isRecord(value) ? value : {});
const ownOf = (record: unknown, key: string): unknown =>
  typeof record === 'object' && record !== null && Object.hasOwn(record, key) ? Reflect.get(record, key) : undefined;
const allows = (schema: unknown): boolean => schema !== undefined && schema !== false;
const testers = new WeakMap<JsonSchema, readonly (readonly [Tester, unknown])[]>();

export const unescapePointer = (step: string): string => step.replaceAll('~1', '/').replaceAll('~0', '~');

function resolve(root: JsonSchema, reference: string): unknown {
  if (reference === '#' || reference.startsWith('#/'))
    return reference.split('/').slice(1).map(decodeURIComponent).map(unescapePointer).reduce<unknown>(ownOf, root);
  const named = [root, ...Object.values({ ...recordOf(root.$defs), ...recordOf(root.definitions) })].map(recordOf);
  return named.find(({ $id, $anchor }) => $id === reference || `#${$anchor}` === reference);
}

function patternsOf(part: JsonSchema): readonly (readonly [Tester, unknown])[] {
  const patterns =
    testers.get(part) ??
    Object.entries(recordOf(part.patternProperties)).map(([source, schema]) => [testerOf(source), schema] as const);
  testers.set(part, patterns);
  return patterns;
}

/** What a JSON Schema says of one place in a value, with references followed and alternatives taken together. */
export class Outline {
  readonly #root: JsonSchema;
  readonly #parts: readonly JsonSchema[];

  constructor(root: JsonSchema, schemas: readonly unknown[] = [root]) {
    const parts = new Set(schemas.filter(isRecord));
    // A set's loop also visits what is added on the way.
    for (const part of parts) {
      const referred = typeof part.$ref === 'string' ? resolve(root, part.$ref) : undefined;
      const dependent = Object.values({ ...recordOf(part.dependentSchemas), ...recordOf(part.dependencies) });
      const branches = [part.allOf, part.anyOf, part.oneOf].flatMap(listOf);
      for (const each of [referred, part.then, part.else, ...branches, ...dependent])
        if (isRecord(each)) parts.add(each);
    }
    this.#root = root;
    this.#parts = [...parts];
  }

  get types(): readonly unknown[] {
    return this.#parts.flatMap(({ type }) => type ?? []);
  }

  /** The properties that it names. */
  get names(): readonly string[] {
    return [...new Set(this.#parts.flatMap(({ properties }) => Object.keys(recordOf(properties))))];
  }

  /** It lists no properties, so any will do. */
  get isFree(): boolean {
    return this.#parts.every(
      (part) => !part.properties && !part.patternProperties && part.additionalProperties !== false,
    );
  }

  declares(key: string): boolean {
    return this.isFree || this.#schemasOf(key).some(allows);
  }

  at(key: string | number): Outline {
    return this.#parts.length === 0 ? this : new Outline(this.#root, this.#schemasOf(key));
  }

  #schemasOf(key: string | number): unknown[] {
    return this.#parts.flatMap((part) => {
      if (typeof key === 'number') {
        const rest = Array.isArray(part.items) ? part.additionalItems : part.items;
        return [listOf(part.prefixItems ?? part.items)[key] ?? rest];
      }
      const matching = patternsOf(part).flatMap(([pattern, schema]) => (pattern.test(key) ? [schema] : []));
      const named = [ownOf(part.properties, key), ...matching].filter((schema) => schema !== undefined);
      if (named.length > 0) return named;
      return [part.additionalProperties ?? part.unevaluatedProperties ?? listOf(part.required).includes(key)];
    });
  }
}

/** The paths of the properties that a schema does not declare, at any depth. */
export function* undeclaredIn(value: unknown, outline: Outline, path: Path = []): Generator<Path> {
  if (typeof value !== 'object' || value === null) return;
  for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    if (typeof key === 'string' && !outline.declares(key)) yield [...path, key];
    else if (typeof item === 'object') yield* undeclaredIn(item, outline.at(key), [...path, key]);
  }
}
