import { words } from '../../text/words.ts';
import type { BehaviourOptions } from '../detectors/behaviour.ts';
import type { DistributedOptions } from '../detectors/distributed.ts';
import type { EndpointOptions } from '../detectors/endpoint-limits.ts';
import type { HeadersOptions } from '../detectors/headers.ts';
import type { JsChallengeOptions } from '../detectors/js-challenge.ts';
import type { LoginOptions } from '../detectors/login-attempts.ts';
import type { AppRateOptions } from '../detectors/options.ts';
import type { ProbeOptions } from '../detectors/probes.ts';
import type { ProxyChainOptions } from '../detectors/proxy-chain.ts';
import type { SessionOptions } from '../detectors/session-anomaly.ts';
import type { SlowOptions } from '../detectors/slow-and-low.ts';
import type { TrapOptions } from '../detectors/traps.ts';
import type { VelocityOptions } from '../detectors/velocity.ts';

export interface BotOptions {
  /** Requests for other software that the site answers with 403 or 404. */
  readonly probe: ProbeOptions;
  /** Paths that nobody honest asks for, such as one that only robots.txt mentions. Default: none. */
  readonly trap: TrapOptions;
  /** Different missing paths. Default: 60 in `1m`; 10 under `strict`. */
  readonly not_found: AppRateOptions;
  /** Requests other than for assets. Default: 1000 in `1m`; 30 under `strict`. */
  readonly velocity: VelocityOptions;
  /** Failed logins. Default: 30 in `5m`; 5 under `strict`. */
  readonly login_attempts: LoginOptions;
  /** Headers that no browser would send. On under `strict` only. */
  readonly headers: HeadersOptions;
  /** Requests to one route. On under `strict` only. */
  readonly endpoint_limits: EndpointOptions;
  /** Reading pages as no person does. On under `strict` only. */
  readonly behaviour: BehaviourOptions;
  /** The challenge for every visitor, from the second page on. Off in every preset. */
  readonly js_challenge: JsChallengeOptions;
  /** Forwarding headers that the site's own proxies did not write. On under `strict` only. */
  readonly proxy_chain: ProxyChainOptions;
  /** Many addresses that fail alike. On under `strict` only. */
  readonly distributed: DistributedOptions;
  /** Patient scrapers. On under `strict` only. */
  readonly slow_and_low: SlowOptions;
  /** Sessions that are shared, planted or driven by a script. On under `strict` only. */
  readonly session_anomaly: SessionOptions;
}

const ON = { mode: 'enforce', except: [] } as const;
const NOT_PAGES = words('/api /graphql /socket.io /ws /_debugbar /telescope /horizon /.well-known /health /healthz');

export const STRICT_BOTS: BotOptions = {
  probe: { ...ON, points: 50, guesses: true },
  trap: { ...ON, points: 50, paths: [] },
  not_found: { ...ON, points: 30, max: 10, within: '1m', every: 1, appFactor: 1 },
  velocity: { ...ON, points: 20, max: 30, within: '1m', every: 1, noteAt: 0.8, appFactor: 1 },
  login_attempts: {
    ...ON,
    points: 40,
    max: 5,
    within: '5m',
    every: 1,
    paths: words('/**/login /**/signin /**/sign-in /**/sign_in /**/authenticate /**/login.php /**/wp-login.php'),
    // Clients poll these, or renew a token there, and are told no until the answer is yes.
    except: words('/**/oauth /**/device /**/poll /**/ping /**/refresh'),
    failures: [400, 401, 403, 422],
  },
  headers: { ...ON, within: '10m', tools: [], points: { noAgent: 25, tool: 15, noLanguage: 10 } },
  endpoint_limits: {
    ...ON,
    routes: [],
    critical: {
      paths: words('/password /reset-password /payment /checkout /transfer /api/*/auth /api/*/login'),
      max: 3,
      within: '5m',
      points: 60,
    },
    writes: { max: 10, within: '1m', points: 30 },
    reads: { max: 60, within: '1m', points: 10 },
  },
  behaviour: {
    ...ON,
    except: NOT_PAGES,
    within: '2m',
    cap: 50,
    pages: 10,
    assetRatio: 0.1,
    jitter: '50ms',
    deepLinks: 5,
    points: {
      noAssets: 25,
      regularTiming: 30,
      deepLinks: 20,
      noFetchMetadata: 15,
      noAccept: 5,
      htmlWithoutBrowser: 10,
      wideMobile: 15,
    },
  },
  js_challenge: {
    // It stops every visitor, not only suspects, and that is for the operator to choose.
    mode: 'off',
    except: NOT_PAGES,
    paths: words('/home /dashboard /admin /login /register /checkout /cart /search /profile /account /contact /about'),
    free: 1,
    max: 5,
    within: '5m',
    spareCrawlers: false,
    points: { unsolved: 35, forged: 50 },
  },
  proxy_chain: {
    ...ON,
    within: '10m',
    cap: 50,
    points: {
      via: 25,
      longChain: 20,
      privateHop: 30,
      chainWithoutRealIp: 10,
      privateLastHop: 35,
      ownLastHop: 25,
      realIpAlone: 15,
      privateRealIp: 30,
      hiddenForwarded: 30,
    },
  },
  distributed: {
    ...ON,
    cap: 60,
    fingerprint: { max: 10, within: '2m', points: 2, cap: 30 },
    route: { max: 20, within: '5m', points: 1, cap: 30, words: words('login signin auth password reset admin') },
  },
  slow_and_low: {
    ...ON,
    cap: 60,
    volume: { max: 2000, within: '1d', points: 20 },
    rhythm: { gap: '10s', variation: 0.1, points: 25 },
    narrow: { paths: 20, routes: 5, within: '1h', points: 30 },
  },
  session_anomaly: {
    ...ON,
    cookies: words(`
      connect.sid sid session sessionid session_id _session_id PHPSESSID JSESSIONID ASP.NET_SessionId laravel_session
    `),
    cap: 50,
    fixation: { points: 40 },
    hijack: { max: 3, within: '1d', points: 30 },
    burst: { max: 30, within: '1m', points: 20 },
  },
};

const off = <Options>(options: Options): Options => ({ ...options, mode: 'off' });

export const BALANCED_BOTS: BotOptions = {
  probe: { ...STRICT_BOTS.probe, points: 25 },
  trap: STRICT_BOTS.trap,
  not_found: { ...STRICT_BOTS.not_found, points: 10, max: 60, every: 5, appFactor: 20 },
  velocity: { ...STRICT_BOTS.velocity, points: 10, max: 1000, every: 100, noteAt: 0, appFactor: 10 },
  login_attempts: { ...STRICT_BOTS.login_attempts, points: 10, max: 30, every: 5 },
  headers: off(STRICT_BOTS.headers),
  endpoint_limits: off(STRICT_BOTS.endpoint_limits),
  behaviour: off(STRICT_BOTS.behaviour),
  js_challenge: STRICT_BOTS.js_challenge,
  proxy_chain: off(STRICT_BOTS.proxy_chain),
  distributed: off(STRICT_BOTS.distributed),
  slow_and_low: off(STRICT_BOTS.slow_and_low),
  session_anomaly: off(STRICT_BOTS.session_anomaly),
};
