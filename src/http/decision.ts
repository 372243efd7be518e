/** What the guard makes of a request. Refusing is a result, never an error. */
export interface Decision {
  readonly action: 'allow' | 'challenge' | 'refuse';
  /** The status to answer with; 0 when allowed. */
  readonly status: number;
  /** What decided: a rule's or detector's name, `manual`, `allow_list`, `deny_list`, `pass`, `url_limit` or `outage`. */
  readonly rule: string | null;
  /** What was found in this request, if that is what stopped it. */
  readonly reason: string | null;
  /** Where it was found, such as `query:id` or `cookie:cart`, if that is one place. */
  readonly place: string | null;
  /** Whether a browser could get past this by solving the challenge. */
  readonly offersChallenge: boolean;
  /** The parts of the request that were not read, or not to their end, such as `body:limit`. */
  readonly uninspected: readonly string[];
  /** Seconds until the verdict ends; null if there is none, or it is permanent. */
  readonly retryAfter: number | null;
  /** Whether the store was failing, so that this came from the process's own state alone. */
  readonly degraded: boolean;
  /** What the action would have been with everything in monitor mode enforced, if that is another one. */
  readonly wouldBe: 'challenge' | 'refuse' | null;
}

export const ALLOW: Decision = Object.freeze({
  action: 'allow',
  status: 0,
  rule: null,
  reason: null,
  place: null,
  offersChallenge: false,
  uninspected: Object.freeze([]),
  retryAfter: null,
  degraded: false,
  wouldBe: null,
});

export const ALLOW_LISTED: Decision = Object.freeze({ ...ALLOW, rule: 'allow_list' });

export const WITH_PASS: Decision = Object.freeze({ ...ALLOW, rule: 'pass' });

export function stop(
  action: 'challenge' | 'refuse',
  status: number,
  rule: string,
  milliseconds?: number,
  offersChallenge = action === 'challenge',
): Decision {
  const retryAfter =
    milliseconds === undefined || !Number.isFinite(milliseconds) ? null : Math.ceil(milliseconds / 1000);
  return {
    action,
    status,
    rule,
    reason: null,
    place: null,
    offersChallenge,
    uninspected: ALLOW.uninspected,
    retryAfter,
    degraded: false,
    wouldBe: null,
  };
}

export const OUTAGE_NOTICE = 'The site cannot check requests just now. Please try again shortly.\n';

/** What a stopped client is told. It names no detector, since that would teach a scanner what to avoid. */
export function noticeOf({ action, rule, retryAfter }: Decision, urlLimit: number): string {
  if (rule === 'url_limit') return `The URL is longer than the limit of ${urlLimit} bytes.\n`;
  if (rule === 'outage') return OUTAGE_NOTICE;
  if (action === 'challenge')
    return 'Requests from your network need a check. Open the site in a browser, or try again later.\n';
  if (retryAfter !== null)
    return `Requests from your network are blocked for a while. Please try again in ${retryAfter} second${retryAfter === 1 ? '' : 's'}.\n`;
  return 'This request is not allowed.\n';
}
