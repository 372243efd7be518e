import { formatAddress } from '../../core/address.ts';
import { MINUTE, parseDuration } from '../../core/duration.ts';
import { InputError, messageOf } from '../../core/errors.ts';
import { parseEvidence } from '../../core/evidence.ts';
import { isRecord, parseChoice, parseLabel, parseNumber, parseOptions, parseReason } from '../../core/input.ts';
import { MOST_POINTS } from '../../core/signal.ts';
import { expectFunction, parseNamed } from '../../engine/policy/host-code.ts';
import type { Duration } from '../../engine/policy/settings.ts';
import type { Warn } from '../../engine/warning.ts';
import { printable, quoted } from '../../text/printable.ts';
import { pathOf } from '../../text/url-path.ts';
import { initiatorOf } from '../initiator.ts';
import { headerOf } from '../request.ts';
import type { HttpDetector, HttpFinding, Visit } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { exemption } from './exemption.ts';
import { requestEvidence } from './request-evidence.ts';

/** A request as a detector of your own sees it. */
export interface DetectorRequest {
  readonly method: string;
  /** The request target as sent, with its query. */
  readonly url: string;
  /** Decoded, and without the query or dot segments. */
  readonly path: string;
  /** The client, after trusted proxies. */
  readonly address: string;
  /** From `http.requestDetectors.NAME.options` in the policy. */
  readonly options: Readonly<Record<string, unknown>>;
  header(name: string): string | undefined;
  /** Adds one to this client's counter of that name, and gives the count. A window opens with the first. */
  count(name: string, within: Duration): number;
}

export interface RequestFinding {
  /** One sentence for the people who will read the explanation. */
  readonly reason: string;
  /** Default: 10 if soft, 40 if hard. */
  readonly points?: number;
  /** `hard` refuses the request and bans its address. Default: `soft`. */
  readonly severity?: 'soft' | 'hard';
  /** The worst verdict that it may help to bring. */
  readonly atMost?: 'challenge' | 'none';
  /** Any JSON, up to 8 KiB. Fields named like secrets are redacted. */
  readonly evidence?: object;
}

type Found = RequestFinding | false | null | undefined;

/** Both methods are synchronous and should do no I/O. */
export interface RequestDetector {
  /** Sees each request before the app does. */
  onRequest?(request: DetectorRequest): Found;
  /** Sees the app's status if it is 400 or more, or if the method is not GET, HEAD or OPTIONS. */
  onResponse?(request: DetectorRequest, response: { readonly status: number }): Found;
}

/** One of the host's detectors with its part of the policy. */
export interface HostDetector {
  readonly name: string;
  readonly detector: RequestDetector;
  readonly except: readonly string[];
  readonly options: Readonly<Record<string, unknown>>;
}

const EVIDENCE_BYTES = 8 * 1024;
const FIELDS = ['reason', 'points', 'severity', 'atMost', 'evidence'];

function parseDetector(detector: RequestDetector, field: string): RequestDetector {
  const given: unknown = detector;
  if (!isRecord(given) || (given.onRequest ?? given.onResponse) === undefined)
    throw new InputError(field, `expected an object with onRequest or onResponse, not ${quoted(given)}.`);
  for (const method of ['onRequest', 'onResponse'])
    if (given[method] !== undefined) expectFunction(given[method], `${field}.${method}`);
  return detector;
}

export function parseRequestDetectors(
  given: Readonly<Record<string, RequestDetector>> | undefined,
): ReadonlyMap<string, RequestDetector> {
  const detectors = parseNamed(given, 'requestDetectors', parseDetector);
  for (const name of detectors.keys()) parseLabel(name, 'requestDetectors', 64);
  return detectors;
}

class RequestView implements DetectorRequest {
  readonly method: string;
  readonly url: string;
  readonly options: HostDetector['options'];
  readonly header: DetectorRequest['header'];
  readonly count: DetectorRequest['count'];
  readonly #visit: Visit;

  constructor(visit: Visit, options: HostDetector['options'], family: number) {
    const { method, url, headers } = visit.request;
    this.method = method;
    this.url = url;
    this.options = options;
    this.#visit = visit;
    this.header = (name) => {
      const key = name.toLowerCase();
      return Object.hasOwn(headers, key) ? headerOf(headers, key) : undefined;
    };
    this.count = (name, within) => visit.count(tagOf(`${name} ${within}`, family), parseDuration(within, 'within'));
  }

  get path(): string {
    return pathOf(this.url);
  }

  get address(): string {
    return formatAddress(this.#visit.address);
  }
}

function parseFinding(found: unknown, name: string, { request }: Visit): HttpFinding {
  if (found instanceof Promise) {
    // Nothing else will handle its rejection, which would end the process.
    found.catch(() => {});
    throw new InputError('finding', 'is a promise, and a request does not wait.');
  }
  const { reason, points, severity = 'soft', atMost, evidence } = parseOptions(found, 'finding', FIELDS);
  const words = parseReason(reason);
  if (words === null) throw new InputError('reason', 'is required.');
  const isHard = parseChoice(severity, 'severity', ['soft', 'hard']) === 'hard';
  const ceiling = atMost === undefined ? null : parseChoice(atMost, 'atMost', ['challenge', 'none']);
  return {
    type: name,
    detector: name,
    reason: printable(words),
    points: points === undefined ? undefined : parseNumber(points, 'points', 0, MOST_POINTS),
    severity: isHard ? 'hard' : 'soft',
    refuses: isHard,
    // As with the built-in detectors, a page or a link cannot get its reader banned.
    atMost: ceiling ?? (initiatorOf(request) === 'client' ? null : 'challenge'),
    evidence: { ...requestEvidence(request), ...parseEvidence(evidence, 'evidence', EVIDENCE_BYTES) },
  };
}

/** Runs the host's detector. One that throws or returns rubbish finds nothing, and brings a warning once a minute. */
export function hostDetector({ name, detector, except, options }: HostDetector, warn: Warn): HttpDetector {
  const isExcepted = exemption(except);
  const family = tagOf(`host ${name}`);
  let warnedAt = Number.NEGATIVE_INFINITY;

  function run(visit: Visit, call: (request: DetectorRequest) => Found): void {
    if (isExcepted(visit.request.url)) return;
    try {
      const found = call(new RequestView(visit, options, family));
      if (found !== undefined && found !== null && found !== false) visit.find(parseFinding(found, name, visit));
    } catch (cause) {
      if (visit.now - warnedAt < MINUTE) return;
      warnedAt = visit.now;
      const message = `The request detector ${quoted(name)} failed: ${printable(messageOf(cause), 500)}`;
      warn({ code: 'detector_failed', message, cause });
    }
  }

  return {
    onRequest: detector.onRequest && ((visit) => run(visit, (request) => detector.onRequest?.(request))),
    onAnswered:
      detector.onResponse &&
      ((visit, { status }) => run(visit, (request) => detector.onResponse?.(request, { status }))),
  };
}
