import { DAY, HOUR, MINUTE, SECOND } from '../../core/duration.ts';
import type { Agents } from '../crawlers/agents.ts';
import { initiatorOf } from '../initiator.ts';
import { type Aim, type Guess, guessOf, LEFTOVERS } from '../probes/guesses.ts';
import {
  footprintOf,
  isLinkedFromPages,
  isStatusPage,
  mayNameSoftware,
  type SoftwareProbe,
  scriptsOf,
  softwareOf,
} from '../probes/software.ts';
import { type HttpRequest, headerOf } from '../request.ts';
import type { HttpDetector, Visit } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { isPackageClient } from './app-traffic.ts';
import { isRepeat } from './attack.ts';
import { exemption } from './exemption.ts';
import type { DetectorOptions } from './options.ts';
import { requestEvidence } from './request-evidence.ts';
import { lacks } from './request-kind.ts';

export interface ProbeOptions extends DetectorOptions {
  readonly points: number;
  /** Whether unlisted scripts and products' names count too. */
  readonly guesses: boolean;
}

const SERVED_FOR = 7 * DAY;
const MOST_OWN_PAGES = 1000;
const SAME_PROBE_FOR = HOUR;
const STALE_LINKS = tagOf('stale links');
const MOST_STALE_LINKS = 5;
const GUESSES = tagOf('guesses');
const GUESSES_WITHIN = 10 * MINUTE;
const MOST_GUESSES = 2;
// People come back to a moved site with a handful of bookmarks, and apps try a few places for what they need.
const IDLE_GUESSES = tagOf('idle guesses');
const MOST_IDLE_GUESSES = 8;
const QUICK_GUESSES = tagOf('quick guesses');
const QUICK = 10 * SECOND;
const MOST_QUICK_GUESSES = 4;
// File managers and sync clients send these for files of any name.
const FILE_METHODS = /^(?:PROP|MKCOL|COPY|MOVE|(?:UN)?LOCK|REPORT)/;

/** An `app` names itself, or is a browser as far as a log can tell. A `script` is a library, or a poor disguise. */
type Asker = 'person' | 'app' | 'script' | 'crawler';

function askerOf(request: HttpRequest, agents: Agents): Asker {
  const { headers } = request;
  const { kind } = agents.of(request);
  if (kind === 'tool' || kind === 'missing') return 'script';
  if (kind === 'crawler' || kind === 'unknown') return 'crawler';
  if (kind === 'app') return 'app';
  // Over plain HTTP a browser sends no Sec-Fetch headers. Scanners often send a language, but accept anything.
  if (headers['sec-fetch-mode'] || (headers['accept-language'] && headerOf(headers, 'accept')?.includes('text/html')))
    return 'person';
  return lacks(request, 'accept-language') ? 'script' : 'app';
}

/** Link checkers and mirroring tools say where they found a link, as browsers do. */
function namesAnotherPage({ url, headers }: HttpRequest): boolean {
  const page = /^https?:\/\/[^/]+(\/.+)$/.exec(headerOf(headers, 'referer') ?? '')?.[1];
  return page !== undefined && page !== url;
}

function countsAtOnce(aim: Aim, asker: Asker): boolean {
  return aim === 'pointed' ? asker !== 'person' : aim === 'odd' && asker === 'script';
}

const isRecent = (servedAt: number | undefined, now: number): boolean =>
  servedAt !== undefined && now - servedAt < SERVED_FOR;

function isOneGuessTooMany(visit: Visit, { probe, aim }: Guess, asker: Asker): boolean {
  if (visit.count(tagOf(probe, GUESSES), GUESSES_WITHIN) > 1) return false;
  if (aim === 'pointed' || asker === 'script') return visit.count(GUESSES, GUESSES_WITHIN) > MOST_GUESSES;
  const isQuick = visit.count(QUICK_GUESSES, QUICK) > MOST_QUICK_GUESSES;
  return visit.count(IDLE_GUESSES, GUESSES_WITHIN) > MOST_IDLE_GUESSES || isQuick;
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
    // The same, where the process or the log began after the editor's page had loaded.
    if (status === 403 && initiator === 'link') return;
    const claim = request.method === 'GET' || request.method === 'HEAD' ? agents.claimOf(visit) : undefined;
    if (claim?.category === 'monitors' && isStatusPage(sought.probe)) return;
    // Anybody can publish a link for a crawler to follow, and anybody can claim a crawler's name.
    const followsLinks = claim !== undefined || (initiator === 'link' && askerOf(request, agents) === 'person');
    if (followsLinks && isStaleLink(visit, sought.probe)) return;
    find(visit, sought, status, initiator === 'client' && claim === undefined);
  }

  /** The site may have moved from other software, so old bookmarks, links and integrations must stay harmless. */
  function judgeGuess(visit: Visit, guess: Guess, status: number): void {
    const { request, now } = visit;
    const { method, url, headers } = request;
    if ((method !== 'GET' && method !== 'HEAD' && method !== 'POST') || headers.authorization) return;
    // Servers deny such files by name. For anything else, 403 may mean "sign in first".
    if (status === 403 && (guess.software !== LEFTOVERS || guess.aim !== 'pointed')) return;
    if (initiatorOf(request) !== 'client' || namesAnotherPage(request) || agents.claimOf(visit)) return;
    const asker = askerOf(request, agents);
    // The site's own scripts may answer 404 to what they are sent.
    const mayBeOwn = isRecent(served.get(guess.software), now);
    if (mayBeOwn && (method === 'POST' || url.includes('?') || (guess.aim !== 'pointed' && asker !== 'script'))) return;
    if (countsAtOnce(guess.aim, asker)) find(visit, guess, status, guess.aim === 'pointed' && !mayBeOwn);
    // A crawler that is on no list revisits a moved site's old pages like any other.
    else if (asker !== 'crawler' && isOneGuessTooMany(visit, guess, asker)) find(visit, guess, status, false);
  }

  function judge(visit: Visit, status: number): void {
    const { method, url } = visit.request;
    const sought = softwareOf(url);
    const guess = !sought && guesses && status !== 0 ? guessOf(visit.request) : undefined;
    if (!(sought ?? guess) || isExcepted(url) || FILE_METHODS.test(method)) return;
    // A package may have any product's name, but it is no script.
    if (isPackageClient(visit.request) && scriptsOf(url) === undefined) return;
    if (sought) judgeListed(visit, sought, status);
    if (guess) judgeGuess(visit, guess, status);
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
