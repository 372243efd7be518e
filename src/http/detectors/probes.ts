import { DAY, HOUR, MINUTE } from '../../core/duration.ts';
import type { Agents } from '../crawlers/agents.ts';
import { initiatorOf } from '../initiator.ts';
import { type Guess, guessOf } from '../probes/guesses.ts';
import {
  footprintOf,
  isLinkedFromPages,
  mayNameSoftware,
  type SoftwareProbe,
  scriptsOf,
  softwareOf,
} from '../probes/software.ts';
import type { HttpDetector, Visit } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { isRepeat } from './attack.ts';
import { exemption } from './exemption.ts';
import type { DetectorOptions } from './options.ts';
import { requestEvidence } from './request-evidence.ts';

export interface ProbeOptions extends DetectorOptions {
  readonly points: number;
  /** Whether unlisted scripts and products' names count too, on a site that serves no such thing. */
  readonly guesses: boolean;
}

const SERVED_FOR = 7 * DAY;
const MOST_OWN_PAGES = 1000;
const SAME_PROBE_FOR = HOUR;
const STALE_LINKS = tagOf('stale links');
const MOST_STALE_LINKS = 5;
const GUESSES = tagOf('guesses');
const GUESSES_WITHIN = 10 * MINUTE;
const MOST_IDLE_GUESSES = 2;

const isRecent = (servedAt: number | undefined, now: number): boolean =>
  servedAt !== undefined && now - servedAt < SERVED_FOR;

function isOneGuessTooMany(visit: Visit, { probe }: Guess): boolean {
  const isNew = visit.count(tagOf(probe, GUESSES), GUESSES_WITHIN) === 1;
  return isNew && visit.count(GUESSES, GUESSES_WITHIN) > MOST_IDLE_GUESSES;
}

/** Requests for other software, counted once the site has said that it has no such thing. */
export function probeDetector({ except, points, guesses }: ProbeOptions, agents: Agents): HttpDetector {
  const isExcepted = exemption(except);
  /** When the site last served each family's pages. */
  const served = new Map<string, number>();
  /** When it last served the very path of a probe, which is then one of its own pages. */
  const ownPages = new Map<string, number>();

  function find(visit: Visit, { software, probe }: SoftwareProbe, status: number, mayBan: boolean): void {
    const isNew = visit.count(tagOf(`probe ${probe}`), SAME_PROBE_FOR) === 1;
    if (isRepeat(visit, `probe again ${probe}`)) return;
    visit.find({
      type: isNew ? 'probe' : 'repeated_probe',
      detector: 'probe',
      points,
      reason: `looked for ${software} at ${probe}${status === 0 ? ' while challenged' : ` (${status})`}`,
      evidence: { ...requestEvidence(visit.request), software, status },
      atMost: mayBan ? null : 'challenge',
    });
  }

  /** Crawlers come back for years to the few such paths that a site's pages once linked to. */
  function isStaleLink(visit: Visit, probe: string): boolean {
    if (!isLinkedFromPages(probe)) return false;
    const isSeen = visit.count(tagOf(probe, STALE_LINKS), SAME_PROBE_FOR) > 1;
    return isSeen || visit.count(STALE_LINKS, SAME_PROBE_FOR) <= MOST_STALE_LINKS;
  }

  /** A status of 0 is a request that the site will not be asked about. */
  function judgeListed(visit: Visit, sought: SoftwareProbe, status: number): void {
    const { request, now } = visit;
    const initiator = initiatorOf(request);
    if (initiator === 'page' || isRecent(ownPages.get(sought.probe), now)) return;
    // On a site that runs this software, its own pages link to such paths and turn away those who are not signed in.
    if (isRecent(served.get(sought.software), now) && (status !== 404 || initiator === 'link')) return;
    // Anybody can publish a link for a crawler to follow, and anybody can claim a crawler's name.
    const isCrawling = (request.method === 'GET' || request.method === 'HEAD') && agents.claimOf(visit) !== undefined;
    if (isCrawling && isStaleLink(visit, sought.probe)) return;
    find(visit, sought, status, initiator === 'client' && !isCrawling);
  }

  /** The site may have moved from other software, so old bookmarks, links and integrations must stay harmless. */
  function judgeGuess(visit: Visit, guess: Guess): void {
    const { request, now } = visit;
    const { method, headers } = request;
    if ((method !== 'GET' && method !== 'HEAD' && method !== 'POST') || headers.authorization) return;
    if (isRecent(served.get(guess.software), now) || initiatorOf(request) !== 'client') return;
    if (agents.claimOf(visit)) return;
    const { kind } = agents.of(request);
    const mayBePerson = kind === 'browser' && (headers['sec-fetch-mode'] ?? headers['accept-language']) !== undefined;
    if (guess.isPointed && !mayBePerson) find(visit, guess, 404, true);
    // A crawler that is on no list revisits a moved site's old pages like any other.
    else if (kind !== 'crawler' && kind !== 'unknown' && isOneGuessTooMany(visit, guess))
      find(visit, guess, 404, false);
  }

  function judge(visit: Visit, status: number): void {
    const { url } = visit.request;
    const sought = softwareOf(url);
    const guess = !sought && guesses && status === 404 ? guessOf(visit.request) : undefined;
    if (!(sought ?? guess) || isExcepted(url)) return;
    if (sought) judgeListed(visit, sought, status);
    if (guess) judgeGuess(visit, guess);
  }

  return {
    onAnswered(visit, { status }) {
      if (status === 403 || status === 404) judge(visit, status);
    },
    onChallenged: (visit) => judge(visit, 0),
    onServed(url, now) {
      if (!mayNameSoftware(url)) return;
      const sought = softwareOf(url);
      // Any page answers to a query that it does not know, so that shows nothing.
      const page = sought?.probe.startsWith('/') ? sought : undefined;
      const software = page?.software ?? footprintOf(url);
      if (software === undefined) return;
      served.set(software, now);
      const scripts = scriptsOf(url);
      if (scripts !== undefined) served.set(scripts, now);
      if (page && (ownPages.size < MOST_OWN_PAGES || ownPages.has(page.probe))) ownPages.set(page.probe, now);
    },
  };
}
