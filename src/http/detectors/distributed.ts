import { type ClientKey, clientKey } from '../../core/address.ts';
import { initiatorOf } from '../initiator.ts';
import { isAsset } from '../probes/asset.ts';
import { Recent } from '../recent.ts';
import { headerOf } from '../request.ts';
import type { Answer, HttpDetector, Visit } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { exemption } from './exemption.ts';
import type { LoginReader } from './login-attempts.ts';
import { type DetectorOptions, type Limit, millisecondsOf } from './options.ts';
import { requestEvidence } from './request-evidence.ts';
import { isWrite, routeOf } from './request-kind.ts';

/** `max` failing addresses are allowed, and each one more adds `points`, up to `cap`. */
interface CrowdLimit extends Limit {
  readonly cap: number;
}

export interface DistributedOptions extends DetectorOptions {
  /** The most points for both signs together. */
  readonly cap: number;
  /** Addresses that send the same User-Agent and Accept headers. */
  readonly fingerprint: CrowdLimit;
  /** Addresses on one route whose path holds one of the `words`. */
  readonly route: CrowdLimit & { readonly words: readonly string[] };
}

const FINGERPRINT = ['user-agent', 'accept', 'accept-language', 'accept-encoding'];
const MOST_CROWDS = 4096;
const MOST_IN_EXCESS = 100;

/** Counts the different clients that share something. */
class Crowds {
  readonly #limit: CrowdLimit;
  readonly #window: number;
  readonly #crowds = new Recent<number, { until: number; clients: Set<ClientKey> }>(MOST_CROWDS);

  constructor(limit: CrowdLimit) {
    this.#limit = limit;
    this.#window = millisecondsOf(limit.within);
  }

  /** Adds the client, and gives the points that its crowd now earns. */
  join(shared: number, { address, now }: Visit): number {
    const { max, points, cap } = this.#limit;
    let crowd = this.#crowds.get(shared);
    if (!crowd || crowd.until <= now)
      crowd = this.#crowds.set(shared, { until: now + this.#window, clients: new Set() });
    if (crowd.clients.size < max + MOST_IN_EXCESS) crowd.clients.add(clientKey(address));
    return Math.min(cap, Math.max(0, crowd.clients.size - max) * points);
  }
}

/** One attack spread over many addresses. Everybody with one browser version looks alike, so only failures count. */
export function distributedDetector(options: DistributedOptions, loginOf: LoginReader): HttpDetector {
  const isExcepted = exemption(options.except);
  const [alike, together] = [new Crowds(options.fingerprint), new Crowds(options.route)];
  const words = options.route.words.map((word) => word.toLowerCase());

  /** A read that fails is everyday: a dead link, or an app that asks who is signed in. */
  function isFailing(visit: Visit, answer: Answer): boolean {
    const { request } = visit;
    const { status } = answer;
    if (loginOf(request, answer) === 'failed') return true;
    if (status !== 401 && status !== 403 && status !== 404) return false;
    if (initiatorOf(request) !== 'client' || isAsset(request.url)) return false;
    return (isWrite(request.method) && status !== 404) || visit.isSuspect;
  }

  return {
    onAnswered(visit, answer) {
      const { request } = visit;
      if (!isFailing(visit, answer) || isExcepted(request.url)) return;
      const fingerprint = FINGERPRINT.some((name) => request.knownHeaders?.has(name) === false)
        ? undefined
        : tagOf(FINGERPRINT.map((name) => headerOf(request.headers, name)).join('\n'));
      const route = routeOf(request.url);
      const forHeaders = fingerprint === undefined ? 0 : alike.join(fingerprint, visit);
      const forRoute = words.some((word) => route.includes(word)) ? together.join(tagOf(route), visit) : 0;
      if (forHeaders + forRoute === 0) return;
      const reasons = [
        forHeaders > 0 && `over ${options.fingerprint.max} addresses with the same headers`,
        forRoute > 0 && `over ${options.route.max} addresses on the same route`,
      ];
      visit.find({
        type: 'distributed',
        detector: 'distributed',
        points: Math.min(options.cap, forHeaders + forRoute),
        reason: `failed along with ${reasons.filter(Boolean).join(' and ')}`,
        evidence: { ...requestEvidence(request), status: answer.status },
        // Anybody may mistype a password while an attack is going on.
        atMost: 'challenge',
      });
    },
  };
}
