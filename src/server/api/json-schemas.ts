import * as z from 'zod/mini';
import { NOTES } from '../../engine/policy/fields.ts';
import { COMPONENTS } from './schemas/shape.ts';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

const LOCAL = '#/$defs/';

class Annotations extends z.core.$ZodRegistry<Record<string, unknown>> {
  override get(schema: z.core.$ZodType): Record<string, unknown> | undefined {
    const id = COMPONENTS.get(schema);
    const notes = { ...z.globalRegistry.get(schema), ...NOTES.get(schema), ...(id && { id }) };
    return Object.keys(notes).length > 0 ? notes : undefined;
  }
}

function tidy(schema: z.core.JSONSchema.BaseSchema, io: 'input' | 'output'): void {
  // A client must not break when an answer gains a field.
  if (io === 'output' && schema.additionalProperties === false) delete schema.additionalProperties;
  if (schema.minimum === Number.MIN_SAFE_INTEGER) delete schema.minimum;
  if (schema.maximum === Number.MAX_SAFE_INTEGER) delete schema.maximum;
  // Generators take a bare integer for 32 bits, which no time fits in.
  if (schema.type === 'integer' && schema.maximum === undefined) schema.format = 'int64';
  if (schema.format === 'ipv4' || schema.format === 'ipv6') delete schema.pattern;
}

/** Turns the routes' schemas into JSON Schema, and gathers those that have a name. */
export class JsonSchemas {
  readonly components: Record<string, JsonSchema> = {};

  /** `owner` names any part that has no name and refers to itself. */
  of(schema: z.ZodMiniType, io: 'input' | 'output', owner: string): JsonSchema {
    // Inside an object, so that a named schema is referred to even where it is the whole.
    const whole = z.toJSONSchema(z.object({ root: schema }), {
      io,
      metadata: new Annotations(),
      unrepresentable: 'any',
      override: ({ jsonSchema }) => tidy(jsonSchema, io),
    });
    const nameOf = (local: string): string => local.replace(/^__schema/, `${owner}Part`);
    const { properties, $defs = {} }: JsonSchema = JSON.parse(JSON.stringify(whole), (key, value: unknown) =>
      key === '$ref' && typeof value === 'string' && value.startsWith(LOCAL)
        ? `#/components/schemas/${nameOf(value.slice(LOCAL.length))}`
        : value,
    );
    for (const [local, { id, ...named }] of Object.entries($defs)) this.components[nameOf(local)] ??= named;
    return Object(properties?.root);
  }
}
