import { type Decision, noticeOf } from './decision.ts';
import { type HttpRequest, headerOf } from './request.ts';

/** An answer that the guard gives in the app's place. Adapters send it as it is. */
export interface Reply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

export function replyOf(status: number, body: string, headers: Reply['headers'] = {}): Reply {
  // A cache in front must not serve one client's refusal to another.
  return {
    status,
    headers: { 'cache-control': 'no-store', 'content-type': 'text/plain; charset=utf-8', ...headers },
    body,
  };
}

export function headersOf({ retryAfter, offersChallenge, place }: Decision): Record<string, string> {
  const headers: Record<string, string> = {};
  if (retryAfter !== null) headers['retry-after'] = String(retryAfter);
  // Tells a page's own script that a reload would bring the challenge.
  if (offersChallenge) headers['wardline-challenge'] = 'required';
  // A cookie that somebody planted would otherwise lock its owner out until they thought of clearing it.
  const cookie = place && /^cookie:([\w.~-]+)$/.exec(place)?.[1];
  if (cookie) headers['set-cookie'] = `${cookie}=; Path=/; Max-Age=0`;
  return headers;
}

export function plainReply(decision: Decision, urlLimit: number): Reply {
  return replyOf(decision.status, noticeOf(decision, urlLimit), headersOf(decision));
}

/** Whether the answer will be shown to a person as a page. */
export function isNavigation({ method, headers }: HttpRequest): boolean {
  if ((method !== 'GET' && method !== 'POST') || !headerOf(headers, 'accept')?.includes('text/html')) return false;
  // A service worker passes a navigation on with an empty destination, and keeps its mode.
  if (headerOf(headers, 'sec-fetch-mode') === 'navigate') return true;
  return (headerOf(headers, 'sec-fetch-dest') ?? 'document') === 'document';
}
