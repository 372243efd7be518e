import { pathOf } from '../../text/url-path.ts';
import type { Agents } from '../crawlers/agents.ts';
import { initiatorOf } from '../initiator.ts';
import { isAsset } from '../probes/asset.ts';
import type { HttpDetector } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { isLookUp } from './app-traffic.ts';
import { exemption } from './exemption.ts';
import { type AppRateOptions, earnsSignal, millisecondsOf } from './options.ts';
import { requestEvidence } from './request-evidence.ts';
import { worstForRate } from './request-kind.ts';

const PATHS = tagOf('not_found');
const LOOK_UPS = tagOf('not_found look-ups');
// Sync clients ask whether a file exists with other methods, such as PROPFIND, thousands of times.
const GUESSING_METHODS = new Set(['GET', 'HEAD', 'POST']);

/** Guessing at paths: many different ones that do not exist, and that no page linked to. */
export function notFoundDetector(options: AppRateOptions, agents: Agents): HttpDetector {
  const isExcepted = exemption(options.except);
  const window = millisecondsOf(options.within);
  const freeLookUps = options.max * (options.appFactor - 1);
  return {
    onAnswered(visit, { status }) {
      const { request } = visit;
      if (status !== 404 || !GUESSING_METHODS.has(request.method) || isAsset(request.url)) return;
      if (initiatorOf(request) !== 'client' || isExcepted(request.url)) return;
      // They revisit every URL that a site ever had. A scanner that borrows the name is still caught by what it asks for.
      if (agents.claimOf(visit)?.category === 'search') return;
      if (visit.count(tagOf(pathOf(request.url), PATHS), window) > 1) return;
      if (isLookUp(request) && visit.count(LOOK_UPS, window) <= freeLookUps) return;
      const paths = visit.count(PATHS, window);
      if (!earnsSignal(paths, options)) return;
      visit.find({
        type: 'not_found',
        detector: 'not_found',
        points: options.points,
        reason: `${paths} different missing paths within ${options.within}, where ${options.max} are allowed`,
        evidence: { ...requestEvidence(request), paths },
        atMost: worstForRate(visit, agents),
      });
    },
  };
}
