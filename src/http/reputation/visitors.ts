import { type Address, type ClientKey, clientKey } from '../../core/address.ts';
import { MINUTE } from '../../core/duration.ts';
import type { Restraints } from '../../engine/local/restraints.ts';
import type { HttpDetector, Visit } from '../visit.ts';
import { Expiring } from './expiring.ts';

export interface VisitorParts {
  readonly restraints: Restraints;
  isExempt(address: Address): boolean;
  /** Asks about an address. Gives the milliseconds until it is worth asking again, and never rejects. */
  consult(address: Address): Promise<number>;
  /** Runs work in the background. */
  start(work: () => Promise<unknown>): void;
  onOverflow(): void;
}

/** How long an address is left alone once the sources have answered. Their own caches last longer. */
export const QUIET_FOR = 10 * MINUTE;
const MOST_REMEMBERED = 200_000;
const MOST_PENDING = 10_000;

/** The request's whole part in reputation: it notes each new address, and the sources are asked afterwards. */
export class Visitors implements HttpDetector {
  active = false;
  readonly #parts: VisitorParts;
  readonly #seen = new Expiring<ClientKey, true>(MOST_REMEMBERED);
  readonly #pending = new Set<ClientKey>();
  #noted: (readonly [Address, at: number])[] = [];

  constructor(parts: VisitorParts) {
    this.#parts = parts;
  }

  onRequest({ address, now, vouchedFor }: Visit): void {
    if (!this.active || vouchedFor) return;
    const key = clientKey(address);
    if (this.#seen.read(key, now) || this.#pending.has(key) || this.#isRestrained(key, now)) return;
    if (this.#pending.size >= MOST_PENDING) {
      this.#parts.onOverflow();
      return;
    }
    this.#seen.keep(key, true, now + QUIET_FOR);
    if (this.#parts.isExempt(address)) return;
    this.#pending.add(key);
    if (this.#noted.push([address, now]) === 1) this.#parts.start(() => this.#askAboutNoted());
  }

  /** Has an address, or every address, asked about again at its next request. */
  forget(address?: Address): void {
    if (address) this.#seen.delete(clientKey(address));
    else this.#seen.clear();
  }

  #isRestrained(key: ClientKey, now: number): boolean {
    const restraint = this.#parts.restraints.get(key);
    return restraint !== undefined && Math.max(restraint.bannedUntil, restraint.challengedUntil) > now;
  }

  async #askAboutNoted(): Promise<void> {
    await new Promise(setImmediate);
    const asking = this.#noted.map(async ([address, at]) => {
      const key = clientKey(address);
      // The request that was noted may itself have brought a verdict.
      const quietFor = this.#isRestrained(key, at) ? 0 : await this.#parts.consult(address);
      if (quietFor < QUIET_FOR && this.#seen.read(key, at)) this.#seen.keep(key, true, at + quietFor);
      this.#pending.delete(key);
    });
    this.#noted = [];
    await Promise.all(asking);
  }
}
