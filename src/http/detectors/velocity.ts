import type { Agents } from '../crawlers/agents.ts';
import { isAsset } from '../probes/asset.ts';
import type { HttpDetector } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { exemption } from './exemption.ts';
import { earnsSignal, millisecondsOf, type RateOptions } from './options.ts';
import { requestEvidence } from './request-evidence.ts';
import { worstForRate } from './request-kind.ts';

export interface VelocityOptions extends RateOptions {
  /** The share of `max` at which a signal without points notes that a client is close; 0 for never. */
  readonly noteAt: number;
}

const REQUESTS = tagOf('velocity');

/** Too many requests in a window. Assets are not counted: one page can need hundreds. */
export function velocityDetector(options: VelocityOptions, agents: Agents): HttpDetector {
  const isExcepted = exemption(options.except);
  const window = millisecondsOf(options.within);
  const close = Math.ceil(options.max * options.noteAt);
  return {
    onRequest(visit) {
      const { request } = visit;
      if (isAsset(request.url) || isExcepted(request.url)) return;
      const requests = visit.count(REQUESTS, window);
      const isClose = requests === close;
      if (!isClose && !earnsSignal(requests, options)) return;
      visit.find({
        type: isClose ? 'near_velocity' : 'velocity',
        detector: 'velocity',
        points: isClose ? 0 : options.points,
        reason: `${requests} requests within ${options.within}, where ${options.max} are allowed`,
        evidence: { ...requestEvidence(request), requests },
        atMost: isClose ? 'none' : worstForRate(visit, agents),
      });
    },
  };
}
