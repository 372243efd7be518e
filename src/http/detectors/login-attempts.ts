import { compilePathPatterns, pathOf } from '../../text/path-pattern.ts';
import { initiatorOf } from '../initiator.ts';
import type { HttpRequest } from '../request.ts';
import type { Answer, HttpDetector } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { exemption } from './exemption.ts';
import { earnsSignal, millisecondsOf, type RateOptions } from './options.ts';
import { requestEvidence } from './request-evidence.ts';
import { isWrite } from './request-kind.ts';

export interface LoginOptions extends RateOptions {
  /** Path patterns of the routes that take a password. */
  readonly paths: readonly string[];
  /** The statuses of a failed login. A redirect back to the same path is one too. */
  readonly failures: readonly number[];
}

/** How a login ended. Undefined for any other request, and where the answer does not say. */
export type LoginReader = (request: HttpRequest, answer: Answer) => 'failed' | 'succeeded' | undefined;

const FAILURES = tagOf('login_attempts');

export function loginReader({ paths, except, failures }: LoginOptions): LoginReader {
  const isLogin = compilePathPatterns(paths);
  const isExcepted = exemption(except);
  const placeOf = (url: string): string => pathOf(url).toLowerCase().replace(/\/$/, '');
  return ({ method, url }, answer) => {
    if (!isWrite(method) || !isLogin(pathOf(url)) || isExcepted(url)) return undefined;
    const { status } = answer;
    if (failures.includes(status)) return 'failed';
    if (status < 300) return 'succeeded';
    // 307 and 308 have the same login sent again elsewhere.
    const location = status === 302 || status === 303 ? answer.header?.('location') : undefined;
    if (typeof location !== 'string') return undefined;
    return location.startsWith('?') || placeOf(location) === placeOf(url) ? 'failed' : 'succeeded';
  };
}

/** Guessing at passwords. Only failures count, so an office may sign in all at once. */
export function loginDetector(options: LoginOptions, outcomeOf: LoginReader): HttpDetector {
  const window = millisecondsOf(options.within);
  return {
    onAnswered(visit, answer) {
      const { request } = visit;
      if (outcomeOf(request, answer) !== 'failed') return;
      const failures = visit.count(FAILURES, window);
      if (!earnsSignal(failures, options)) return;
      visit.find({
        type: 'login_attempts',
        detector: 'login_attempts',
        points: options.points,
        reason: `${failures} failed logins within ${options.within}, where ${options.max} are allowed`,
        evidence: { ...requestEvidence(request), failures },
        // Another site's form can post here.
        atMost: initiatorOf(request) === 'client' ? null : 'challenge',
      });
    },
  };
}
