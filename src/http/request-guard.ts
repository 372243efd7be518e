import type { Address } from '../core/address.ts';
import { clientKey } from '../core/address.ts';
import { MINUTE, SECOND } from '../core/duration.ts';
import type { Judgement } from '../core/judge.ts';
import { makeSignal } from '../core/signal.ts';
import { modeOf } from '../core/track.ts';
import type { AddressLists, Listing } from '../engine/local/address-lists.ts';
import type { AddressStandings } from '../engine/local/address-standings.ts';
import type { Warn } from '../engine/warning.ts';
import type { ClientAddresses } from './address/client-address.ts';
import { proxyAdvice, relayAdvice } from './address/proxy-advice.ts';
import { ALLOW, ALLOW_LISTED, type Decision, stop } from './decision.ts';
import { createDetectors } from './detectors/detectors.ts';
import type { HttpPolicy } from './policy/compile.ts';
import type { HttpRequest } from './request.ts';
import { type Answer, type HttpDetector, type HttpFinding, type PassState, Visit, type VisitHost } from './visit.ts';
import { tagOf, WindowCounters } from './window-counters.ts';

export interface GuardParts {
  readonly policy: HttpPolicy;
  readonly addresses: ClientAddresses;
  readonly standings: AddressStandings;
  readonly lists: AddressLists;
  readonly warn: Warn;
  /** Whether the store is failing. */
  isDegraded(): boolean;
  /** Sees every judgement of a request's signals. */
  onJudged?(address: Address, judgement: Judgement): void;
}

// Certificate renewal must work from wherever the authority checks. A token has no dot, slash or escape.
const ACME_CHALLENGE = /^\/\.well-known\/acme-challenge\/[\w-]{1,256}$/;
// Where no ban follows, as in monitor mode or behind a proxy, this bounds what one client can make the store write.
const MOST_SIGNALS_A_MINUTE = 30;
const SIGNALS = tagOf('signals');
const COUNTERS_FOR_AN_ADDRESS = 2;
const OUTAGE = Object.freeze({ ...stop('refuse', 503, 'outage', 5000), degraded: true });
const URL_TOO_LONG = Object.freeze(stop('refuse', 414, 'url_limit'));

function isAcmeChallenge({ method, url }: HttpRequest): boolean {
  return (method === 'GET' || method === 'HEAD') && ACME_CHALLENGE.test(url);
}

/** A ban may outlast the entry, and Retry-After names the moment when both are over. */
function denial({ expiresAt }: Listing, standing: Decision, now: number): Decision {
  const banned = standing.action === 'refuse' ? (standing.retryAfter ?? Number.POSITIVE_INFINITY) * SECOND : 0;
  return stop('refuse', 403, 'deny_list', expiresAt === null ? undefined : Math.max(expiresAt - now, banned));
}

/** Decides on requests from what the process holds: synchronously, and with no I/O. Time is passed in. */
export class RequestGuard implements VisitHost {
  readonly #parts: GuardParts;
  #warnedOfRelay = false;
  #policy: HttpPolicy;
  counters: WindowCounters;
  readonly #added: HttpDetector[] = [];
  #own: readonly HttpDetector[];
  #detectors: readonly HttpDetector[] = [];
  #onRequest: readonly HttpDetector[] = [];

  constructor(parts: GuardParts) {
    this.#parts = parts;
    this.#policy = parts.policy;
    this.counters = new WindowCounters(parts.policy.addresses * COUNTERS_FOR_AN_ADDRESS);
    this.#own = createDetectors(parts.policy);
    this.#arrange();
    parts.lists.setPolicy(parts.policy.lists);
    parts.standings.onForgiven = (addresses) => {
      this.counters.reset(addresses);
      for (const detector of this.#detectors) detector.onForgiven?.(addresses);
    };
  }

  get policy(): HttpPolicy {
    return this.#policy;
  }

  set policy(policy: HttpPolicy) {
    if (policy.addresses !== this.#policy.addresses)
      this.counters = new WindowCounters(policy.addresses * COUNTERS_FOR_AN_ADDRESS);
    this.#policy = policy;
    this.#own = createDetectors(policy);
    this.#arrange();
    this.#parts.lists.setPolicy(policy.lists);
  }

  /** Adds a feature's detector. It runs before the policy's own, and outlasts a change of policy. */
  addDetector(detector: HttpDetector): void {
    this.#added.push(detector);
    this.#arrange();
  }

  #arrange(): void {
    this.#detectors = [...this.#added, ...this.#own];
    this.#onRequest = this.#detectors.filter(({ onRequest }) => onRequest);
  }

  isSuspect(client: Address, now: number): boolean {
    return this.#parts.standings.scoreOf(client, now) > 0;
  }

  passStateOf({ knownHeaders }: HttpRequest): PassState {
    return knownHeaders ? 'unknown' : 'absent';
  }

  /** Scores what was found out about an address after its request had gone. */
  raiseLater(address: Address, findings: readonly HttpFinding[], now: number): void {
    if (this.#parts.standings.track.mode === 'off' || this.#parts.lists.find(address, now)) return;
    this.#raise(
      new Visit({ method: '', url: '', headers: {}, peer: undefined }, address, address, now, this),
      findings,
    );
  }

  protectionOf(address: Address): string | undefined {
    return this.#parts.addresses.protectionOf(address, this.#policy.judgePrivateAddresses);
  }

  /** Call before the app sees a request. */
  check(request: HttpRequest, now: number): Decision {
    if (this.#parts.standings.track.mode === 'off') return ALLOW;
    const decision = this.#decide(request, now);
    if (this.#parts.isDegraded()) return this.#inOutage(request, decision);
    return decision.action !== 'allow' && isAcmeChallenge(request) ? ALLOW : decision;
  }

  #inOutage(request: HttpRequest, decision: Decision): Decision {
    if (isAcmeChallenge(request)) return { ...ALLOW, degraded: true };
    if (this.#policy.outage === 'local' || decision.action !== 'allow' || decision === ALLOW_LISTED)
      return { ...decision, degraded: true };
    return this.#parts.standings.track.mode === 'enforce' ? OUTAGE : { ...decision, degraded: true, wouldBe: 'refuse' };
  }

  /** Call with the app's status for a request that was allowed. */
  answered(request: HttpRequest, answer: Answer, now: number): void {
    const { status } = answer;
    const { method } = request;
    // CORS middleware says yes to OPTIONS on any path, which shows nothing about what the site runs.
    if (status >= 200 && status < 300 && request.method !== 'OPTIONS') {
      for (const detector of this.#detectors) detector.onServed?.(request.url, now);
    }
    const isRead = method === 'GET' || method === 'HEAD' || method === 'OPTIONS';
    if ((isRead && status < 400) || this.#parts.standings.track.mode === 'off') return;
    const address = this.#parts.addresses.of(request);
    if (!address || this.#parts.lists.find(address, now) || this.#verdictOn(address, now).action === 'refuse') return;
    const visit = new Visit(request, address, address, now, this);
    for (const detector of this.#detectors) detector.onAnswered?.(visit, answer);
    if (visit.findings && !visit.vouchedFor) this.#raise(visit, visit.findings);
  }

  #decide(request: HttpRequest, now: number): Decision {
    const address = this.#parts.addresses.of(request);
    if (!address) return ALLOW;
    const listing = this.#parts.lists.find(address, now);
    if (listing?.list === 'allow') return ALLOW_LISTED;
    const standing = this.#verdictOn(address, now);
    if (listing) return denial(listing, standing, now);
    if (standing.action === 'refuse') return standing;
    if (request.url.length > this.#policy.urlBytes) {
      return this.#parts.standings.track.mode === 'enforce' ? URL_TOO_LONG : { ...ALLOW, wouldBe: 'refuse' };
    }

    const visit = new Visit(request, address, address, now, this);
    for (const detector of this.#onRequest) detector.onRequest?.(visit);
    if (standing.action === 'challenge') for (const detector of this.#detectors) detector.onChallenged?.(visit);
    return visit.findings ? this.#decideOnFindings(visit, visit.findings) : this.#withWouldBe(standing, visit);
  }

  #decideOnFindings(visit: Visit, found: readonly HttpFinding[]): Decision {
    const findings = visit.vouchedFor ? found.filter(({ refuses }) => refuses) : found;
    const { address, now } = visit;
    const { track } = this.#parts.standings;
    this.#raise(visit, findings);
    const standing = this.#verdictOn(address, now);
    if (standing.action === 'refuse') return standing;
    const refusing = findings.filter(({ refuses }) => refuses);
    const enforced = refusing.find(({ detector }) => modeOf(track, detector) === 'enforce');
    if (enforced) return stop('refuse', 403, enforced.detector);
    const challenging = findings.find(
      ({ challenges, detector }) => challenges && modeOf(track, detector) === 'enforce',
    );
    if (challenging) return stop('challenge', 429, challenging.detector);
    return refusing.length > 0 ? { ...standing, wouldBe: 'refuse' } : this.#withWouldBe(standing, visit);
  }

  #withWouldBe(decision: Decision, { address, now }: Visit): Decision {
    const monitored = this.#parts.standings.monitoredOutcome(address, now);
    if (monitored === undefined || monitored === decision.action || this.protectionOf(address)) return decision;
    return { ...decision, wouldBe: monitored === 'ban' ? 'refuse' : monitored };
  }

  #verdictOn(address: Address, now: number): Decision {
    const { restraints, track } = this.#parts.standings;
    const restraint = restraints.get(clientKey(address));
    if (!restraint) return ALLOW;
    const { bannedUntil, challengedUntil, absoluteUntil, rule } = restraint;
    // Settings may have changed since an automatic verdict was given.
    if (track.mode === 'enforce' && Math.max(bannedUntil, challengedUntil) > now && !this.protectionOf(address)) {
      return bannedUntil > now
        ? stop('refuse', 403, rule, Math.max(bannedUntil, challengedUntil) - now)
        : stop('challenge', 429, rule, challengedUntil - now);
    }
    return absoluteUntil > now ? stop('refuse', 403, 'manual', absoluteUntil - now) : ALLOW;
  }

  #raise(visit: Visit, findings: readonly HttpFinding[]): void {
    const { address, request, now } = visit;
    const { standings, addresses, warn, onJudged } = this.#parts;
    const protection = this.protectionOf(address);
    const signals = findings
      // Each kind has its own allowance, so that a client cannot use it up on harmless findings first.
      .filter(
        ({ repeated, type, severity }) =>
          !repeated && visit.count(tagOf(`${type} ${severity}`, SIGNALS), MINUTE) <= MOST_SIGNALS_A_MINUTE,
      )
      .map((finding) => makeSignal(protection ? { ...finding, atMost: 'none' } : finding, standings.track, now));
    if (signals.length === 0) return;
    if (protection) {
      const forwarded = addresses.forwardsForOthers(request, address);
      warn({ code: 'proxy_settings', message: proxyAdvice(address, protection, addresses.header, forwarded) });
    }
    const judgement = standings.raise(address, signals, now);
    const isStopped = judgement.entries.some(({ kind }) => kind === 'verdict');
    // Said once, since scanners forge the header too.
    if (isStopped && !this.#warnedOfRelay && addresses.forwardsForOthers(request, address)) {
      this.#warnedOfRelay = true;
      warn({ code: 'proxy_settings', message: relayAdvice(address, addresses.header) });
    }
    onJudged?.(address, judgement);
  }
}
