import { isSame } from '../../access/secrets.ts';
import { Problem } from '../api/problem.ts';
import type { Identity, Visit } from './gate.ts';

/** Every browser sends one of these with a write. A script with no cookie has no credentials but those it chose to send. */
const BROWSER_HEADERS = ['cookie', 'origin', 'sec-fetch-site'];

export function csrfTokenOf({ gate }: Visit, { name, session }: Identity): Promise<string> {
  return session ? gate.sign('csrf', 'session', session.hash) : gate.sign('csrf', 'name', name);
}

function isFromOwnPage({ request, origin }: Visit): boolean {
  const site = request.headers.get('sec-fetch-site');
  if (site !== null) return site === 'same-origin' || site === 'none';
  const sender = request.headers.get('origin');
  // Behind a proxy that ends TLS and does not say so, the page is on https and the request is not.
  return sender === null || sender === origin || sender === origin.replace(/^http:/, 'https:');
}

/** Refuses a write that another site's page could have made a browser send. Sign-in has no identity yet. */
export async function checkNotForged(visit: Visit): Promise<void> {
  const { identity, request } = visit;
  if (identity?.via === 'token') return;
  if (!isFromOwnPage(visit)) {
    const detail = "This came from another site's page. Behind a proxy, pass on Host or set the public URL.";
    throw new Problem(403, 'forged_request', detail, { field: 'origin' });
  }
  if (!identity || !BROWSER_HEADERS.some((name) => request.headers.has(name))) return;
  if (!isSame(request.headers.get('x-csrf-token') ?? '', await csrfTokenOf(visit, identity))) {
    const detail = 'x-csrf-token: must be the csrfToken of GET /session.';
    throw new Problem(403, 'forged_request', detail, { field: 'x-csrf-token' });
  }
}
