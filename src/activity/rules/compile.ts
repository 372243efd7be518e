import { parseDuration } from '../../core/duration.ts';
import type { Mode } from '../../core/mode.ts';
import { DEFAULT_TRACK } from '../../core/track.ts';
import { overlay } from '../../engine/policy/defaults.ts';
import type { Mistakes } from '../../engine/policy/mistakes.ts';
import type { PolicyPlace } from '../../engine/policy/place.ts';
import { TIME_SERVED } from './markers.ts';
import type { ActivityRuleSettings, ConditionSettings } from './settings.ts';

export interface RuleSource extends ActivityRuleSettings {
  /** Set when a Flarum file names the marker: where, and the built-in one that stands in if the host gives none. */
  readonly flarumMarker?: { readonly place: string; readonly builtIn: string | undefined };
  /** A Flarum file promises no object, so its rules score without one. */
  readonly mayLackObject?: boolean;
}

export interface ActivityRule extends Omit<RuleSource, 'on' | 'cap'> {
  /** Also the detector and the type of its signals. */
  readonly name: string;
  readonly mode: Mode;
  readonly on: readonly string[];
  readonly subject: string;
  readonly subjectType: string;
  readonly actor: readonly string[];
  readonly when: readonly ConditionSettings[];
  readonly cap: { readonly points: number; readonly per: number } | undefined;
  readonly once: string | undefined;
  readonly track: string;
  /** Whether another rule reverses it. */
  readonly isReversible: boolean;
}

export type RuleSources = ReadonlyMap<string, RuleSource>;

/** The policy's own rules, laid over those of the same name setting by setting. */
export function withOwnRules(base: RuleSources, own: Readonly<Record<string, ActivityRuleSettings>>): RuleSources {
  const rules = new Map(base);
  for (const [name, rule] of Object.entries(own)) {
    const rescored = rule.points !== undefined || rule.marker !== undefined;
    const unscored = rescored ? { points: undefined, marker: undefined, flarumMarker: undefined } : {};
    rules.set(name, overlay<RuleSource, RuleSource>({ ...base.get(name), ...unscored }, rule));
  }
  return rules;
}

function checkReversal(rule: RuleSource, all: RuleSources, at: Mistakes): void {
  if (rule.points || rule.cap || rule.once || (rule.marker ?? TIME_SERVED) !== TIME_SERVED)
    at.add(`reverses other rules, so it takes no points, cap or once, and no marker but ${TIME_SERVED}.`);
  const scoring = [...all].filter(([, { reverses }]) => !reverses).map(([name]) => name);
  for (const [index, name] of (rule.reverses ?? []).entries()) {
    const place = at.at('reverses', index);
    if (!place.expectOneOf(name, scoring, 'a rule that scores')) continue;
    if ((all.get(name)?.object === undefined) !== (rule.object === undefined))
      place.add(`${name} and the rule that reverses it must both have an "object", or neither.`);
  }
}

function check(rule: RuleSource, all: RuleSources, { tracks }: PolicyPlace, at: Mistakes): void {
  if (rule.on === undefined) at.add('needs "on": the event that it answers.');
  if (rule.subject === undefined) at.add('needs "subject": a path to whom it scores, such as post.user.');
  if (rule.points !== undefined && rule.marker !== undefined) at.add('takes "points" or a "marker", not both.');
  if (rule.once && rule.object === undefined) at.at('once').add('needs "object": a path to what counts once.');
  if (rule.reverses) checkReversal(rule, all, at);
  else if (rule.marker === TIME_SERVED) at.at('marker').add(`${TIME_SERVED} is only for a rule with "reverses".`);
  for (const [index, condition] of (rule.when ?? []).entries()) {
    if (Object.values(condition).filter((value) => value !== undefined).length < 2)
      at.at('when', index).add('tests nothing. Add is, isNot, above, below, exists, sameAs or differsFrom.');
  }
  const { track = DEFAULT_TRACK, decay } = rule;
  if (at.at('track').expectOneOf(track, [...tracks.keys()], 'a track') && decay !== undefined)
    at.at('decay').expectOneOf(decay, [...(tracks.get(track)?.decays.keys() ?? [])], 'a known decay');
}

export function compileRules(all: RuleSources, place: PolicyPlace): ActivityRule[] {
  const reversed = new Set([...all.values()].flatMap(({ reverses = [] }) => reverses));
  return Array.from(all, ([name, rule]) => {
    check(rule, all, place, place.mistakes.at('rules', name));
    return {
      ...rule,
      name,
      mode: rule.mode ?? 'enforce',
      on: [rule.on ?? []].flat(),
      subject: rule.subject ?? '',
      subjectType: rule.subjectType ?? 'user',
      actor: [rule.actor ?? 'actor'].flat(),
      when: rule.when ?? [],
      cap: rule.cap ? { points: rule.cap.points, per: parseDuration(rule.cap.per, 'per') } : undefined,
      once: rule.once === true ? name : rule.once || undefined,
      track: rule.track ?? DEFAULT_TRACK,
      isReversible: reversed.has(name),
    };
  });
}
