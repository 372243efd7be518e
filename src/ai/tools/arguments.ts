import type { Caller } from '../host.ts';
import { Outline } from '../schema/outline.ts';
import { namesOf } from '../schema/standard-schema.ts';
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
  const named = outline || !tool.input ? [] : namesOf(tool.input);
  let args = withOwners(rescoped.args, named, owners, '') ?? rescoped.args;
  let validated = await validate(tool, args, rejectUnknown);
  // A schema with no outline shows the types of its owner keys only by complaining.
  for (const like of outline ? [] : (['', 0] as const)) {
    const retyped = 'violations' in validated && withOwners(args, Object.keys(validated.violations), owners, like);
    if (retyped) [args, validated] = [retyped, await validate(tool, retyped, rejectUnknown)];
  }
  return { ...rescoped, args, validated };
}
