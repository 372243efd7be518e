import { types } from 'node:util';
import * as z from 'zod/mini';
import { InputError } from '../../core/errors.ts';
import { isRecord, parseChoice, parseCount, parseOptions } from '../../core/input.ts';
import { name as NAME } from '../../engine/policy/fields.ts';
import { expectFunction } from '../../engine/policy/host-code.ts';
import { quoted } from '../../text/printable.ts';
import { httpPreset } from '../policy/presets.ts';
import { FIELD_KINDS } from './fields.ts';
import type { InspectorRule } from './rule.ts';
import { RULE_DESCRIPTIONS } from './rule-names.ts';

/** Rules and detectors share one set of names, by which modes are applied. */
export function isDetectorName(name: string): boolean {
  return Object.hasOwn(httpPreset('balanced').detectors, name);
}

export function parseInspectorRules(given: readonly InspectorRule[] = []): readonly InspectorRule[] {
  const rules = Array.from(listOf(given, 'inspectorRules'), (rule, index) =>
    parseRule(rule, `inspectorRules.${index}`),
  );
  for (const [index, { name }] of rules.entries()) {
    if (rules.findIndex((rule) => rule.name === name) < index)
      throw new InputError(`inspectorRules.${index}.name`, `${quoted(name)} is given twice.`);
  }
  return rules;
}

function parseRule(rule: InspectorRule, field: string): InspectorRule {
  // An instance of a class may have fields of its own. In a plain object, another key is a misspelling.
  if (!isRecord(rule) || Object.getPrototypeOf(rule) === Object.prototype)
    parseOptions(rule ?? null, field, ['name', 'reads', 'hints', 'longerThan', 'judge']);
  const { name, reads, hints, longerThan, judge } = rule;

  if (!z.safeParse(NAME, name).success)
    throw new InputError(`${field}.name`, `${quoted(name)} is not a name.`, 'Use up to 64 letters, digits and _.');
  if (isDetectorName(name) && !Object.hasOwn(RULE_DESCRIPTIONS, name))
    throw new InputError(`${field}.name`, `${quoted(name)} is a detector's name.`, 'Give the rule its own.');
  if (listOf(reads, `${field}.reads`).length === 0)
    throw new InputError(`${field}.reads`, 'is empty.', `Choose from: ${FIELD_KINDS.join(', ')}.`);
  if (hints !== undefined && listOf(hints, `${field}.hints`).length === 0 && longerThan === undefined)
    throw new InputError(`${field}.hints`, 'is empty, so the rule would see nothing.', 'Leave it out to see all.');
  if (types.isAsyncFunction(expectFunction(judge, `${field}.judge`)))
    throw new InputError(`${field}.judge`, 'is async, and a request does not wait for it.', 'Return the match itself.');

  return {
    name,
    reads: reads.map((kind) => parseChoice(kind, `${field}.reads`, FIELD_KINDS)),
    hints: hints?.map((hint) => parseHint(hint, `${field}.hints`)),
    longerThan: longerThan === undefined ? undefined : parseCount(longerThan, `${field}.longerThan`, 2 ** 30),
    judge: judge.bind(rule),
  };
}

function parseHint(hint: unknown, field: string): string {
  if (typeof hint === 'string' && hint !== '') return hint;
  throw new InputError(field, `expected literal text, not ${quoted(hint)}.`);
}

function listOf<Item>(value: readonly Item[], field: string): readonly Item[] {
  if (Array.isArray(value)) return value;
  throw new InputError(field, value === undefined ? 'is required.' : `expected a list, not ${quoted(value)}.`);
}
