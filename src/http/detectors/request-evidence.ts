import type { Evidence } from '../../core/evidence.ts';
import { detach } from '../../text/detach.ts';
import { printable } from '../../text/printable.ts';
import { rawPathOf } from '../../text/url-path.ts';
import { type HttpRequest, headerOf } from '../request.ts';

const LONGEST = 200;
const kept = (text: string): string => detach(printable(text, LONGEST));

/** The path without its query or `;` parameters, which may hold tokens. */
export function shownPath(url: string): string {
  return kept(rawPathOf(url).replace(/;[\w.-]+=[^/]*/g, ''));
}

export function requestEvidence({ method, url, headers }: HttpRequest): Evidence {
  const userAgent = headerOf(headers, 'user-agent');
  const referer = headerOf(headers, 'referer')
    ?.split(/[?#;]/, 1)[0]
    ?.replace(/^(\w+:\/\/)[^/]*@/, '$1');
  return {
    method: kept(method),
    path: shownPath(url),
    userAgent: userAgent === undefined ? null : kept(userAgent),
    ...(referer && { referer: kept(referer) }),
  };
}
