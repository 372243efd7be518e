import * as z from 'zod/mini';
import type { Evidence } from '../../../core/evidence.ts';
import { NOTES } from '../../../engine/policy/fields.ts';

/** The schemas that the OpenAPI document has by name. */
export const COMPONENTS = new Map<z.core.$ZodType, string>();

/** One schema for each field of a type, so that a field which the library gains, loses or changes does not compile. */
export type Fields<Type> = { readonly [Key in keyof Required<Type>]: z.ZodMiniType<Type[Key]> };

export function named<Schema extends z.ZodMiniType>(name: string, schema: Schema): Schema {
  COMPONENTS.set(schema, name);
  return schema;
}

/** An object in an answer. It is strict for the tests' sake; the document lets answers gain fields. */
export function shape<Type>(fields: Fields<Type>): z.ZodMiniType<Type> {
  return z.strictObject(fields as z.core.$ZodLooseShape) as unknown as z.ZodMiniType<Type>;
}

export const component = <Type>(name: string, fields: Fields<Type>): z.ZodMiniType<Type> =>
  named(name, shape<Type>(fields));

export function noted<Schema extends z.ZodMiniType>(schema: Schema, description: string): Schema {
  NOTES.add(schema as z.ZodMiniType, { description });
  return schema;
}

export const text = z.string();
export const texts = z.array(text);
export const textOrNull = z.nullable(text);
export const flag = z.boolean();
export const count = z.int();
export const amount = z.number();
export const time = noted(z.int(), 'Milliseconds since the epoch.');
export const timeOrNull = z.nullable(time);
export const tally = z.record(text, count);
export const anyObject = z.record(text, z.unknown()) as unknown as z.ZodMiniType<Evidence>;
