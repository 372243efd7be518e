import { footprintIdOf } from '../../activity/tables.ts';
import type { Signal } from '../../core/signal.ts';
import { THROTTLE_DETECTOR } from '../../core/throttle.ts';
import { HTTP_TRACK, type Track } from '../../core/track.ts';
import type { Reweigh } from '../../engine/backtest/subject-trial.ts';
import { LURED_POINTS } from '../../http/detectors/attack.ts';
import type { HttpPolicy } from '../../http/policy/compile.ts';
import type { CompiledPolicy } from '../policy.ts';
import { activityChanges } from './backtest-activity.ts';

/** The request detectors whose `points` setting is, by itself, what each of their signals gets. */
export const FLAT_DETECTORS = ['probe', 'trap', 'not_found', 'velocity', 'login_attempts', 'js_challenge'] as const;

const isLured = ({ type }: Signal): boolean => type === 'linked_attack' || type === 'embedded_attack';

/** What a policy gives a request finding, if the signal says enough to tell. */
function requestPoints(signal: Signal, { detectors, inspector, crawlers }: HttpPolicy): number | undefined {
  const { detector, type, severity } = signal;
  const content = inspector.scoring.get(detector);
  if (content || detector === 'trap') {
    const hard = content?.hardPoints ?? detectors.trap.points;
    if (isLured(signal)) return Math.min(hard, LURED_POINTS);
    return severity === 'hard' ? hard : content?.softPoints;
  }
  if (type === 'impostor') return crawlers.verify?.points;
  if (detector === 'js_challenge') return detectors.js_challenge.points[type === 'forged_pass' ? 'forged' : 'unsolved'];
  if (detector === 'probe' || detector === 'not_found' || detector === 'login_attempts')
    return detectors[detector].points;
  return type === 'velocity' ? detectors.velocity.points : undefined;
}

/** Only a signal with just the points that the policy in force gives is weighed anew: any other had them from elsewhere. */
function newRequestPoints(signal: Signal, before: HttpPolicy, after: HttpPolicy): number | undefined {
  return requestPoints(signal, before) === signal.points ? requestPoints(signal, after) : undefined;
}

function defaultDecayOf({ detector, severity }: Signal, track: Track): string {
  return (detector === THROTTLE_DETECTOR ? track.throttle.decay : undefined) ?? track.defaultDecay[severity];
}

export function reweighing(before: CompiledPolicy, after: CompiledPolicy): Reweigh {
  const changes = activityChanges(before.activity, after.activity);
  return (signal, tracks) => {
    const named = changes.get(signal.detector);
    const rule = named && footprintIdOf(signal.id ?? '') !== undefined ? named : undefined;
    if (rule && !rule.is) return null;
    const isRequest = !rule && tracks.before.name === HTTP_TRACK;
    const points = isRequest ? newRequestPoints(signal, before.http, after.http) : rule?.rescore?.(signal.points);
    // The ledger does not say whether a decay was asked for, so one that is the policy's is taken to follow the policy.
    const follows = signal.decay === (rule?.was.decay ?? defaultDecayOf(signal, tracks.before));
    const decay = follows ? (rule?.is?.decay ?? defaultDecayOf(signal, tracks.after)) : signal.decay;
    return { points: points ?? signal.points, decay };
  };
}
