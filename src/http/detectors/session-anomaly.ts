import { type Address, isIPv4 } from '../../core/address.ts';
import { MINUTE } from '../../core/duration.ts';
import { isAsset } from '../probes/asset.ts';
import { Recent } from '../recent.ts';
import { type HttpRequest, headerOf } from '../request.ts';
import type { HttpDetector, Visit } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { exemption } from './exemption.ts';
import type { LoginReader } from './login-attempts.ts';
import { type DetectorOptions, type Limit, millisecondsOf } from './options.ts';
import { requestEvidence } from './request-evidence.ts';
import { isReplaced, plainNameOf, type SessionCookie, sessionIn } from './session-cookie.ts';

export interface SessionOptions extends DetectorOptions {
  /** The names of session cookies. */
  readonly cookies: readonly string[];
  /** The most points for all signs together. */
  readonly cap: number;
  /** A client that held an id before somebody else signed in with it, and uses it afterwards. */
  readonly fixation: { readonly points: number };
  /** Networks on one session. `within` is also how long a session is followed. */
  readonly hijack: Limit;
  /** Requests on one session, from all addresses together and assets aside. */
  readonly burst: Limit;
}

/** One network that has used a session. */
interface Holder {
  readonly network: number;
  readonly agent: number;
  seenAt: number;
  /** Whether it held the id when another client signed in with it. */
  planted: boolean;
}

interface Session {
  readonly until: number;
  readonly holders: Holder[];
  burstUntil: number;
  requests: number;
}

type Anomaly = readonly [points: number, reason: string];

const AT_ONCE = 10 * MINUTE;
const SPARE_HOLDERS = 16;
const BURSTS = tagOf('session burst');

/** A provider moves its customers about inside a /16 or a /32. */
const networkOf = (address: Address): number => (isIPv4(address) ? address.w3 >>> 16 : address.w0);

/** Without digits, so that a browser that updates itself stays the same. */
const agentOf = ({ headers }: HttpRequest): number =>
  tagOf((headerOf(headers, 'user-agent') ?? '').replace(/\d+/g, ''));

/** Sessions that are shared, planted or driven by a script. */
export function sessionDetector(options: SessionOptions, loginOf: LoginReader, mostSessions: number): HttpDetector {
  const { fixation, hijack, burst } = options;
  const isExcepted = exemption(options.except);
  const names = new Set(options.cookies.map(plainNameOf));
  const [followedFor, burstWindow] = [millisecondsOf(hijack.within), millisecondsOf(burst.within)];
  const sessions = new Recent<number, Session>(mostSessions);

  function cookieOf({ url, headers }: HttpRequest): SessionCookie | undefined {
    if (!headers.cookie || isAsset(url) || isExcepted(url)) return undefined;
    return sessionIn([headers.cookie].flat().join(';'), names);
  }

  function holderAnomaly({ holders }: Session, { address, request, now }: Visit): Anomaly | undefined {
    const network = networkOf(address);
    const known = holders.find((holder) => holder.network === network);
    if (known) {
      known.seenAt = now;
      if (!known.planted || known.agent !== agentOf(request)) return undefined;
      known.planted = false;
      return [fixation.points, 'uses a session id that it held before somebody else signed in with it'];
    }
    const agent = agentOf(request);
    if (holders.length >= hijack.max + SPARE_HOLDERS) holders.splice(1, 1);
    if (holders.push({ network, agent, seenAt: now, planted: false }) <= hijack.max) return undefined;
    // A phone passes through many networks in a day, but one after another and with one browser.
    const isRoaming =
      agent === holders[0]?.agent && holders.filter(({ seenAt }) => now - seenAt < AT_ONCE).length <= hijack.max;
    return isRoaming ? undefined : [hijack.points, `joined a session that is used from over ${hijack.max} networks`];
  }

  function burstAnomaly(session: Session, visit: Visit): Anomaly | undefined {
    if (session.burstUntil <= visit.now) Object.assign(session, { burstUntil: visit.now + burstWindow, requests: 0 });
    if (++session.requests <= burst.max || visit.count(BURSTS, burstWindow) > 1) return undefined;
    return [burst.points, `over ${burst.max} requests on one session within ${burst.within}`];
  }

  return {
    onRequest(visit) {
      const { request, now } = visit;
      const cookie = cookieOf(request);
      if (!cookie) return;
      let session = sessions.get(cookie.hash);
      if (!session || session.until <= now)
        session = sessions.set(cookie.hash, { until: now + followedFor, holders: [], burstUntil: now, requests: 0 });
      const anomalies = [holderAnomaly(session, visit), burstAnomaly(session, visit)].filter(
        (anomaly): anomaly is Anomaly => anomaly !== undefined && anomaly[0] > 0,
      );
      if (anomalies.length === 0) return;
      const points = anomalies.reduce((sum, [each]) => sum + each, 0);
      visit.find({
        type: 'session_anomaly',
        detector: 'session_anomaly',
        points: Math.min(options.cap, points),
        reason: anomalies.map(([, reason]) => reason).join('; '),
        evidence: requestEvidence(request),
        // The guard cannot tell the session's owner from its thief.
        atMost: 'challenge',
      });
    },
    onAnswered({ request, address }, answer) {
      const cookie = answer.header && loginOf(request, answer) === 'succeeded' ? cookieOf(request) : undefined;
      if (!cookie || isReplaced(cookie, answer.header?.('set-cookie'))) return;
      const [network, agent] = [networkOf(address), agentOf(request)];
      for (const holder of sessions.get(cookie.hash)?.holders ?? [])
        holder.planted = holder.network !== network && holder.agent !== agent;
    },
  };
}
