import type { Address } from '../core/address.ts';
import type { SignalFields } from '../core/signal.ts';
import type { HttpRequest, RequestBody } from './request.ts';
import type { WindowCounters } from './window-counters.ts';

/** A signal from a request. */
export interface HttpFinding extends SignalFields {
  readonly detector: string;
  /** Whether the request itself is to be refused, whatever becomes of its address. */
  readonly refuses?: boolean;
  /** Whether the request itself is to get the challenge, unless it has a valid pass. */
  readonly challenges?: boolean;
  /** A repeat that still refuses or challenges its request, but is not worth another signal. */
  readonly repeated?: boolean;
}

/** What the guard knows beyond the request. */
export interface VisitHost {
  readonly counters: WindowCounters;
  isSuspect(client: Address, now: number): boolean;
  passStateOf(request: HttpRequest, now: number): PassState;
}

/** `unknown` in a replay, since logs hold no cookies. An expired or revoked pass is `absent`; only a forged one is `invalid`. */
export type PassState = 'valid' | 'invalid' | 'absent' | 'unknown';

/** The app's answer to a request. */
export interface Answer {
  readonly status: number;
  /** By lower-case name. Absent in a replay. */
  header?(name: string): string | readonly string[] | undefined;
}

/** One request as detectors see it. */
export class Visit {
  readonly request: HttpRequest;
  /** Where the request came from. */
  readonly address: Address;
  /** Who is counted and scored: the address, or the pass that lets a client through from a stopped one. */
  readonly client: Address;
  readonly now: number;
  findings: HttpFinding[] | undefined = undefined;
  /** The parts that could not be read, or only in part. */
  uninspected: readonly string[] | undefined = undefined;
  /** Set for a client that is proven honest, such as a verified crawler. Only findings that refuse then count. */
  vouchedFor = false;
  readonly #host: VisitHost;

  constructor(request: HttpRequest, address: Address, client: Address, now: number, host: VisitHost) {
    this.request = request;
    this.address = address;
    this.client = client;
    this.now = now;
    this.#host = host;
  }

  /** Whether the client has points against it. */
  get isSuspect(): boolean {
    return this.#host.isSuspect(this.client, this.now);
  }

  /** Checks a signature, so ask only when it matters. */
  get pass(): PassState {
    return this.#host.passStateOf(this.request, this.now);
  }

  /** Counts for this client in a fixed window of milliseconds, and returns the count. */
  count(tag: number, window: number): number {
    return this.#host.counters.count(this.client, tag, window, this.now);
  }

  find(finding: HttpFinding): void {
    this.findings ??= [];
    this.findings.push(finding);
  }
}

/** Each method is optional, synchronous, and does no I/O. */
export interface HttpDetector {
  /** Sees every request that is not banned or listed, before the app does. */
  onRequest?(visit: Visit): void;
  /** Whether an allowed request that has a body should wait for `onBody`. */
  wantsBody?(request: HttpRequest): boolean;
  onBody?(visit: Visit, body: RequestBody): void;
  /** Sees a request that is about to get the challenge instead of the app's answer. */
  onChallenged?(visit: Visit): void;
  /** Sees the app's answer if it is an error, or if the method is not GET, HEAD or OPTIONS. */
  onAnswered?(visit: Visit, answer: Answer): void;
  /** Sees the URL of a request that the app answered with success. */
  onServed?(url: string, now: number): void;
  /** A person has cleared these clients. */
  onForgiven?(clients: readonly Address[]): void;
}
