import type { Duration } from '../../engine/policy/settings.ts';
import { compilePathPatterns, pathOf } from '../../text/path-pattern.ts';
import type { Agents } from '../crawlers/agents.ts';
import { type HttpRequest, headerOf } from '../request.ts';
import type { HttpDetector } from '../visit.ts';
import { isRepeat } from './attack.ts';
import { ClientRecords } from './client-records.ts';
import { exemption } from './exemption.ts';
import { type DetectorOptions, millisecondsOf } from './options.ts';
import { requestEvidence } from './request-evidence.ts';
import { mayBePage } from './request-kind.ts';

export interface JsChallengeOptions extends DetectorOptions {
  /** Path patterns that are pages even to a client that accepts anything. */
  readonly paths: readonly string[];
  /** How many pages an address gets without a pass in a window. */
  readonly free: number;
  /** How many challenges in a row it may leave unsolved before each scores. */
  readonly max: number;
  readonly within: Duration;
  /** Lets through whoever claims a listed crawler's name, unless that is proven false. */
  readonly spareCrawlers: boolean;
  readonly points: { readonly unsolved: number; readonly forged: number };
}

/** Asks everybody who reads on past the first page for a pass, which takes a browser that runs scripts. */
export function jsChallengeDetector(options: JsChallengeOptions, agents: Agents, mostClients: number): HttpDetector {
  const isExcepted = exemption(options.except);
  const isListed = compilePathPatterns(options.paths);
  const window = millisecondsOf(options.within);
  const records = new ClientRecords(mostClients, () => ({ until: Number.NEGATIVE_INFINITY, pages: 0, unsolved: 0 }));

  function isPage(request: HttpRequest): boolean {
    const { method, url, headers } = request;
    if ((method !== 'GET' && method !== 'POST') || !mayBePage(request) || isExcepted(url)) return false;
    const accept = headerOf(headers, 'accept');
    const path = pathOf(url);
    // Webhooks post with all sorts of Accept headers, so a POST must come from a form or be to a listed path.
    if (method === 'POST')
      return isListed(path) ? !headers['content-type']?.includes('json') : headers['sec-fetch-mode'] === 'navigate';
    return accept?.includes('text/html') || isListed(path) || (!accept && !path.includes('.'));
  }

  return {
    onRequest(visit) {
      const { request, now } = visit;
      if (visit.vouchedFor || !isPage(request) || (options.spareCrawlers && agents.claimOf(visit))) return;
      const { pass } = visit;
      if (pass === 'unknown') return;
      const record = records.of(visit.address);
      if (record.until <= now) Object.assign(record, { until: now + window, pages: 0, unsolved: 0 });
      // In an office each browser meets the challenge once, and solves it.
      if (pass === 'valid') record.unsolved = 0;
      if (pass === 'valid' || (pass === 'absent' && ++record.pages <= options.free)) return;

      const unsolved = ++record.unsolved;
      const isForged = pass === 'invalid' && !isRepeat(visit, 'forged pass');
      const scores = isForged || unsolved > options.max;
      visit.find({
        type: isForged ? 'forged_pass' : 'js_challenge',
        detector: 'js_challenge',
        points: isForged ? options.points.forged : options.points.unsolved,
        reason: isForged ? 'sent a pass that this site did not sign' : `left ${unsolved} challenges unsolved`,
        evidence: scores ? requestEvidence(request) : undefined,
        // A person may have scripts turned off, or a pass from before the site changed its secret.
        atMost: isForged ? 'none' : 'challenge',
        challenges: true,
        repeated: !scores,
      });
    },
    onForgiven: records.forget,
  };
}
