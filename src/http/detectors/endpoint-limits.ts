import { compilePathPatterns, type PathMatcher, pathOf } from '../../text/path-pattern.ts';
import type { Agents } from '../crawlers/agents.ts';
import { isAsset } from '../probes/asset.ts';
import type { HttpDetector, Visit } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { exemption } from './exemption.ts';
import { type DetectorOptions, type Limit, millisecondsOf } from './options.ts';
import { requestEvidence, shownPath } from './request-evidence.ts';
import { isWrite, routeOf, worstForRate } from './request-kind.ts';

export interface RouteLimit extends Limit {
  /** A path pattern. All that it matches share one count for reads and one for writes. */
  readonly path: string;
  /** Default: all. */
  readonly methods?: readonly string[];
}

export interface EndpointOptions extends DetectorOptions {
  /** The first that fits a request comes before the three tiers. */
  readonly routes: readonly RouteLimit[];
  /** POST, PUT and PATCH to each of these path patterns. */
  readonly critical: Limit & { readonly paths: readonly string[] };
  /** Any other POST, PUT, PATCH or DELETE, for each route. */
  readonly writes: Limit;
  /** The rest but assets, for each route. */
  readonly reads: Limit;
}

interface Tier extends Limit {
  readonly window: number;
  readonly tag: number;
}

interface PatternTier extends Tier, RouteLimit {
  readonly matches: PathMatcher;
}

const tierOf = (limit: Limit, name: string): Tier => ({
  ...limit,
  window: millisecondsOf(limit.within),
  tag: tagOf(`endpoint_limits ${name}`),
});

/** Too many requests to one route. Looking at a form uses up none of its posts, and a new id is no new route. */
export function endpointDetector(options: EndpointOptions, agents: Agents): HttpDetector {
  const isExcepted = exemption(options.except);
  const { paths, ...limit } = options.critical;
  const critical = paths.map((path) => ({ ...limit, path, methods: ['POST', 'PUT', 'PATCH'] }));
  const patterns: PatternTier[] = [...options.routes, ...critical].map((route, index) => ({
    ...route,
    ...tierOf(route, String(index)),
    matches: compilePathPatterns([route.path]),
  }));
  const [writes, reads] = [tierOf(options.writes, 'writes'), tierOf(options.reads, 'reads')];

  function count(visit: Visit, tier: Tier, kind: string, route: string): void {
    const requests = visit.count(tagOf(route, tagOf(kind, tier.tag)), tier.window);
    if (requests <= tier.max) return;
    visit.find({
      type: 'endpoint_limits',
      detector: 'endpoint_limits',
      points: tier.points,
      reason: `${requests} ${kind} ${shownPath(route)} within ${tier.within}, where ${tier.max} are allowed`,
      evidence: { ...requestEvidence(visit.request), requests },
      atMost: worstForRate(visit, agents),
    });
  }

  return {
    onRequest(visit) {
      const { method, url } = visit.request;
      // A browser sends OPTIONS by itself, before a call that is counted.
      if (method === 'OPTIONS' || isExcepted(url)) return;
      const changes = isWrite(method) || method === 'DELETE';
      const kind = changes ? 'writes to' : 'reads of';
      const path = pathOf(url);
      const pattern = patterns.find(({ methods, matches }) => (methods?.includes(method) ?? true) && matches(path));
      if (pattern) count(visit, pattern, kind, pattern.path);
      else if (changes || !isAsset(url)) count(visit, changes ? writes : reads, kind, routeOf(url));
    },
  };
}
