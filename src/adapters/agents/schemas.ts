import { isStandardSchema, jsonSchemaOf } from '../../ai/schema/standard-schema.ts';
import type { JsonSchema, StandardSchema } from '../../ai/tools/tool.ts';

/** The JSON Schema of a Standard Schema that can describe itself, as Zod 3's cannot. */
export const describe = (schema: unknown): JsonSchema | undefined =>
  isStandardSchema(schema) ? jsonSchemaOf(schema) : undefined;

/** A Standard Schema from its two halves. The firewall finds owner keys and undeclared arguments by `outline`. */
export function standardSchema(outline: object, validate: (value: unknown) => unknown): StandardSchema {
  const standard = { version: 1, vendor: 'wardline', validate, jsonSchema: { input: () => outline } } as const;
  return { '~standard': standard };
}
