import { type HttpRequest, headerOf } from '../request.ts';

/**
 * How the page goes on to the original request. A script's `reload` counts as the site's own, and would lend another
 * site's request the visitor's same-site cookies. So such a link is followed again from `outside`, by a frame that
 * belongs to no site, and such a form is left for the person to repeat.
 */
export type Resume = 'reload' | 'outside' | 'manual';

function isOwn({ method, headers }: HttpRequest): boolean {
  const site = headerOf(headers, 'sec-fetch-site');
  if (site !== undefined) return site === 'same-origin' || site === 'none';
  const host = headerOf(headers, method === 'GET' ? 'referer' : 'origin')?.split('/', 3)[2];
  return host !== undefined && (host === headerOf(headers, 'host') || host === headerOf(headers, 'x-forwarded-host'));
}

export function resumeOf(request: HttpRequest): Resume {
  if (isOwn(request)) return 'reload';
  return request.method === 'GET' ? 'outside' : 'manual';
}
