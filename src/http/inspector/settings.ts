import { resolve } from 'node:path';
import * as z from 'zod/mini';
import type { Mode } from '../../core/mode.ts';
import { MOST_POINTS } from '../../core/signal.ts';
import { overlay } from '../../engine/policy/defaults.ts';
import { byName, mode, number, section, setting } from '../../engine/policy/fields.ts';
import type { Mistakes } from '../../engine/policy/mistakes.ts';
import { suggestion } from '../../text/nearest.ts';
import { quoted } from '../../text/printable.ts';
import type { InspectorException } from './exceptions.ts';
import { FIELD_KINDS } from './fields.ts';
import { isDetectorName } from './host-rules.ts';
import { readList } from './lists/read-list.ts';
import type { FieldKind, InspectorRule } from './rule.ts';

export interface RuleScoring {
  readonly mode: Mode;
  /** Points for a finding that could be an accident. Default: 10. */
  readonly softPoints: number;
  /** Points for one that could not. Default: 50. */
  readonly hardPoints: number;
}

/** A file with one entry a line, such as a `.data` file of the OWASP Core Rule Set. */
export interface InspectorListSettings extends Partial<RuleScoring> {
  /** Relative to the policy's file. */
  readonly file: string;
  /** The places that are searched. */
  readonly reads: readonly FieldKind[];
  /** Default: `paths` for a list that reads `path` or `upload`, else `tokens`. */
  readonly match?: 'paths' | 'tokens';
  /** Default: `soft`. */
  readonly severity?: 'soft' | 'hard';
}

export interface InspectorSettings {
  /** Mode and points for the `inspectorRules` given in code, by name. */
  readonly rules?: Readonly<Record<string, Partial<RuleScoring>>>;
  /** Each is a rule under its name. */
  readonly lists?: Readonly<Record<string, InspectorListSettings>>;
}

const SCORING = {
  mode: setting(mode, 'monitor records its findings without acting on them; off removes it.'),
  softPoints: setting(number(0, MOST_POINTS), 'Points for a finding that could be an accident.'),
  hardPoints: setting(number(0, MOST_POINTS), 'Points for a finding that could not.'),
};

export const INSPECTOR_SCHEMA = section({
  rules: setting(byName(section(SCORING)), 'Mode and points for the inspectorRules given in code.'),
  lists: setting(
    byName(
      section({
        file: z.string().check(z.minLength(1)),
        reads: z.array(z.enum(FIELD_KINDS)).check(z.minLength(1)),
        match: setting(z.enum(['paths', 'tokens']), 'Whether entries are whole segments of a path, or whole tokens.'),
        severity: setting(z.enum(['soft', 'hard']), 'hard refuses the request and bans its address.'),
        ...SCORING,
      }),
    ),
    'Files with one entry a line, such as the .data files of the Core Rule Set. Each is a rule under its name.',
  ),
});

export interface LoadedList extends Required<Pick<InspectorListSettings, 'reads' | 'match' | 'severity'>> {
  readonly name: string;
  readonly entries: readonly string[];
}

export interface InspectorLimits {
  readonly urlBytes: number;
  readonly bodyBytes: number;
  readonly bodyDepth: number;
}

export interface InspectorPolicy extends InspectorLimits {
  /** Every rule by name: built in, from a list, or the host's. */
  readonly scoring: ReadonlyMap<string, RuleScoring>;
  readonly except: readonly InspectorException[];
  readonly hostRules: readonly InspectorRule[];
  readonly lists: readonly LoadedList[];
}

export interface InspectorSurroundings extends InspectorLimits {
  readonly builtIn: ReadonlyMap<string, RuleScoring>;
  readonly except: readonly InspectorException[];
  /** Undefined in a command, which has none of the host's code. */
  readonly hostRules: readonly InspectorRule[] | undefined;
  /** What relative paths start from. Undefined for a policy that is read back from a store, whose files are not needed. */
  readonly folder: string | undefined;
  /** At the policy's `http`. */
  readonly mistakes: Mistakes;
}

const DEFAULT_SCORING: RuleScoring = { mode: 'enforce', softPoints: 10, hardPoints: 50 };

export function compileInspectorPolicy(settings: InspectorSettings, given: InspectorSurroundings): InspectorPolicy {
  const { builtIn, except, hostRules, folder, urlBytes, bodyBytes, bodyDepth } = given;
  const hostNames = hostRules?.map(({ name }) => name);
  const scoring = new Map([...(hostNames ?? []).map((name) => [name, DEFAULT_SCORING] as const), ...builtIn]);

  for (const [name, own] of Object.entries(settings.rules ?? {})) {
    const mistakes = given.mistakes.at('inspector', 'rules', name);
    if (isDetectorName(name)) mistakes.add('is built in. Set it under http.detectors.');
    else if (hostNames?.length === 0) mistakes.add('is not a rule: no inspectorRules are given in code.');
    else if (!hostNames || mistakes.expectOneOf(name, hostNames, 'one of the inspectorRules given in code'))
      scoring.set(name, overlay(DEFAULT_SCORING, own));
  }

  const lists: LoadedList[] = [];
  for (const [name, list] of Object.entries(settings.lists ?? {})) {
    const { file, reads, match, severity = 'soft', ...own } = list;
    const mistakes = given.mistakes.at('inspector', 'lists', name);
    if (scoring.has(name) || isDetectorName(name)) {
      mistakes.add("is another rule's or detector's name. Give the list its own.");
      continue;
    }
    scoring.set(name, overlay(DEFAULT_SCORING, own));
    if (folder === undefined || own.mode === 'off') continue;
    const entries = readList(resolve(folder, file), mistakes.at('file'));
    const holdsPaths = reads.includes('path') || reads.includes('upload');
    lists.push({ name, entries, reads, severity, match: match ?? (holdsPaths ? 'paths' : 'tokens') });
  }

  // A recorded policy was checked by the app, which knew the names of its own rules.
  if (folder !== undefined) checkExceptions(given, [...scoring.keys()]);
  return { scoring, except, hostRules: hostRules ?? [], lists, urlBytes, bodyBytes, bodyDepth };
}

function checkExceptions({ except, hostRules, mistakes }: InspectorSurroundings, names: readonly string[]): void {
  const orDeclare = hostRules ? '' : ' A rule from your code needs an entry under http.inspector.rules.';
  for (const [index, { rules = [] }] of except.entries()) {
    for (const [place, rule] of rules.entries()) {
      if (names.includes(rule)) continue;
      const message = `${quoted(rule)} is not a rule. ${suggestion(rule, names)}${orDeclare}`;
      mistakes.at('except', index, 'rules', place).add(message);
    }
  }
}
