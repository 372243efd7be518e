import { formatDuration } from '../../core/duration.ts';
import { compilePathPatterns, liesWithin, pathOf } from '../../text/path-pattern.ts';
import { initiatorOf } from '../initiator.ts';
import { isAsset } from '../probes/asset.ts';
import { headerOf } from '../request.ts';
import type { HttpDetector } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { earnsSignal, type Rate } from './rate.ts';
import { requestEvidence } from './request-evidence.ts';

const PATHS = tagOf('not_found');
// Sync clients ask whether a file exists with other methods, such as PROPFIND, thousands of times.
const GUESSING_METHODS = new Set(['GET', 'HEAD', 'POST']);
// They revisit every URL that a site ever had. A scanner that borrows the name is still caught by what it asks for.
const SEARCH_CRAWLER = /\b(?:Googlebot|bingbot|Applebot|DuckDuckBot|YandexBot|Baiduspider)\b/;

/** Guessing at paths: many different ones that do not exist, and that no page linked to. */
export function notFoundDetector(rate: Rate): HttpDetector {
  const isExcepted = compilePathPatterns(rate.except);
  return {
    onAnswered(visit, { status }) {
      const { request } = visit;
      if (status !== 404 || !GUESSING_METHODS.has(request.method) || isAsset(request.url)) return;
      if (initiatorOf(request) !== 'client' || liesWithin(request.url, isExcepted)) return;
      if (SEARCH_CRAWLER.test(headerOf(request.headers, 'user-agent') ?? '')) return;
      if (visit.count(tagOf(pathOf(request.url), PATHS), rate.within) > 1) return;
      const paths = visit.count(PATHS, rate.within);
      if (!earnsSignal(paths, rate)) return;
      visit.find({
        type: 'not_found',
        detector: 'not_found',
        points: rate.points,
        reason: `${paths} different missing paths within ${formatDuration(rate.within)}, where ${rate.max} are allowed`,
        evidence: { ...requestEvidence(request), paths },
      });
    },
  };
}
