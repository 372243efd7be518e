import { MINUTE } from '../../core/duration.ts';
import type { Duration } from '../../engine/policy/settings.ts';
import type { Agents } from '../crawlers/agents.ts';
import { isAsset } from '../probes/asset.ts';
import type { HttpDetector, Visit } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { ClientRecords } from './client-records.ts';
import { exemption } from './exemption.ts';
import { type DetectorOptions, type Limit, millisecondsOf } from './options.ts';
import { routeOf } from './request-kind.ts';
import { type Sign, signScorer } from './signs.ts';
import { Trail } from './trail.ts';

export interface SlowOptions extends DetectorOptions {
  /** The most points for all signs together. */
  readonly cap: number;
  /** Each hundred requests over `max` is a point, up to `points`. */
  readonly volume: Limit;
  /** New paths at gaps longer than `gap`, whose standard deviation is below `variation` of their mean. */
  readonly rhythm: { readonly gap: Duration; readonly variation: number; readonly points: number };
  /** At least `paths` different paths on fewer than `routes` routes. */
  readonly narrow: {
    readonly paths: number;
    readonly routes: number;
    readonly within: Duration;
    readonly points: number;
  };
}

const REQUESTS = tagOf('slow_and_low volume');
const TIMES_KEPT = 30;
const IDLE = 10 * MINUTE;
const SCORES_EVERY = 10 * MINUTE;
const REQUESTS_FOR_A_POINT = 100;

const habit = (name: string, points: number, reason: string): Sign => ({ name, points, reason, isHabit: true });

/** Scrapers that stay under every rate by taking their time. */
export function slowDetector(options: SlowOptions, agents: Agents, mostClients: number): HttpDetector {
  const { volume, rhythm, narrow } = options;
  const isExcepted = exemption(options.except);
  const volumeWindow = millisecondsOf(volume.within);
  const narrowWindow = millisecondsOf(narrow.within);
  const leastGap = millisecondsOf(rhythm.gap);
  const score = signScorer('slow_and_low', options.cap, SCORES_EVERY);
  const records = new ClientRecords(mostClients, () => ({
    until: Number.NEGATIVE_INFINITY,
    paths: 0,
    routes: [] as number[],
    trail: new Trail(TIMES_KEPT, IDLE),
  }));

  function walkOf({ client, request, now }: Visit): Sign[] {
    const record = records.of(client);
    if (record.until <= now) Object.assign(record, { until: now + narrowWindow, paths: 0, routes: [] });
    const { routes, trail } = record;
    if (routes.length < narrow.routes) {
      const route = tagOf(routeOf(request.url));
      if (!routes.includes(route)) routes.push(route);
    }
    if (request.method !== 'GET' || !trail.add(request.url, now)) return [];
    const signs: Sign[] = [];
    const { pace } = trail;
    if (pace && pace.mean > leastGap && pace.deviation < pace.mean * rhythm.variation)
      signs.push(habit('rhythm', rhythm.points, `a new path every ${Math.round(pace.mean / 1000)}s`));
    if (++record.paths >= narrow.paths && routes.length < narrow.routes)
      signs.push(habit('narrow', narrow.points, `${record.paths} paths on under ${narrow.routes} routes`));
    return signs;
  }

  return {
    onRequest(visit) {
      const { request } = visit;
      if (isAsset(request.url) || isExcepted(request.url) || agents.claimOf(visit)) return;
      // Without the user agent a crawler's steady walk cannot be told from a scraper's.
      const signs = agents.of(request).kind === 'unknown' ? [] : walkOf(visit);
      const excess = visit.count(REQUESTS, volumeWindow) - volume.max;
      if (excess > 0) {
        const points = Math.min(volume.points, Math.ceil(excess / REQUESTS_FOR_A_POINT));
        signs.push(habit('volume', points, `over ${volume.max} requests within ${volume.within}`));
      }
      score(visit, signs);
    },
    onForgiven: records.forget,
  };
}
