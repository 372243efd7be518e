import { formatDuration } from './duration.ts';
import type { Mode } from './mode.ts';
import type { Severity, Signal } from './signal.ts';
import type { Outcome } from './verdict.ts';

/** What a rule of the host's own sees, once for each new signal that passes the rule's filters. */
export interface RuleInput {
  readonly subject: string;
  readonly track: string;
  readonly signal: Signal;
  /** The score with the new signals in it. */
  readonly score: number;
}

export type Trigger =
  | { readonly kind: 'count'; readonly count: number; readonly within: number }
  | { readonly kind: 'score'; readonly score: number }
  | { readonly kind: 'custom'; test(input: RuleInput): boolean };

export interface Rule {
  readonly name: string;
  readonly mode: Mode;
  readonly trigger: Trigger;
  /** Null matches any. */
  readonly types: readonly string[] | null;
  readonly severity: Severity | null;
  readonly outcome: Outcome;
  /** In milliseconds; null is permanent. */
  readonly duration: number | null;
  readonly description: string | null;
}

/** Whether a signal may help to bring this outcome. Credit never does. */
export function mayBring(signal: Signal, outcome: Outcome): boolean {
  return signal.points >= 0 && (signal.atMost === null || signal.atMost === outcome);
}

/** A signal from another track brings only its points, so no rule but one on the score hears it. */
export function countsFor(signal: Signal, rule: Rule): boolean {
  return (
    (signal.origin === undefined || rule.trigger.kind === 'score') &&
    mayBring(signal, rule.outcome) &&
    (rule.severity === null || rule.severity === signal.severity) &&
    (rule.types === null || rule.types.includes(signal.type))
  );
}

/** A ban before a challenge, then the longer one. */
export function bySternness(a: Rule, b: Rule): number {
  if (a.outcome !== b.outcome) return a.outcome === 'ban' ? -1 : 1;
  return (b.duration ?? Number.MAX_SAFE_INTEGER) - (a.duration ?? Number.MAX_SAFE_INTEGER);
}

function describeTrigger({ trigger, severity, types, description }: Rule): string {
  if (trigger.kind === 'custom') return description ?? 'its own test';
  const kind = [severity, types?.join(' or ')].filter(Boolean).join(' ');
  const facts =
    trigger.kind === 'score'
      ? `a score of ${trigger.score} or more${kind && ` on a ${kind} signal`}`
      : `${trigger.count} ${kind && `${kind} `}signal${trigger.count === 1 ? '' : 's'} within ${formatDuration(trigger.within)}`;
  return description === null ? facts : `${description}, ${facts}`;
}

/** `many_soft: 5 soft signals within 10m (challenge for 5m)` */
export function describeRule(rule: Rule): string {
  const term =
    rule.duration === null ? `permanent ${rule.outcome}` : `${rule.outcome} for ${formatDuration(rule.duration)}`;
  return `${rule.name}: ${describeTrigger(rule)} (${term})`;
}
