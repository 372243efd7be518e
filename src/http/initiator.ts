import { type HttpRequest, headerOf } from './request.ts';

/**
 * Who chose the URL. A browser fetches what a page embeds, and its user follows links without reading them,
 * so in both cases somebody else may have.
 */
export type Initiator = 'client' | 'link' | 'page';

const REFERER = /^https?:\/\/([^/]+)(\/.*)$/;

export function initiatorOf({ url, headers }: HttpRequest): Initiator {
  const site = headerOf(headers, 'sec-fetch-site');
  if (site !== undefined) {
    if (site === 'none') return 'client';
    const destination = headerOf(headers, 'sec-fetch-dest') ?? 'document';
    return destination === 'document' && (headerOf(headers, 'sec-fetch-mode') ?? 'navigate') === 'navigate'
      ? 'link'
      : 'page';
  }
  // Browsers send no Sec-Fetch headers over plain HTTP, and few logs record them.
  if (!headerOf(headers, 'user-agent')?.startsWith('Mozilla/')) return 'client';
  const accept = headerOf(headers, 'accept');
  if (accept !== undefined && /^(?:image|video|audio)\/|^text\/css/.test(accept)) return 'page';
  const [, host, page] = REFERER.exec(headerOf(headers, 'referer') ?? '') ?? [];
  if (page === undefined) return 'client';
  // Scanners often give the very URL that they ask for as its referrer. Another query or host is another page.
  return page === url && host === (headerOf(headers, 'host') ?? host) ? 'client' : 'link';
}
