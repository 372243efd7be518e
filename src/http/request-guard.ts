import type { Address } from '../core/address.ts';
import { clientKey } from '../core/address.ts';
import { SECOND } from '../core/duration.ts';
import { isPass } from '../core/pass.ts';
import type { SignalFields } from '../core/signal.ts';
import { modeOf } from '../core/track.ts';
import type { AddressLists, Listing } from '../engine/local/address-lists.ts';
import type { Passes } from './challenge/passes.ts';
import { revocation, spreadOf } from './challenge/revocation.ts';
import { ALLOW, ALLOW_LISTED, type Decision, stop, WITH_PASS } from './decision.ts';
import { createDetectors } from './detectors/detectors.ts';
import type { HttpPolicy } from './policy/compile.ts';
import type { HttpRequest, RequestBody } from './request.ts';
import { Scorer, type ScorerParts } from './scorer.ts';
import { type Answer, type HttpDetector, type HttpFinding, type PassState, Visit, type VisitHost } from './visit.ts';
import { WindowCounters } from './window-counters.ts';

export interface GuardParts extends ScorerParts {
  readonly policy: HttpPolicy;
  readonly lists: AddressLists;
  /** Whether the store is failing. */
  isDegraded(): boolean;
  /** True where no request will come, as in a command, which then need not build the detectors. */
  readonly isIdle?: boolean;
}

// Certificate renewal must work from wherever the authority checks. A token has no dot, slash or escape.
const ACME_CHALLENGE = /^\/\.well-known\/acme-challenge\/[\w-]{1,256}$/;
const MOST_NETWORKS = 8;
const NO_REQUEST: HttpRequest = { method: '', url: '', headers: {}, peer: undefined };
const COUNTERS_FOR_AN_ADDRESS = 2;
const OUTAGE = Object.freeze({ ...stop('refuse', 503, 'outage', 5000), degraded: true });
const URL_TOO_LONG = Object.freeze(stop('refuse', 414, 'url_limit'));

function isAcmeChallenge({ method, url }: HttpRequest): boolean {
  return (method === 'GET' || method === 'HEAD') && ACME_CHALLENGE.test(url);
}

/** A crawler that is proven honest only follows links, whoever planted them. */
const withoutVerdict = (finding: HttpFinding): HttpFinding => ({ ...finding, atMost: 'none' });

/** A ban may outlast the entry, and Retry-After names the moment when both are over. */
function denial({ expiresAt }: Listing, standing: Decision, now: number): Decision {
  const banned = standing.action === 'refuse' ? (standing.retryAfter ?? Number.POSITIVE_INFINITY) * SECOND : 0;
  return stop('refuse', 403, 'deny_list', expiresAt === null ? undefined : Math.max(expiresAt - now, banned));
}

/** Decides on requests from what the process holds: synchronously, and with no I/O. Time is passed in. */
export class RequestGuard implements VisitHost {
  counters: WindowCounters;
  /** Undefined in a replay, where nobody can solve a challenge. */
  passes: Passes | undefined;
  readonly #parts: GuardParts;
  readonly #scorer: Scorer;
  #policy: HttpPolicy;
  readonly #added: HttpDetector[] = [];
  #own: readonly HttpDetector[];
  #detectors: readonly HttpDetector[] = [];
  #onRequest: readonly HttpDetector[] = [];
  #onBody: readonly HttpDetector[] = [];

  constructor(parts: GuardParts) {
    this.#parts = parts;
    this.#scorer = new Scorer(parts, (address) => this.protectionOf(address));
    this.#policy = parts.policy;
    this.counters = new WindowCounters(parts.policy.addresses * COUNTERS_FOR_AN_ADDRESS);
    this.#own = parts.isIdle ? [] : createDetectors(parts.policy);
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
    this.#own = this.#parts.isIdle ? [] : createDetectors(policy);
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
    this.#onBody = this.#detectors.filter(({ onBody }) => onBody);
  }

  isSuspect(client: Address, now: number): boolean {
    return this.#parts.standings.scoreOf(client, now) > 0;
  }

  /** Where to find, from now on, the findings of a request that its account answers for. */
  keepOwnActs(): WeakMap<HttpRequest, readonly SignalFields[]> {
    this.#scorer.ownActs ??= new WeakMap();
    return this.#scorer.ownActs;
  }

  addressOf(request: HttpRequest): Address | undefined {
    return this.#parts.addresses.of(request);
  }

  protectionOf(address: Address): string | undefined {
    return isPass(address)
      ? undefined
      : this.#parts.addresses.protectionOf(address, this.#policy.judgePrivateAddresses);
  }

  /** Scores what was found out about an address after its request had gone. */
  raiseLater(address: Address, findings: readonly HttpFinding[], now: number): void {
    if (this.#parts.standings.track.mode === 'off' || this.#parts.lists.find(address, now)) return;
    this.#scorer.raise(new Visit(NO_REQUEST, address, address, now, this), address, findings);
  }

  /** Call before the app sees a request. */
  check(request: HttpRequest, now: number): Decision {
    if (this.#parts.standings.track.mode === 'off') return ALLOW;
    const decision = this.#decide(request, now);
    if (this.#parts.isDegraded()) return this.#inOutage(request, decision);
    return decision.action !== 'allow' && isAcmeChallenge(request) ? ALLOW : decision;
  }

  /** Whether a request that `check` allowed should wait for `checkBody`. */
  wantsBody(request: HttpRequest, { rule }: Decision): boolean {
    if (rule === ALLOW_LISTED.rule || this.#parts.standings.track.mode === 'off') return false;
    for (const detector of this.#onBody) if (detector.wantsBody?.(request)) return true;
    return false;
  }

  checkBody(request: HttpRequest, body: RequestBody, before: Decision, now: number): Decision {
    const address = this.addressOf(request);
    if (!address) return before;
    const visit = new Visit(request, address, this.#clientOf(request, address, now) ?? address, now, this);
    visit.uninspected = before.uninspected.length > 0 ? before.uninspected : undefined;
    for (const detector of this.#onBody) detector.onBody?.(visit, body);
    const decision = this.#conclude(visit, ALLOW);
    if (decision === ALLOW) return before;
    return {
      ...decision,
      degraded: before.degraded,
      wouldBe: decision.wouldBe ?? (decision.action === 'allow' ? before.wouldBe : null),
    };
  }

  /** Call with the app's answer to a request that was allowed. */
  answered(request: HttpRequest, answer: Answer, now: number): void {
    const { status } = answer;
    const { method } = request;
    // CORS middleware says yes to OPTIONS on any path, which shows nothing about what the site runs.
    if (status >= 200 && status < 300 && method !== 'OPTIONS') {
      for (const detector of this.#detectors) detector.onServed?.(request.url, now);
    }
    const isRead = method === 'GET' || method === 'HEAD' || method === 'OPTIONS';
    if ((isRead && status < 400) || this.#parts.standings.track.mode === 'off') return;
    const address = this.addressOf(request);
    const client = address && !this.#parts.lists.find(address, now) && this.#clientOf(request, address, now);
    if (!address || !client) return;
    const visit = new Visit(request, address, client, now, this);
    for (const detector of this.#detectors) detector.onAnswered?.(visit, answer);
    if (visit.findings && !visit.vouchedFor) this.#score(visit, visit.findings);
  }

  /** What an address's own verdicts make of its requests. */
  verdictOn(address: Address, now: number): Decision {
    const { restraints, track } = this.#parts.standings;
    const restraint = restraints.get(clientKey(address));
    if (!restraint) return ALLOW;
    const { bannedUntil, challengedUntil, absoluteUntil, rule } = restraint;
    const left = Math.max(bannedUntil, challengedUntil) - now;
    // Settings may have changed since an automatic verdict was given.
    if (track.mode === 'enforce' && left > 0 && !this.protectionOf(address)) {
      if (bannedUntil <= now) return stop('challenge', 429, rule, left);
      const { underBan = this.#policy.preset !== 'strict' } = this.#policy.challenge;
      return stop('refuse', 403, rule, left, underBan && absoluteUntil <= now);
    }
    return absoluteUntil > now ? stop('refuse', 403, 'manual', absoluteUntil - now) : ALLOW;
  }

  mayEarnPass(address: Address, now: number): boolean {
    const list = this.#parts.lists.find(address, now)?.list;
    if (list) return list === 'allow';
    const { action, offersChallenge } = this.verdictOn(address, now);
    return action === 'allow' || offersChallenge;
  }

  passStateOf(request: HttpRequest, now: number): PassState {
    if (request.knownHeaders) return 'unknown';
    const address = this.addressOf(request);
    const pass = address ? this.#passOf(request, address, now) : 'absent';
    return typeof pass === 'string' ? pass : 'valid';
  }

  #passOf(request: HttpRequest, address: Address, now: number): Address | 'invalid' | 'absent' {
    if (!this.passes?.mayHold(request)) return 'absent';
    const pass = this.passes.find(request, now, (client) => this.verdictOn(client, now).action !== 'allow');
    if (typeof pass === 'string') return pass;
    const visit = new Visit(request, address, pass, now, this);
    const spread = spreadOf(visit, this.#policy.challenge.networks ?? MOST_NETWORKS);
    if (spread === undefined) return pass;
    this.#scorer.raise(visit, pass, revocation(spread));
    return 'absent';
  }

  /** Who answers for a request: its pass if it has one, else its address. Nobody, if that is banned. */
  #clientOf(
    request: HttpRequest,
    address: Address,
    now: number,
    standing = this.verdictOn(address, now),
  ): Address | undefined {
    const pass = standing === ALLOW || standing.offersChallenge ? this.#passOf(request, address, now) : 'absent';
    if (typeof pass !== 'string') return pass;
    return standing.action === 'refuse' ? undefined : address;
  }

  #inOutage(request: HttpRequest, decision: Decision): Decision {
    if (isAcmeChallenge(request)) return { ...ALLOW, degraded: true };
    if (this.#policy.outage === 'local' || decision.action !== 'allow' || decision === ALLOW_LISTED)
      return { ...decision, degraded: true };
    return this.#parts.standings.track.mode === 'enforce' ? OUTAGE : { ...decision, degraded: true, wouldBe: 'refuse' };
  }

  #decide(request: HttpRequest, now: number): Decision {
    const address = this.addressOf(request);
    if (!address) return ALLOW;
    const listing = this.#parts.lists.find(address, now);
    if (listing?.list === 'allow') return ALLOW_LISTED;
    const standing = this.verdictOn(address, now);
    if (listing) return denial(listing, standing, now);
    const client = this.#clientOf(request, address, now, standing);
    if (!client) return standing;
    if (request.url.length > this.#policy.urlBytes) {
      if (this.#parts.standings.track.mode === 'enforce') return URL_TOO_LONG;
      return { ...ALLOW, wouldBe: 'refuse', uninspected: ['url'] };
    }

    const visit = new Visit(request, address, client, now, this);
    for (const detector of this.#onRequest) detector.onRequest?.(visit);
    if (client !== address) return this.#conclude(visit, WITH_PASS);
    if (standing.action === 'challenge') for (const detector of this.#detectors) detector.onChallenged?.(visit);
    return this.#conclude(visit, standing);
  }

  #conclude(visit: Visit, standing: Decision): Decision {
    const { findings, uninspected } = visit;
    const decision = findings ? this.#decideOnFindings(visit, findings) : this.#withWouldBe(standing, visit);
    return uninspected ? { ...decision, uninspected } : decision;
  }

  #isEnforced({ detector }: HttpFinding): boolean {
    return modeOf(this.#parts.standings.track, detector) === 'enforce';
  }

  #decideOnFindings(visit: Visit, found: readonly HttpFinding[]): Decision {
    const findings = visit.vouchedFor ? found.filter(({ refuses }) => refuses).map(withoutVerdict) : found;
    const { request, address, now } = visit;
    this.#score(visit, findings);
    const verdict = this.verdictOn(address, now);
    const hasPass = (): boolean => typeof this.#passOf(request, address, now) !== 'string';
    const standing = verdict.offersChallenge && hasPass() ? WITH_PASS : verdict;

    const refusal = findings.find((finding) => finding.refuses && this.#isEnforced(finding));
    if (refusal) {
      // No pass would let this request through, so none is offered.
      const refused = standing.action === 'refuse' ? standing : stop('refuse', 403, refusal.detector);
      const { reason = null, evidence: { place } = {} } = refusal;
      return { ...refused, offersChallenge: false, reason, place: typeof place === 'string' ? place : null };
    }
    if (standing.action === 'refuse') return standing;
    const challenges =
      standing.action === 'allow' ? findings.filter((finding) => finding.challenges && !hasPass()) : [];
    const challenge = challenges.find((finding) => this.#isEnforced(finding));
    if (challenge) return { ...stop('challenge', 429, challenge.detector), reason: challenge.reason ?? null };
    if (findings.some(({ refuses }) => refuses)) return { ...standing, wouldBe: 'refuse' };
    return this.#withWouldBe(challenges.length > 0 ? { ...standing, wouldBe: 'challenge' } : standing, visit);
  }

  /** A pass takes the soft findings off its address. One that earns a verdict, or comes with an attack, is revoked. */
  #score(visit: Visit, findings: readonly HttpFinding[]): void {
    const { address, client } = visit;
    const isStopped = this.#scorer.raise(visit, client, findings);
    if (client === address) return;
    const attacks = findings.filter((finding) => finding.severity === 'hard' && this.#isEnforced(finding));
    this.#scorer.raise(visit, address, attacks);
    if (isStopped || attacks.length > 0) this.#scorer.raise(visit, client, revocation('earned a verdict of its own'));
  }

  #withWouldBe(decision: Decision, { client, now }: Visit): Decision {
    const monitored = this.#parts.standings.monitoredOutcome(client, now);
    if (monitored === undefined || monitored === decision.action || this.protectionOf(client)) return decision;
    return { ...decision, wouldBe: monitored === 'ban' ? 'refuse' : monitored };
  }
}
