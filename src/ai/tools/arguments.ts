import type { Caller } from '../host.ts';
import { Outline } from '../schema/outline.ts';
import { outlineOf, type Validated, validatorOf } from '../schema/validator.ts';
import type { Guarded } from './definition.ts';
import { ownersOf, type Rescoped, rescope, withOwners } from './owners.ts';
import type { ActingPolicy } from './settings.ts';

const ANYTHING = new Outline({});

export async function validate({ input }: Guarded, args: unknown, rejectUnknown: boolean): Promise<Validated> {
  return input ? (await validatorOf(input, { rejectUnknown }))(args) : { value: args };
}

/** Re-scopes plain arguments, and then validates them. */
export async function checkArguments(
  tool: Guarded,
  caller: Caller,
  given: unknown,
  { ownerKeys, ownerKeyDepth, rejectUnknown }: ActingPolicy['tools'],
): Promise<Rescoped & { readonly validated: Validated }> {
  const owners = ownersOf(caller, tool.ownerKeys ?? ownerKeys, !tool.ownerKeys);
  const outline = tool.input ? await outlineOf(tool.input) : ANYTHING;
  const rescoped = rescope(given, owners, outline, ownerKeyDepth === 'recursive');
  const validated = await validate(tool, rescoped.args, rejectUnknown);
  if (outline || 'value' in validated) return { ...rescoped, validated };

  // Such a schema shows its owner keys and their types only by complaining.
  let best: Rescoped & { validated: Validated } = { ...rescoped, validated };
  for (const like of ['', 0] as const) {
    const args =
      'violations' in best.validated && withOwners(best.args, Object.keys(best.validated.violations), owners, like);
    if (args) best = { ...rescoped, args, validated: await validate(tool, args, rejectUnknown) };
  }
  return best;
}
