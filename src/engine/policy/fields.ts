import * as z from 'zod/mini';
import { DURATION_PATTERN, DURATION_REMEDY, readDuration } from '../../core/duration.ts';
import { MODES } from '../../core/mode.ts';
import { quoted } from '../../text/printable.ts';

/** Descriptions and patterns for the JSON Schema that editors read. */
export const NOTES = z.registry<{ description?: string; pattern?: string }>();

const NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.:/-]{0,63}$/u;

/** Text that must pass a test. `problem` gets the quoted value. */
export function textThat(
  passes: (text: string) => boolean,
  problem: (value: string) => string,
): z.ZodMiniString<string> {
  const error = ({ input }: { input: unknown }): string | undefined =>
    input === undefined ? undefined : problem(quoted(input));
  return z.string({ error }).check(z.refine(passes, { error }));
}

export const name = textThat(
  // Names become keys of plain objects, where this one would be lost or worse.
  (text) => NAME.test(text) && text !== '__proto__',
  (value) => `${value} is not a name. Use up to 64 letters, digits, and _ . : / or -.`,
);
NOTES.add(name, { pattern: NAME.source });

/** A duration, or the one word that stands for no end. */
export function duration(endless?: string): z.ZodMiniString<string> {
  const schema = textThat(
    (text) => text === endless || readDuration(text) !== undefined,
    (value) => `${value} is not a duration. ${DURATION_REMEDY}${endless ? ` Or write ${endless}.` : ''}`,
  );
  NOTES.add(schema, { pattern: endless ? `^${endless}$|${DURATION_PATTERN.source}` : DURATION_PATTERN.source });
  return schema;
}

export const mode = z.enum(MODES);
export const number = (least: number, most: number): z.ZodMiniNumber<number> =>
  z.number().check(z.gte(least), z.lte(most));
export const whole = (least: number, most: number): z.ZodMiniNumber<number> => z.int().check(z.gte(least), z.lte(most));

/** An optional setting with its help text. */
export function setting<Schema extends z.ZodMiniType>(schema: Schema, description: string): z.ZodMiniOptional<Schema> {
  const optional = z.optional(schema);
  NOTES.add(optional as z.ZodMiniType, { description });
  return optional;
}

/** An object that refuses unknown keys. The issue's message carries the known ones, for the suggestion. */
export function section<Shape extends z.core.$ZodLooseShape>(shape: Shape): z.ZodMiniObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: ({ code }) => (code === 'unrecognized_keys' ? Object.keys(shape).join(' ') : undefined),
  });
}

export function byName<Schema extends z.ZodMiniType>(schema: Schema): z.ZodMiniRecord<typeof name, Schema> {
  return z.record(name, schema);
}
