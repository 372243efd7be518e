import { InputError, messageOf } from '../../core/errors.ts';
import { isRecord } from '../../core/input.ts';
import { printable, quoted } from '../../text/printable.ts';
import type { JsonSchema, StandardSchema } from '../tools/tool.ts';
import { Outline, undeclaredIn } from './outline.ts';
import { checkPlain } from './plain.ts';
import { droppedFrom, isStandardSchema, jsonSchemaOf, runStandardSchema } from './standard-schema.ts';
import { type Path, type Violations, violationsOf } from './violations.ts';

export type Schema = StandardSchema | JsonSchema;
export type Validated = { readonly value: unknown } | { readonly violations: Violations };
export type Validator = (value: unknown) => Promise<Validated>;

interface Compiled {
  /** Undefined for a Standard Schema that cannot describe itself. */
  readonly outline: Outline | undefined;
  run(value: unknown): Promise<{ readonly value: unknown; readonly mistakes: readonly [Path, string][] }>;
}

const compiled = new WeakMap<Schema, Promise<Compiled>>();

export function parseSchema(schema: unknown, field: string): Schema {
  if (isStandardSchema(schema) || isRecord(schema)) return schema;
  throw new InputError(field, `expected a JSON Schema or a Standard Schema, not ${quoted(schema)}.`);
}

async function compile(schema: Schema): Promise<Compiled> {
  if (isStandardSchema(schema)) {
    const described = jsonSchemaOf(schema);
    return { outline: described && new Outline(described), run: (value) => runStandardSchema(schema, value) };
  }
  const { compileJsonSchema } = await import('./json-schema.ts');
  try {
    const mistakesOf = compileJsonSchema(schema);
    return { outline: new Outline(schema), run: async (value) => ({ value, mistakes: mistakesOf(value) }) };
  } catch (error) {
    throw new InputError('schema', `is not a sound JSON Schema: ${printable(messageOf(error), 300)}.`);
  }
}

function compiledOf(schema: Schema): Promise<Compiled> {
  const found = compiled.get(parseSchema(schema, 'schema')) ?? compile(schema);
  compiled.set(schema, found);
  return found;
}

export const outlineOf = async (schema: Schema): Promise<Outline | undefined> => (await compiledOf(schema)).outline;

/**
 * Checks values to any depth, without coercion. A Standard Schema's defaults and transforms are in the `value` that
 * comes back. With `rejectUnknown`, the default, an object that lists properties takes no others unless it says so.
 */
export async function validatorOf(schema: Schema, { rejectUnknown = true } = {}): Promise<Validator> {
  const { outline, run } = await compiledOf(schema);
  return async (given) => {
    const plain = checkPlain(given);
    if (!('value' in plain)) return { violations: plain.violations };
    const { value, mistakes } = await run(plain.value).catch((error) => ({
      value: undefined,
      mistakes: [[[], `could not be checked: ${messageOf(error)}`]] as [Path, string][],
    }));
    const unknown = outline ? undeclaredIn(plain.value, outline) : droppedFrom(plain.value, value);
    const violations = violationsOf(
      (function* () {
        yield* mistakes;
        if (rejectUnknown) for (const path of unknown) yield [path, 'is not in the schema'] as const;
      })(),
    );
    return Object.keys(violations).length > 0 ? { violations } : { value };
  };
}
