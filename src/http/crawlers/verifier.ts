import { Resolver } from 'node:dns/promises';
import { type Address, formatAddress } from '../../core/address.ts';
import { DAY, HOUR, MINUTE } from '../../core/duration.ts';
import { messageOf } from '../../core/errors.ts';
import type { RangeMap } from '../../core/range-map.ts';
import type { BarrierFor } from '../../engine/network/barrier.ts';
import type { Warn } from '../../engine/warning.ts';
import { printable } from '../../text/printable.ts';
import { Recent } from '../recent.ts';
import type { Visit } from '../visit.ts';
import { tagOf } from '../window-counters.ts';
import { Background } from './background.ts';
import type { Source, VerifyPolicy } from './policy.ts';
import { fetchRanges } from './published-ranges.ts';
import { isConfirmed } from './reverse-dns.ts';

export type Proof = 'verified' | 'impostor' | 'unknown';

const KEPT_FOR: Readonly<Record<Proof, number>> = { verified: DAY, impostor: HOUR, unknown: 5 * MINUTE };
const MOST_KEPT = 20_000;
// One IPv6 client has addresses enough to fill the queue alone.
const MOST_LOOKUPS_A_MINUTE = 30;
const LOOKUPS = tagOf('crawler look-ups');
// Operators add ranges, so an old list proves nobody false. It vouches for longer, since they rarely give one up.
const LIST_ACCUSES_FOR = 2 * DAY;
const LIST_VOUCHES_FOR = 14 * DAY;

interface Known {
  proof: Proof;
  until: number;
}

interface List {
  ranges: RangeMap<true> | undefined;
  loadedAt: number;
  dueAt: number;
}

/** Answers from what it already knows, and finds out the rest in the background. */
export class Verifier {
  readonly #timeout: number;
  readonly #warn: Warn;
  readonly #barrierFor: BarrierFor;
  readonly #resolver: Resolver;
  readonly #known = new Recent<string, Known>(MOST_KEPT);
  readonly #lists = new Map<string, List>();
  readonly #background = new Background();
  readonly #downloads = new Set<AbortController>();
  #closed = false;

  constructor({ resolvers, timeout }: VerifyPolicy, warn: Warn, barrierFor: BarrierFor) {
    this.#barrierFor = barrierFor;
    this.#timeout = timeout;
    this.#warn = warn;
    this.#resolver = new Resolver({ timeout, tries: 1 });
    if (resolvers.length > 0) this.#resolver.setServers(resolvers);
  }

  /** `onImpostor` is called later, if a look-up that this visit starts proves the claim false. */
  proofOf(visit: Visit, source: Source, onImpostor: () => void): Proof {
    const listed = this.#byRanges(visit, source);
    if (listed === 'verified' || source.domains.length === 0) return listed;
    const { address, now } = visit;
    const key = `${source.id} ${formatAddress(address)}`;
    const held = this.#known.get(key);
    if (held && held.until > now) return held.proof;

    // A crawler stays verified while its proof is renewed, but an accusation lapses.
    const known: Known = { proof: held?.proof === 'verified' ? 'verified' : 'unknown', until: now + KEPT_FOR.unknown };
    const lookUp = async (): Promise<void> => {
      known.proof = await this.#byDns(address, source);
      known.until = now + KEPT_FOR[known.proof];
      if (known.proof === 'impostor' && !this.#closed) onImpostor();
    };
    if (visit.count(LOOKUPS, MINUTE) <= MOST_LOOKUPS_A_MINUTE && this.#start(lookUp)) this.#known.set(key, known);
    return known.proof;
  }

  #start(job: () => Promise<void>): boolean {
    if (this.#closed) return false;
    const started = this.#background.add(() => job().catch((cause) => this.#failed('A look-up broke off.', cause)));
    if (!started) this.#failed('Too many crawlers wait to be verified, so some stay unverified for now.');
    return started;
  }

  #failed(message: string, cause?: unknown): void {
    const detail = cause === undefined ? '' : ` ${printable(messageOf(cause), 300)}`;
    if (!this.#closed) this.#warn({ code: 'lookup_failed', message: message + detail, cause });
  }

  async #byDns(address: Address, { domains }: Source): Promise<Proof> {
    try {
      return (await isConfirmed(this.#resolver, address, domains)) ? 'verified' : 'impostor';
    } catch (cause) {
      this.#failed(`The crawler at ${formatAddress(address)} could not be verified by DNS.`, cause);
      return 'unknown';
    }
  }

  #byRanges({ address, now }: Visit, { urls }: Source): Proof {
    let proof: Proof = 'impostor';
    for (const url of urls) {
      const { ranges, loadedAt } = this.#listAt(url, now);
      if (now - loadedAt < LIST_VOUCHES_FOR && ranges?.find(address)) return 'verified';
      if (now - loadedAt >= LIST_ACCUSES_FOR) proof = 'unknown';
    }
    return proof;
  }

  /** A list is first fetched when a client claims to be on it. */
  #listAt(url: string, now: number): List {
    const list = this.#lists.get(url) ?? { ranges: undefined, loadedAt: Number.NEGATIVE_INFINITY, dueAt: now };
    if (list.dueAt > now) return list;
    this.#lists.set(url, list);
    if (this.#start(() => this.#load(url, list, now))) list.dueAt = now + KEPT_FOR.unknown;
    return list;
  }

  async #load(url: string, list: List, now: number): Promise<void> {
    const download = new AbortController();
    const timer = setTimeout(() => download.abort(new Error('It took too long.')), this.#timeout);
    this.#downloads.add(download);
    try {
      list.ranges = await fetchRanges(url, download.signal, this.#barrierFor(url));
      list.loadedAt = now;
      list.dueAt = now + DAY;
    } catch (cause) {
      const { origin, pathname } = new URL(url);
      this.#failed(`The crawler ranges at ${origin}${pathname} could not be read.`, cause);
    } finally {
      clearTimeout(timer);
      this.#downloads.delete(download);
    }
  }

  flush(): Promise<void> {
    return this.#background.settled();
  }

  close(): Promise<void> {
    this.#closed = true;
    this.#background.dropWaiting();
    this.#resolver.cancel();
    for (const download of this.#downloads) download.abort();
    return this.flush();
  }
}
