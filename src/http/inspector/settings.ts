import type { Mode } from '../../core/mode.ts';
import { section } from '../../engine/policy/fields.ts';
import type { Mistakes } from '../../engine/policy/mistakes.ts';
import type { InspectorException } from './exceptions.ts';
import type { InspectorRule } from './rule.ts';

export type InspectorSettings = Record<never, never>;

export const INSPECTOR_SCHEMA = section({});

export interface RuleScoring {
  readonly mode: Mode;
  readonly softPoints: number;
  readonly hardPoints: number;
}

export interface InspectorPolicy {
  /** Every rule by name: built in, from a list, or the host's. */
  readonly scoring: ReadonlyMap<string, RuleScoring>;
  readonly except: readonly InspectorException[];
  readonly urlBytes: number;
  readonly bodyBytes: number;
  readonly bodyDepth: number;
}

export interface InspectorSurroundings extends Omit<InspectorPolicy, 'scoring'> {
  readonly builtIn: ReadonlyMap<string, RuleScoring>;
  /** Undefined in a command, which has none of the host's code. */
  readonly hostRules: readonly InspectorRule[] | undefined;
  /** What relative paths start from. Undefined for a policy that is read back from a store, whose files are not needed. */
  readonly folder: string | undefined;
  /** At the policy's `http`. */
  readonly mistakes: Mistakes;
}

export function compileInspectorPolicy(_settings: InspectorSettings, given: InspectorSurroundings): InspectorPolicy {
  const { builtIn, except, urlBytes, bodyBytes, bodyDepth } = given;
  except.forEach(({ rules = [] }, index) => {
    rules.forEach((rule, place) => {
      given.mistakes.at('except', index, 'rules', place).expectOneOf(rule, [...builtIn.keys()], 'a rule');
    });
  });
  return { scoring: builtIn, except, urlBytes, bodyBytes, bodyDepth };
}
