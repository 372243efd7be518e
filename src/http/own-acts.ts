import type { SignalFields } from '../core/signal.ts';
import { type HttpRequest, headerOf } from './request.ts';
import type { HttpFinding } from './visit.ts';

const BY_PATH = new Set(['probe', 'trap']);

/** No other site can send this, and no link can fill it in. */
function wasTyped({ headers }: HttpRequest, place: unknown): boolean {
  const isInBody = typeof place === 'string' && /^(?:body|upload)(?::|$)/.test(place);
  return isInBody && headerOf(headers, 'sec-fetch-site') === 'same-origin';
}

/**
 * The findings that whoever is signed in must answer for. Rates and failed logins are counted by address, and so may be
 * a neighbour's doing; and a request that a page or a link may have caused is nobody's.
 */
export function ownActsOf(request: HttpRequest, findings: readonly HttpFinding[]): SignalFields[] {
  return findings.flatMap((finding) => {
    const { atMost, refuses, severity, detector, evidence } = finding;
    if (atMost) return refuses && wasTyped(request, evidence?.place) ? [{ ...finding, type: detector }] : [];
    return severity === 'hard' || evidence?.place !== undefined || BY_PATH.has(detector) ? [finding] : [];
  });
}
