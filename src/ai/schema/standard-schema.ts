import { isRecord } from '../../core/input.ts';
import type { JsonSchema, StandardSchema } from '../tools/tool.ts';
import type { Path } from './violations.ts';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

export function isStandardSchema(schema: unknown): schema is StandardSchema {
  // ArkType's schemas are functions.
  return (isRecord(schema) || typeof schema === 'function') && '~standard' in schema;
}

/** The JSON Schema of what it accepts, if its library can tell. */
export function jsonSchemaOf(schema: StandardSchema): JsonSchema | undefined {
  const { jsonSchema } = schema['~standard'] as { jsonSchema?: { input(options: object): JsonSchema } };
  try {
    return jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } });
  } catch {
    return undefined;
  }
}

export async function runStandardSchema(
  schema: StandardSchema,
  given: unknown,
): Promise<{ readonly value: unknown; readonly mistakes: [Path, string][] }> {
  const { value, issues } = (await schema['~standard'].validate(given)) as { value?: unknown; issues?: Issue[] };
  if (issues?.length === 0) return { value, mistakes: [[[], 'is not valid']] };
  const mistakes = Array.from(issues ?? [], ({ path = [], message }): [Path, string] => [
    Array.from(path, (step) => String(typeof step === 'object' ? step.key : step)),
    message,
  ]);
  return { value, mistakes };
}

/** The properties that validation took out. Where it also put some in, they may have been renamed, and do not count. */
export function* droppedFrom(given: unknown, kept: unknown, path: Path = []): Generator<Path> {
  if (Array.isArray(given) && Array.isArray(kept) && given.length === kept.length)
    for (const [index, item] of given.entries()) yield* droppedFrom(item, kept[index], [...path, index]);
  if (!isRecord(given) || !isRecord(kept) || Object.getPrototypeOf(kept) !== Object.prototype) return;
  const hasNew = Object.keys(kept).some((key) => !Object.hasOwn(given, key));
  for (const [key, item] of Object.entries(given)) {
    if (Object.hasOwn(kept, key)) yield* droppedFrom(item, kept[key], [...path, key]);
    else if (!hasNew) yield [...path, key];
  }
}

/** The properties of an object schema of Zod 3, Zod Mini or Valibot, none of which gives a JSON Schema. */
export function namesOf(schema: object): string[] {
  const members: unknown = Reflect.get(schema, 'shape') ?? Reflect.get(schema, 'entries');
  return isRecord(members) ? Object.keys(members) : [];
}
