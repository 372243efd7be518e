import { DAY, HOUR } from '../../core/duration.ts';
import { compilePathPatterns, liesWithin } from '../../text/path-pattern.ts';
import { initiatorOf } from '../initiator.ts';
import { footprintOf, softwareOf } from '../probes/software.ts';
import type { HttpDetector, Visit } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { isRepeat } from './attack.ts';
import { requestEvidence } from './request-evidence.ts';

export interface Probes {
  readonly except: readonly string[];
  readonly points: number;
}

const SERVED_FOR = 7 * DAY;
const MOST_OWN_PAGES = 1000;
const SAME_PROBE_FOR = HOUR;

const isRecent = (servedAt: number | undefined, now: number): boolean =>
  servedAt !== undefined && now - servedAt < SERVED_FOR;

/** Requests for other software, counted once the site has said that it has no such thing. */
export function probeDetector({ except, points }: Probes): HttpDetector {
  const isExcepted = compilePathPatterns(except);
  /** When the site last served each family's pages. */
  const served = new Map<string, number>();
  /** When it last served the very path of a probe, which is then one of its own pages. */
  const ownPages = new Map<string, number>();

  /** A status of 0 is a request that the site will not be asked about. */
  function judge(visit: Visit, status: number): void {
    const { request, now } = visit;
    const sought = softwareOf(request.url);
    if (!sought || liesWithin(request.url, isExcepted)) return;
    const { software, probe } = sought;
    const initiator = initiatorOf(request);
    if (initiator === 'page' || isRecent(ownPages.get(probe), now)) return;
    // On a site that runs this software, its own pages link to such paths and turn away those who are not signed in.
    const isRun = isRecent(served.get(software), now);
    if (isRun && (status !== 404 || initiator === 'link')) return;

    const isNew = visit.count(tagOf(`probe ${probe}`), SAME_PROBE_FOR) === 1;
    if (isRepeat(visit, `probe again ${probe}`)) return;
    visit.find({
      type: isNew ? 'probe' : 'repeated_probe',
      detector: 'probe',
      points,
      reason: `looked for ${software} at ${probe}${status === 0 ? ' while challenged' : ` (${status})`}`,
      evidence: { ...requestEvidence(request), software, status },
      atMost: initiator === 'link' ? 'challenge' : null,
    });
  }

  return {
    onAnswered(visit, { status }) {
      if (status === 403 || status === 404) judge(visit, status);
    },
    onChallenged: (visit) => judge(visit, 0),
    onServed(url, now) {
      const sought = softwareOf(url);
      // Any page answers to a query that it does not know, so that shows nothing.
      const page = sought?.probe.startsWith('/') ? sought : undefined;
      const software = page?.software ?? footprintOf(url);
      if (software !== undefined) served.set(software, now);
      if (page && (ownPages.size < MOST_OWN_PAGES || ownPages.has(page.probe))) ownPages.set(page.probe, now);
    },
  };
}
