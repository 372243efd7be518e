import type { Signal } from '../../core/signal.ts';
import { HTTP_TRACK } from '../../core/track.ts';
import type { HttpPolicy } from '../../http/policy/compile.ts';
import type { CompiledPolicy } from '../policy.ts';

/** The request detectors whose `points` setting is, by itself, what each of their signals gets. */
export const FLAT_DETECTORS = ['probe', 'trap', 'not_found', 'velocity', 'login_attempts', 'js_challenge'] as const;

/** The most that the guard gives an attack which a page or a link may have caused. */
const LURED_POINTS = 10;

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

/**
 * What the new policy would have given a recorded signal. Only a signal that carries just what the policy in force gives
 * it is weighed anew: any other had its points from somewhere else.
 */
export function reweighing(before: CompiledPolicy, after: CompiledPolicy): (track: string, signal: Signal) => number {
  return (track, signal) => {
    const follows = track === HTTP_TRACK && requestPoints(signal, before.http) === signal.points;
    return (follows ? requestPoints(signal, after.http) : undefined) ?? signal.points;
  };
}
