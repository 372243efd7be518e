import type { Address } from '../core/address.ts';
import { MINUTE } from '../core/duration.ts';
import type { Judgement } from '../core/judge.ts';
import { makeSignal, type SignalFields } from '../core/signal.ts';
import type { AddressStandings } from '../engine/local/address-standings.ts';
import type { Warn } from '../engine/warning.ts';
import type { ClientAddresses } from './address/client-address.ts';
import { proxyAdvice, relayAdvice } from './address/proxy-advice.ts';
import { ownActsOf } from './own-acts.ts';
import type { HttpRequest } from './request.ts';
import type { HttpFinding, Visit } from './visit.ts';
import { tagOf } from './window-counters.ts';

export interface ScorerParts {
  readonly addresses: ClientAddresses;
  readonly standings: AddressStandings;
  readonly warn: Warn;
  /** Sees every judgement of a request's signals. */
  onJudged?(address: Address, judgement: Judgement): void;
}

// Where no ban follows, as in monitor mode or behind a proxy, this bounds what one client can make the store write.
const MOST_SIGNALS_A_MINUTE = 30;
const SIGNALS = tagOf('signals');

/** Turns a visit's findings into signals against a client. */
export class Scorer {
  /** What has been found in each request that its account answers for. Kept only once a door asks. */
  ownActs: WeakMap<HttpRequest, readonly SignalFields[]> | undefined;
  readonly #parts: ScorerParts;
  readonly #protectionOf: (address: Address) => string | undefined;
  #warnedOfRelay = false;

  constructor(parts: ScorerParts, protectionOf: (address: Address) => string | undefined) {
    this.#parts = parts;
    this.#protectionOf = protectionOf;
  }

  /** Returns whether that brought a verdict. */
  raise(visit: Visit, client: Address, findings: readonly HttpFinding[]): boolean {
    const { request, now } = visit;
    const { standings, addresses, warn, onJudged } = this.#parts;
    const protection = this.#protectionOf(client);
    const counted = findings
      // Each kind has its own allowance, so that a client cannot use it up on harmless findings first.
      .filter(
        ({ repeated, type, severity }) =>
          !repeated && visit.count(tagOf(`${type} ${severity}`, SIGNALS), MINUTE) <= MOST_SIGNALS_A_MINUTE,
      );
    const signals = counted.map((finding) =>
      makeSignal(protection ? { ...finding, atMost: 'none' } : finding, standings.track, now),
    );
    if (signals.length === 0) return false;
    if (client === visit.client)
      this.ownActs?.set(request, [...(this.ownActs.get(request) ?? []), ...ownActsOf(request, counted)]);
    if (protection) {
      const forwarded = addresses.forwardsForOthers(request, client);
      warn({ code: 'proxy_settings', message: proxyAdvice(client, protection, addresses.header, forwarded) });
    }
    const judgement = standings.raise(client, signals, now);
    onJudged?.(client, judgement);
    const isStopped = judgement.entries.some((entry) => entry.kind === 'verdict' && !entry.monitored);
    // Said once, since scanners forge the header too.
    if (isStopped && !this.#warnedOfRelay && client === visit.address && addresses.forwardsForOthers(request, client)) {
      this.#warnedOfRelay = true;
      warn({ code: 'proxy_settings', message: relayAdvice(client, addresses.header) });
    }
    return isStopped;
  }
}
