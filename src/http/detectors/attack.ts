import { MINUTE } from '../../core/duration.ts';
import type { Evidence } from '../../core/evidence.ts';
import type { Initiator } from '../initiator.ts';
import type { HttpFinding, Visit } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { requestEvidence } from './request-evidence.ts';

const REPEAT_WINDOW = 10 * MINUTE;
export const LURED_POINTS = 10;

/** Whether this client did the same thing a moment ago. A page that is reloaded, or a cookie, counts once. */
export function isRepeat(visit: Visit, what: string): boolean {
  return visit.count(tagOf(what), REPEAT_WINDOW) > 1;
}

interface Attack {
  readonly detector: string;
  readonly points: number;
  readonly reason: string;
  readonly evidence: Evidence;
  /** What makes another attack the same one. Default: the reason. */
  readonly identity?: string;
}

/** A request that cannot be an accident. It is always refused; it bans only if the client chose to send it. */
export function attackFinding(
  visit: Visit,
  { detector, points, reason, evidence, identity = reason }: Attack,
  initiator: Initiator,
): HttpFinding {
  const common = { detector, reason, refuses: true, evidence: { ...requestEvidence(visit.request), ...evidence } };
  if (initiator === 'client') return { ...common, type: detector, severity: 'hard', points };
  return {
    ...common,
    type: initiator === 'link' ? 'linked_attack' : 'embedded_attack',
    severity: 'soft',
    points: Math.min(points, LURED_POINTS),
    atMost: 'challenge',
    repeated: isRepeat(visit, `${detector} ${identity}`),
  };
}
