import type { TypedWardline, WardlineOptions } from './compose/api.ts';
import type { PolicyInput } from './compose/policy-types.ts';

export type {
  Stats,
  SubjectHandle,
  TrackHandle,
  TypedWardline,
  Wardline,
  WardlineEvents,
  WardlineOptions,
} from './compose/api.ts';
export type * from './compose/features/activity-api.ts';
export type * from './compose/features/ai-api.ts';
export type * from './compose/features/backtest-api.ts';
export type * from './compose/features/flags-api.ts';
export type * from './compose/features/forms-api.ts';
export type * from './compose/features/insight-api.ts';
export type * from './compose/features/policies-api.ts';
export type * from './compose/features/privacy-api.ts';
export type * from './compose/features/review-api.ts';
export type * from './compose/features/undo-api.ts';
export type { Policy, StateOf, TrackOf } from './compose/policy-types.ts';
export type { Entry } from './core/entry.ts';
export type { ErrorCode, PolicyProblem } from './core/errors.ts';
export { InputError, PolicyError, StoreError, WardlineError } from './core/errors.ts';
export type { Mode } from './core/mode.ts';
export type { RuleInput } from './core/rule.ts';
export type { Severity, Signal, SignalInput } from './core/signal.ts';
export type { Standing } from './core/standing.ts';
export type { SubjectInput } from './core/subject.ts';
export type { Verdict } from './core/verdict.ts';
export type { Detector, DetectorInput } from './engine/detectors.ts';
export type { Explanation } from './engine/explanation.ts';
export type { ListEntry } from './engine/lists.ts';
export type { Action, ActionCall, Hooks } from './engine/outbox/actions.ts';
export type { DeadLetter } from './engine/outbox/outbox.ts';
export type { CustomDecay } from './engine/policy/host-code.ts';
export type { Warning } from './engine/warning.ts';
export type { Block, Captcha } from './http/challenge/host-pages.ts';
export type { DetectorRequest, RequestDetector, RequestFinding } from './http/detectors/host-detectors.ts';
export type { Field, FieldKind, InspectorRule, Match } from './http/inspector/rule.ts';
export type { ReputationSource } from './http/reputation/options.ts';
export type { Notice } from './notify/notice.ts';
export type { MailMessage, MailTransport, NoticeLogger } from './notify/options.ts';

/**
 * Checks the policy, opens the store and loads the verdicts in force.
 *
 * @example
 * const ward = await createWardline({ store: 'sqlite:./wardline.db', trustProxy: ['loopback'] });
 * await ward.report('user:42', { type: 'spam', points: 25 });
 * console.log((await ward.explain('user:42')).text);
 */
export async function createWardline<const Given extends PolicyInput = undefined>(
  options: WardlineOptions<Given> = {},
): Promise<TypedWardline<Given>> {
  // Loaded here, so that importing the package for its types or errors costs next to nothing.
  const { openWardline } = await import('./compose/open.ts');
  // The policy was checked at run time, so the states that come back are the ones that its type names.
  return (await openWardline(options as unknown as WardlineOptions, 'app')) as unknown as TypedWardline<Given>;
}
