import { formatDuration } from '../../core/duration.ts';
import { compilePathPatterns, liesWithin } from '../../text/path-pattern.ts';
import { initiatorOf } from '../initiator.ts';
import { isAsset } from '../probes/asset.ts';
import type { HttpDetector } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { earnsSignal, type Rate } from './rate.ts';
import { requestEvidence } from './request-evidence.ts';

const REQUESTS = tagOf('velocity');

/** Too many requests in a window. Assets are not counted: one page can need hundreds. */
export function velocityDetector(rate: Rate): HttpDetector {
  const isExcepted = rate.except.length > 0 ? compilePathPatterns(rate.except) : undefined;
  return {
    onRequest(visit) {
      const { request } = visit;
      if (isAsset(request.url) || (isExcepted && liesWithin(request.url, isExcepted))) return;
      const requests = visit.count(REQUESTS, rate.within);
      if (!earnsSignal(requests, rate)) return;
      visit.find({
        type: 'velocity',
        detector: 'velocity',
        points: rate.points,
        reason: `${requests} requests within ${formatDuration(rate.within)}, where ${rate.max} are allowed`,
        evidence: { ...requestEvidence(request), requests },
        // Any page can make its reader's browser send a flood, and over plain HTTP its fetches look like links.
        atMost: initiatorOf(request) === 'client' ? null : 'challenge',
      });
    },
  };
}
