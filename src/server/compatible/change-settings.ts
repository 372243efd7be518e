import { isDeepStrictEqual } from 'node:util';
import english from 'zod/v4/locales/en.js';
import { COMPATIBLE_KEYS, type CompatibleKey } from '../../ai/compatible.ts';
import type { Wardline } from '../../compose/api.ts';
import { editText, valueAt } from '../../compose/policies/edit-text.ts';
import type { Policy } from '../../compose/policy-types.ts';
import { PolicyError, WardlineError } from '../../core/errors.ts';
import { readPolicyText } from '../../engine/policy/read-file.ts';
import { printable } from '../../text/printable.ts';
import { CompatibleProblem, refusal } from './envelope.ts';
import { MAPPINGS } from './setting-keys.ts';

type Given = Readonly<Record<string, unknown>>;
type Fault = readonly [field: string, message: string];

const MOST_TRIES = 10;
const { localeError } = english();

export const keysOf = ({ ai }: Policy): readonly CompatibleKey[] =>
  COMPATIBLE_KEYS.filter((key) => ai?.compatible?.keys?.includes(key) ?? true);

/** Laravel's form, which has no envelope. */
function invalid(faults: readonly Fault[]): CompatibleProblem {
  const errors: Record<string, string[]> = {};
  for (const [field, message] of faults) errors[field] = [...(errors[field] ?? []), message];
  const message = faults.map((fault) => fault.join(': ')).join(' ');
  return new CompatibleProblem(422, 'invalid_input', message, { message, errors });
}

/** A value that is already in force passes, so that what was read can always be sent back. */
function changesIn(given: Given, policy: Policy): Map<CompatibleKey, unknown> {
  const changes = new Map<CompatibleKey, unknown>();
  const faults: Fault[] = [];
  for (const key of keysOf(policy)) {
    const { schema, read } = MAPPINGS[key];
    const value = Object.hasOwn(given, key) ? given[key] : valueAt(given, key.split('.'));
    if (value === undefined || isDeepStrictEqual(value, read(policy))) continue;
    const { data, error } = schema.safeParse(value, { error: localeError });
    if (error) faults.push([`settings.${key}`, printable(`${error.issues[0]?.message}.`, 300)]);
    else if (!isDeepStrictEqual(data, read(policy))) changes.set(key, data);
  }
  if (faults.length > 0) throw invalid(faults);
  return changes;
}

function faultsOf({ problems }: PolicyError): Fault[] {
  return problems.map(({ path, message }) => {
    const key = COMPATIBLE_KEYS.find((each) => MAPPINGS[each].paths.some((own) => `${path}.`.startsWith(`${own}.`)));
    return [key ? `settings.${key}` : 'settings', `${path}: ${message}`];
  });
}

/** Saves the real changes as one version. These clients name no base, so after a conflict it edits the newer one. */
export async function changeSettings(ward: Wardline, given: Given, actor: string, tries = 1): Promise<void> {
  const { text, version: base, readOnly } = await ward.policies.current();
  if (readOnly) throw refusal('settings', 409, 'read_only', `${readOnly.reason} ${readOnly.remedy}`);
  const policy = readPolicyText(text).document as Policy;
  const changes = changesIn(given, policy);
  if (changes.size === 0) return;
  const wanted = new Map([...COMPATIBLE_KEYS.map((key) => [key, MAPPINGS[key].read(policy)] as const), ...changes]);
  const edits = [...changes].flatMap(([key, value]) => MAPPINGS[key].write(value, policy, wanted));
  try {
    await ward.policies.apply(editText(text, edits), { actor, base, note: 'Through /ai-guardrails/api/settings.' });
  } catch (error) {
    if (error instanceof PolicyError) throw invalid(faultsOf(error));
    const wasOvertaken = error instanceof WardlineError && error.code === 'conflict';
    if (!wasOvertaken || tries === MOST_TRIES) throw error;
    await changeSettings(ward, given, actor, tries + 1);
  }
}
