import type { Visit } from './gate.ts';

/** Each answer has these unless it sets its own. */
const CAUTIOUS = {
  'cache-control': 'no-store',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'permissions-policy': 'camera=(), geolocation=(), microphone=()',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'x-robots-tag': 'noindex',
};

export function withCautiousHeaders(response: Response): Response {
  for (const [name, value] of Object.entries(CAUTIOUS))
    if (!response.headers.has(name)) response.headers.set(name, value);
  return response;
}

/** The last step of every answer. */
export function finish(response: Response, { cookies }: Visit): Response {
  for (const cookie of cookies) response.headers.append('set-cookie', cookie);
  return withCautiousHeaders(response);
}
