import { parseDuration, parseTerm } from '../../core/duration.ts';
import { messageOf } from '../../core/errors.ts';
import type { Rule, RuleInput, Trigger } from '../../core/rule.ts';
import { nearest } from '../../text/nearest.ts';
import { printable, quoted } from '../../text/printable.ts';
import type { Warn } from '../warning.ts';
import { overlay } from './defaults.ts';
import type { HostCode } from './host-code.ts';
import { Mistakes } from './mistakes.ts';
import type { RuleSettings, TrackSettings } from './settings.ts';

export interface RuleSurroundings {
  readonly tests: HostCode['tests'];
  readonly knownTests: readonly string[];
  readonly warn: Warn;
}

const triggersOf = (rule: RuleSettings): string[] =>
  (['count', 'score', 'test'] as const).filter((key) => rule[key] !== undefined);

/** A rule of the same name changes the inherited one; a trigger of another kind replaces its trigger. */
export function mergeRules(
  inherited: TrackSettings['rules'],
  own: TrackSettings['rules'],
): Record<string, RuleSettings> {
  const merged = new Map(Object.entries(inherited ?? {}));
  for (const [name, rule] of Object.entries(own ?? {})) {
    const { count: _count, within: _within, score: _score, test: _test, ...untriggered } = merged.get(name) ?? {};
    const base = merged.get(name) ?? {};
    const retriggered = triggersOf(rule).some((key) => !triggersOf(base).includes(key));
    merged.set(name, overlay<RuleSettings, RuleSettings>(retriggered ? untriggered : base, rule));
  }
  return Object.fromEntries(merged);
}

function guarded(name: string, { tests, warn }: RuleSurroundings): (input: RuleInput) => boolean {
  return (input) => {
    try {
      const fired: unknown = tests.get(name)?.(input);
      if (fired instanceof Promise) {
        fired.catch(() => {});
        throw new TypeError('it returned a promise instead of true or false');
      }
      return Boolean(fired);
    } catch (cause) {
      warn({
        code: 'rule_failed',
        message: `The test ${name} failed and did not fire: ${printable(messageOf(cause), 500)}`,
        cause,
      });
      return false;
    }
  };
}

function compileTrigger(rule: RuleSettings, surroundings: RuleSurroundings, mistakes: Mistakes): Trigger | undefined {
  const { count, within, score, test } = rule;
  if (triggersOf(rule).length > 1) mistakes.add(`has ${triggersOf(rule).join(' and ')}, but a rule has one trigger.`);
  else if (count === undefined && within !== undefined) mistakes.add('has `within`, which goes only with `count`.');
  else if (score !== undefined) return { kind: 'score', score };
  else if (count !== undefined && within !== undefined)
    return { kind: 'count', count, within: parseDuration(within, 'within') };
  else if (count !== undefined) mistakes.add('has `count`, which needs `within`.');
  else if (test !== undefined && mistakes.at('test').expectOneOf(test, surroundings.knownTests, 'a known test')) {
    return { kind: 'custom', test: guarded(test, surroundings) };
  }
  return undefined;
}

export function compileRules(
  own: TrackSettings['rules'] = {},
  inherited: TrackSettings['rules'] = {},
  surroundings: RuleSurroundings,
  mistakes: Mistakes,
): Rule[] {
  return Object.entries(mergeRules(inherited, own)).flatMap(([name, rule]): Rule[] => {
    const { mode = 'enforce', type, severity = null, outcome, duration, description = null } = rule;
    // An inherited rule was checked where it was written.
    const at = Object.hasOwn(own, name) ? mistakes.at(name) : new Mistakes([]);
    const missing = [
      triggersOf(rule).length === 0 && 'count, score or test',
      !outcome && 'outcome',
      !duration && 'duration',
    ].filter(Boolean);
    if (missing.length > 0) {
      const meant = nearest(
        name,
        Object.keys(inherited).filter((other) => other !== name),
      );
      at.add(`needs ${missing.join('; ')}.${meant ? ` Did you mean to change the rule ${quoted(meant)}?` : ''}`);
    }
    const trigger = compileTrigger(rule, surroundings, at);
    if (!trigger || !outcome || !duration || mode === 'off') return [];
    const types = type === undefined ? null : [type].flat();
    return [{ name, mode, trigger, types, severity, outcome, duration: parseTerm(duration, 'duration'), description }];
  });
}
