import { isDeepStrictEqual } from 'node:util';
import type { ActivityRule } from '../../activity/rules/compile.ts';
import type { ActivityPolicy } from '../../activity/settings.ts';

/** What has become of one activity rule in the new policy. */
export interface RuleChange {
  readonly was: ActivityRule;
  /** Undefined if the rule is gone. */
  readonly is: ActivityRule | undefined;
  /** The new points for recorded ones. Undefined if they differ in a way that the signals do not tell. */
  readonly rescore: ((points: number) => number) | undefined;
  /** Whether it answers other events, or scores other subjects or on other terms. */
  readonly isRedefined: boolean;
}

const ROUNDING_ERROR = 1e-9;
const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= ROUNDING_ERROR * Math.abs(a);

function definitionOf(rule: ActivityRule): object {
  const { points: _points, cap: _cap, mode: _mode, decay: _decay, reason: _reason, isReversible: _is, ...rest } = rule;
  return JSON.parse(
    JSON.stringify({ ...rest, flarumMarker: rule.flarumMarker !== undefined, severity: rule.severity ?? 'soft' }),
  );
}

/** Whether all that the rule gives, whole or cut short by its cap, grows by this factor. */
function scales(was: ActivityRule, is: ActivityRule | undefined, factor: number): boolean {
  if (!is || was.marker !== undefined || !isClose((was.points ?? 0) * factor, is.points ?? 0)) return false;
  if (!was.cap || !is.cap) return was.cap === is.cap;
  return was.cap.per === is.cap.per && isClose(was.cap.points * Math.abs(factor), is.cap.points);
}

/**
 * An event that a cap or `once` left no points for has no signal. So points can be derived only where the same events
 * score under both policies.
 */
function rescoring(
  was: ActivityRule,
  is: ActivityRule,
  before: ActivityPolicy,
  after: ActivityPolicy,
): RuleChange['rescore'] {
  const [old, fresh] = [was.points ?? 0, is.points ?? 0];
  const rivals = before.rules.filter(({ once, name }) => once !== undefined && once === was.once && name !== was.name);
  const successorOf = ({ name }: ActivityRule) => after.rules.find((rule) => rule.name === name);
  const isUnchanged = (rule: ActivityRule): boolean =>
    rule.points === successorOf(rule)?.points && isDeepStrictEqual(rule.cap, successorOf(rule)?.cap);
  if (isUnchanged(was)) return (points) => points;
  if (old === 0 || is.marker !== undefined) return undefined;
  // More than the rule gives now, or the other sign, is an earlier policy's doing.
  const isOwn = (points: number): boolean =>
    points === old || ((was.cap !== undefined || rivals.length > 0) && points / old > 0 && points / old < 1);
  if ([was, ...rivals].every((rule) => scales(rule, successorOf(rule), fresh / old)))
    return (points) => (isOwn(points) ? (points * fresh) / old : points);
  // The heaviest of the rules that share an object tops up what the others gave, and they do not depend on it.
  const isLighter = (rule: ActivityRule): boolean =>
    rule.marker === undefined && isUnchanged(rule) && (rule.points ?? 0) < Math.min(old, fresh);
  const topsUp = !was.cap && !is.cap && Math.min(old, fresh) > 0 && rivals.every(isLighter);
  return topsUp ? (points) => (isOwn(points) ? points + fresh - old : points) : undefined;
}

/** By the name of each rule in force, which is also the detector of its signals. */
export function activityChanges(before: ActivityPolicy, after: ActivityPolicy): Map<string, RuleChange> {
  const changes = before.rules.map((was) => {
    const is = after.rules.find(({ name }) => name === was.name);
    const isRedefined = is !== undefined && !isDeepStrictEqual(definitionOf(was), definitionOf(is));
    return [was.name, { was, is, isRedefined, rescore: is && rescoring(was, is, before, after) }] as const;
  });
  return new Map(changes);
}
