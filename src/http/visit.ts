import type { Address } from '../core/address.ts';
import type { SignalFields } from '../core/signal.ts';
import type { HttpRequest } from './request.ts';
import type { WindowCounters } from './window-counters.ts';

/** A signal from a request. */
export interface HttpFinding extends SignalFields {
  readonly detector: string;
  /** Whether the request itself is to be refused, whatever becomes of its address. */
  readonly refuses?: boolean;
  /** A repeat that still refuses its request but is not worth another signal. */
  readonly repeated?: boolean;
}

/** One request as detectors see it. */
export class Visit {
  readonly request: HttpRequest;
  readonly address: Address;
  readonly now: number;
  findings: HttpFinding[] | undefined = undefined;
  readonly #counters: WindowCounters;

  constructor(request: HttpRequest, address: Address, now: number, counters: WindowCounters) {
    this.request = request;
    this.address = address;
    this.now = now;
    this.#counters = counters;
  }

  /** Counts for this client in a fixed window of milliseconds, and returns the count. */
  count(tag: number, window: number): number {
    return this.#counters.count(this.address, tag, window, this.now);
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
  /** Sees a request that is about to get the challenge instead of the app's answer. */
  onChallenged?(visit: Visit): void;
  /** Sees a request that the app answered with 403 or 404. */
  onRejected?(visit: Visit, status: number): void;
  /** Sees the URL of a request that the app answered with success. */
  onServed?(url: string, now: number): void;
}
