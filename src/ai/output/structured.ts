import { parseFlag } from '../../core/input.ts';
import type { JsonSchema, StandardSchema } from '../tools/tool.ts';
import type { Check } from './answers.ts';

export async function checkOf({ schema, rejectUnknown }: Record<string, unknown>): Promise<Check | undefined> {
  const options = { rejectUnknown: parseFlag(rejectUnknown, 'rejectUnknown') };
  if (schema === undefined) return undefined;
  const { validatorOf } = await import('../schema/validator.ts');
  return validatorOf(schema as StandardSchema | JsonSchema, options);
}
