import { pathOf } from '../../text/url-path.ts';
import type { Agents } from '../crawlers/agents.ts';
import { initiatorOf } from '../initiator.ts';
import { isAsset } from '../probes/asset.ts';
import { type HttpRequest, headerOf } from '../request.ts';
import type { Visit } from '../visit.ts';

const FEED_OR_DATA = /\/(?:feeds?|rss2?|atom)(?:\/|$)|\.(?:xml|rss|atom|rdf|json|txt|ics|csv)$/i;
const FEED_IN_QUERY = /[?&](?:feed=|(?:format|flav|type)=(?:rss|atom|feed))/i;
const PHONE_APP = /^Dalvik\/|^okhttp\/| CFNetwork\//;
const ID = /^(?:\d+|[\da-f-]{16,}|(?=\D*\d)\w{12,})(?:\.\w+)?$/;

export const isWrite = (method: string): boolean => method === 'POST' || method === 'PUT' || method === 'PATCH';

/** Whether the client sent no such header. False if a log does not say. */
export function lacks({ headers, knownHeaders }: HttpRequest, name: string): boolean {
  return !headers[name] && knownHeaders?.has(name) !== false;
}

/** False for whatever is plainly no page that somebody opens: an asset, a feed, an app's call, a prefetch. */
export function mayBePage({ url, headers }: HttpRequest): boolean {
  if (isAsset(url) || (headerOf(headers, 'sec-fetch-dest') ?? 'document') !== 'document') return false;
  if (headers['sec-purpose'] || headers.purpose || headers['x-requested-with'] === 'XMLHttpRequest') return false;
  const accept = headerOf(headers, 'accept');
  if (!accept?.includes('text/html') && ((accept && accept !== '*/*') || headers.authorization || headers.upgrade))
    return false;
  if (!accept?.includes('text/html') && PHONE_APP.test(headerOf(headers, 'user-agent') ?? '')) return false;
  return !FEED_OR_DATA.test(pathOf(url)) && !FEED_IN_QUERY.test(url);
}

/** The path with a placeholder for each id, so that `/items/7` and `/items/8` are one route. */
export function routeOf(url: string): string {
  const segments = pathOf(url).toLowerCase().split('/').filter(Boolean);
  return `/${segments.map((segment) => (ID.test(segment) ? ':id' : segment)).join('/')}`;
}

/**
 * The worst that going over a limit may bring. Any page can make its reader's browser send a flood, and to a crawler
 * a 429 means "slow down" where a 403 means "forget this page".
 */
export function worstForRate(visit: Visit, agents: Agents): 'challenge' | null {
  return initiatorOf(visit.request) === 'client' && !agents.claimOf(visit) ? null : 'challenge';
}
