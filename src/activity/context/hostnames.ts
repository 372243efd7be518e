import type { Resolver } from 'node:dns/promises';
import { type Address, formatAddress, isIPv4 } from '../../core/address.ts';
import { messageOf } from '../../core/errors.ts';
import type { Engine } from '../../engine/engine.ts';
import type { ActivityPolicy } from '../settings.ts';
import { CONTEXTS } from '../tables.ts';

const MOST_AT_ONCE = 32;

function pointerNameOf(address: Address): string {
  if (isIPv4(address)) return `${formatAddress(address).split('.').reverse().join('.')}.in-addr.arpa`;
  const words = [address.w0, address.w1, address.w2, address.w3];
  const digits = words.flatMap((word) => [...(word >>> 0).toString(16).padStart(8, '0')]);
  return `${digits.reverse().join('.')}.ip6.arpa`;
}

/** Adds reverse-DNS names to footprints that are already stored. Past its limit, a footprint goes without. */
export class Hostnames {
  readonly #engine: Engine;
  readonly #running = new Set<Promise<void>>();
  readonly #resolvers = new Set<Resolver>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  lookUp(address: Address, id: string, policy: ActivityPolicy['context']): void {
    if (this.#running.size >= MOST_AT_ONCE) return;
    const job = this.#store(address, id, policy)
      .catch((cause) => {
        if (['ENOTFOUND', 'ENODATA'].includes(cause?.code) || this.#engine.closing.aborted) return;
        const message = `A footprint goes without its host name: ${cause?.code ?? messageOf(cause)}.`;
        this.#engine.warn({ code: 'lookup_failed', message, cause });
      })
      .finally(() => this.#running.delete(job));
    this.#running.add(job);
  }

  async #store(address: Address, id: string, { resolvers, timeout }: ActivityPolicy['context']): Promise<void> {
    const dns = await import('node:dns/promises');
    if (this.#engine.closing.aborted) return;
    const resolver = new dns.Resolver({ timeout, tries: 1 });
    if (resolvers.length > 0) resolver.setServers(resolvers);
    this.#resolvers.add(resolver);
    // The resolver's own limit is for each server.
    const deadline = setTimeout(() => resolver.cancel(), timeout);
    const names = await resolver.resolvePtr(pointerNameOf(address)).finally(() => {
      clearTimeout(deadline);
      this.#resolvers.delete(resolver);
    });
    const hostname = names.find((name) => /^[\w.-]{1,253}$/.test(name))?.toLowerCase();
    if (hostname) await this.#engine.transact((transaction) => transaction.update(CONTEXTS, { id }, { hostname }));
  }

  async flush(): Promise<void> {
    await Promise.all(this.#running);
  }

  close(): Promise<void> {
    for (const resolver of this.#resolvers) resolver.cancel();
    return this.flush();
  }
}
