import { categoryDetector } from '../crawlers/categories.ts';
import type { HttpPolicy } from '../policy/compile.ts';
import type { HttpDetector } from '../visit.ts';
import { behaviourDetector } from './behaviour.ts';
import { contentDetector } from './content.ts';
import { distributedDetector } from './distributed.ts';
import { endpointDetector } from './endpoint-limits.ts';
import { headersDetector } from './headers.ts';
import { jsChallengeDetector } from './js-challenge.ts';
import { loginDetector, loginReader } from './login-attempts.ts';
import { notFoundDetector } from './not-found.ts';
import type { DetectorOptions } from './options.ts';
import { probeDetector } from './probes.ts';
import { proxyChainDetector } from './proxy-chain.ts';
import { sessionDetector } from './session-anomaly.ts';
import { slowDetector } from './slow-and-low.ts';
import { trapDetector } from './traps.ts';
import { velocityDetector } from './velocity.ts';

// A record is a hundred times the size of a counter.
const MOST_RECORDS = 30_000;

function unlessOff<Options extends DetectorOptions, Rest extends unknown[]>(
  create: (options: Options, ...rest: Rest) => HttpDetector,
  options: Options,
  ...rest: Rest
): HttpDetector[] {
  return options.mode === 'off' ? [] : [create(options, ...rest)];
}

/** The policy's detectors. Those that are off are left out only to save their cost; the engine is what applies modes. */
export function createDetectors({ detectors, inspector, crawlers, agents, addresses }: HttpPolicy): HttpDetector[] {
  const records = Math.min(addresses, MOST_RECORDS);
  const logins = loginReader(detectors.login_attempts);
  return [
    contentDetector(inspector),
    ...(crawlers.stopsAny ? unlessOff(categoryDetector, crawlers, agents) : []),
    ...unlessOff(trapDetector, detectors.trap),
    ...unlessOff(probeDetector, detectors.probe, agents),
    ...unlessOff(notFoundDetector, detectors.not_found, agents),
    ...unlessOff(velocityDetector, detectors.velocity, agents),
    ...unlessOff(headersDetector, detectors.headers, agents),
    ...unlessOff(loginDetector, detectors.login_attempts, logins),
    ...unlessOff(endpointDetector, detectors.endpoint_limits, agents),
    ...unlessOff(behaviourDetector, detectors.behaviour, agents, records),
    ...unlessOff(jsChallengeDetector, detectors.js_challenge, agents, records),
    ...unlessOff(proxyChainDetector, detectors.proxy_chain),
    ...unlessOff(distributedDetector, detectors.distributed, logins),
    ...unlessOff(slowDetector, detectors.slow_and_low, agents, records),
    ...unlessOff(sessionDetector, detectors.session_anomaly, logins, records),
  ];
}
