import { HOUR } from '../../core/duration.ts';
import type { Duration } from '../../engine/policy/settings.ts';
import type { Agents } from '../crawlers/agents.ts';
import { isAsset } from '../probes/asset.ts';
import { type HttpRequest, headerOf } from '../request.ts';
import type { HttpDetector, Visit } from '../visit.ts';
import { ClientRecords } from './client-records.ts';
import { exemption } from './exemption.ts';
import { type DetectorOptions, millisecondsOf } from './options.ts';
import { lacks, mayBePage } from './request-kind.ts';
import { type Sign, signScorer } from './signs.ts';
import { Trail } from './trail.ts';

const REASONS = {
  noAssets: 'pages without their assets',
  regularTiming: 'pages at a fixed pace',
  deepLinks: 'pages that no link led to',
  noFetchMetadata: 'Chrome or Safari without Sec-Fetch headers',
  noAccept: 'Chrome or Safari without Accept',
  htmlWithoutBrowser: 'asks for HTML and is no browser',
  wideMobile: 'a phone with a wide viewport',
} as const;

type SignName = keyof typeof REASONS;

export interface BehaviourOptions extends DetectorOptions {
  /** The window for counts. Each sign scores once in it. */
  readonly within: Duration;
  /** The most points for all signs together. */
  readonly cap: number;
  /** `noAssets` needs more pages than this, with fewer than `assetRatio` assets for each. */
  readonly pages: number;
  readonly assetRatio: number;
  /** `regularTiming` needs gaps whose standard deviation is below this. */
  readonly jitter: Duration;
  /** `deepLinks` needs this many pages in a row without a referrer. */
  readonly deepLinks: number;
  /** For each sign; 0 turns one off. */
  readonly points: { readonly [Name in SignName]: number };
}

const HABITS: readonly SignName[] = ['noAssets', 'regularTiming', 'deepLinks'];
const TIMES_KEPT = 20;
// Quicker than this is a burst, as when a browser restores its tabs.
const LEAST_GAP = 100;
const WIDEST_PHONE = 768;

/** A site with `Referrer-Policy: no-referrer` still gets Sec-Fetch-Site. */
function isUnlinked(request: HttpRequest): boolean {
  return lacks(request, 'referer') && (headerOf(request.headers, 'sec-fetch-site') ?? 'none') === 'none';
}

/** Clients that read pages as no person does. */
export function behaviourDetector(options: BehaviourOptions, agents: Agents, mostClients: number): HttpDetector {
  const isExcepted = exemption(options.except);
  const [window, jitter] = [millisecondsOf(options.within), millisecondsOf(options.jitter)];
  const score = signScorer('behaviour', options.cap, window);
  const records = new ClientRecords(mostClients, () => ({
    until: Number.NEGATIVE_INFINITY,
    pages: 0,
    assets: 0,
    unlinked: 0,
    trail: new Trail(TIMES_KEPT, window),
  }));
  // Where a CDN serves the assets, or the site is on plain HTTP, everybody lacks these.
  let assetServedAt = Number.NEGATIVE_INFINITY;
  let metadataSeenAt = Number.NEGATIVE_INFINITY;

  function recordOf({ client, now }: Visit) {
    const record = records.of(client);
    return record.until > now
      ? record
      : Object.assign(record, { until: now + window, pages: 0, assets: 0, unlinked: 0 });
  }

  function habitsOf(visit: Visit): SignName[] {
    const { request, now } = visit;
    const record = recordOf(visit);
    if (!record.trail.add(request.url, now)) return [];
    record.pages++;
    record.unlinked = isUnlinked(request) ? record.unlinked + 1 : 0;
    const { pages, assets, unlinked } = record;
    const { pace } = record.trail;
    const habits: SignName[] = [];
    if (pages > options.pages && assets < pages * options.assetRatio && now - assetServedAt < HOUR)
      habits.push('noAssets');
    if (pace && pace.mean > LEAST_GAP && pace.deviation < jitter) habits.push('regularTiming');
    if (unlinked >= options.deepLinks) habits.push('deepLinks');
    return habits;
  }

  function traitsOf({ request, now }: Visit): SignName[] {
    const { headers } = request;
    const agent = headerOf(headers, 'user-agent') ?? '';
    const traits: SignName[] = [];
    if (headers['sec-fetch-mode']) metadataSeenAt = now;
    if (/chrome|safari/i.test(agent)) {
      const lacksMetadata = ['sec-fetch-site', 'sec-fetch-mode', 'sec-fetch-dest'].every((name) =>
        lacks(request, name),
      );
      if (lacksMetadata && now - metadataSeenAt < HOUR) traits.push('noFetchMetadata');
      if (lacks(request, 'accept')) traits.push('noAccept');
    }
    if (agents.of(request).kind !== 'browser' && headerOf(headers, 'accept')?.includes('text/html'))
      traits.push('htmlWithoutBrowser');
    // Tablets say Android without Mobile, or iPad with it.
    if (Number(headers['viewport-width']) > WIDEST_PHONE && /mobile|iphone/i.test(agent) && !agent.includes('iPad'))
      traits.push('wideMobile');
    return traits;
  }

  const signOf = (name: SignName): Sign => ({
    name,
    points: options.points[name],
    reason: REASONS[name],
    isHabit: HABITS.includes(name),
  });

  return {
    onRequest(visit) {
      const { request } = visit;
      // Without the user agent a crawler cannot be told from a scraper.
      if (request.method !== 'GET' || agents.of(request).kind === 'unknown' || agents.claimOf(visit)) return;
      if (isAsset(request.url)) recordOf(visit).assets++;
      else if (mayBePage(request) && !isExcepted(request.url))
        score(visit, [...habitsOf(visit), ...traitsOf(visit)].map(signOf));
    },
    onServed(url, now) {
      // The icon comes from the site itself even where nothing else does.
      if (isAsset(url) && /\.(?:css|m?js)(?:$|\?)/.test(url)) assetServedAt = now;
    },
    onForgiven: records.forget,
  };
}
