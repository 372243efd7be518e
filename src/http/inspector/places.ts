import { type Initiator, initiatorOf } from '../initiator.ts';
import { type HttpRequest, headerOf } from '../request.ts';

const NAMED: Readonly<Record<string, string>> = {
  query: 'query parameter',
  header: 'header',
  cookie: 'cookie',
  body: 'body field',
  upload: 'name of the file in',
};
const UNNAMED: Readonly<Record<string, string>> = {
  'header:user-agent': 'user agent',
  'header:referer': 'referrer',
  cookie: 'cookies',
  upload: 'name of a file',
};

/** What follows "in the". */
export function placeInWords(place: string): string {
  const colon = place.indexOf(':');
  return UNNAMED[place] ?? (colon === -1 ? place : `${NAMED[place.slice(0, colon)]} "${place.slice(colon + 1)}"`);
}

/** Whether a browser sends this with request after request, without anybody choosing to. */
export function isCarriedAlong(place: string): boolean {
  return place.startsWith('cookie') || place === 'header:referer';
}

/** Who chose the text in this place. Only the client's own choice may ban it. */
export function chooserOf(place: string, request: HttpRequest): Initiator {
  // No page or link can choose the user agent.
  if (place === 'header:user-agent') return 'client';
  const { headers } = request;
  const isBrowser = headers['sec-fetch-site'] !== undefined || headerOf(headers, 'user-agent')?.startsWith('Mozilla/');
  // A sibling site can plant a cookie, and many sites copy a link's parameters into one.
  if (isBrowser && isCarriedAlong(place)) return 'page';
  const initiator = initiatorOf(request);
  // A page that posts a form can withhold the referrer, but then the browser still sends an Origin.
  const wasPosted = headers.origin !== undefined && headers.referer === undefined && request.method === 'POST';
  return initiator === 'client' && isBrowser && wasPosted ? 'link' : initiator;
}
