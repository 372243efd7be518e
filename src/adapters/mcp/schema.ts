import { z } from 'zod';
import { isStandardSchema } from '../../ai/schema/standard-schema.ts';
import type { StandardSchema } from '../../ai/tools/tool.ts';
import { isRecord } from '../../core/input.ts';
import { describe, standardSchema } from '../agents/schemas.ts';

/** The arguments of a callback, from a Standard Schema or from an object of them. */
export type ArgumentsOf<Schema> =
  Schema extends StandardSchema<infer Output> ? Output : { -readonly [Key in keyof Schema]: ArgumentsOf<Schema[Key]> };

/** Zod 3 cannot describe a field, so it is asked whether an owner's id would have to be a number. */
function fieldOf(field: unknown): object {
  const takes = (value: unknown): boolean =>
    isStandardSchema(field) && !Object(field['~standard'].validate(value)).issues;
  return takes(1) && !takes('1') ? { type: 'integer' } : {};
}

function outlineOf(schema: unknown): object {
  const whole = describe(schema);
  if (whole) return whole;
  const shape: unknown = isStandardSchema(schema) ? Object(schema).shape : schema;
  if (!isRecord(shape)) return { type: 'object' };
  const isZod4 = Object.values(shape).every((field) => '_zod' in Object(field));
  const fields = (): object => Object.fromEntries(Object.entries(shape).map(([key, each]) => [key, fieldOf(each)]));
  return (isZod4 && describe(z.object(shape as z.ZodRawShape))) || { type: 'object', properties: fields() };
}

/** The SDK has parsed the arguments before a callback gets them, so the firewall needs the schema for its keys only. */
export const inputOf = (schema: unknown): StandardSchema =>
  standardSchema(outlineOf(schema ?? {}), (value) => ({ value }));
