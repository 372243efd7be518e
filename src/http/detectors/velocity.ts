import type { Agents } from '../crawlers/agents.ts';
import { isAsset } from '../probes/asset.ts';
import type { HttpDetector, Visit } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { isAppTraffic } from './app-traffic.ts';
import { exemption } from './exemption.ts';
import { type AppRateOptions, earnsSignal, millisecondsOf } from './options.ts';
import { requestEvidence } from './request-evidence.ts';
import { worstForRate } from './request-kind.ts';

export interface VelocityOptions extends AppRateOptions {
  /** The share of `max` at which a signal without points notes that a client is close; 0 for never. */
  readonly noteAt: number;
}

const REQUESTS = tagOf('velocity');
const FROM_APPS = tagOf('velocity of apps');
const EXCESS = tagOf('velocity in excess');

/** Too many requests in a window. Assets are not counted: one page can need hundreds. */
export function velocityDetector(options: VelocityOptions, agents: Agents): HttpDetector {
  const isExcepted = exemption(options.except);
  const window = millisecondsOf(options.within);
  const close = Math.ceil(options.max * options.noteAt);
  const freeForApps = options.max * (options.appFactor - 1);

  /** Asked only past the limit, so that a clean request does not pay for telling apps apart. */
  function isTooMany(visit: Visit, requests: number): boolean {
    if (freeForApps === 0) return earnsSignal(requests, options);
    if (isAppTraffic(visit.request, agents) && visit.count(FROM_APPS, window) <= freeForApps) return false;
    return earnsSignal(options.max + visit.count(EXCESS, window), options);
  }

  return {
    onRequest(visit) {
      const { request } = visit;
      if (isAsset(request.url) || isExcepted(request.url)) return;
      const requests = visit.count(REQUESTS, window);
      const isClose = requests === close;
      if (!isClose && (requests <= options.max || !isTooMany(visit, requests))) return;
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
