import { resolve } from 'node:path';
import { formatAddress } from '../../../core/address.ts';
import { MINUTE, parseDuration } from '../../../core/duration.ts';
import { NO_EVIDENCE } from '../../../core/evidence.ts';
import type { BarrierFor } from '../../../engine/network/barrier.ts';
import type { Surroundings } from '../call-queue.ts';
import type { ListSourceSettings } from '../settings.ts';
import { type Source, termsOf } from '../source.ts';
import { listText } from './list-text.ts';
import { fileOrigin, type Origin, urlOrigin, type Version } from './origins.ts';
import { type AddressList, parseList } from './parse-list.ts';

const DEFAULT_MAX_BYTES = 32 * 1024 * 1024;
const RETRY_AFTER = 5 * MINUTE;
const UNLISTED = { outcome: null, reason: 'no longer lists it', evidence: NO_EVIDENCE };

export interface Whereabouts {
  /** What relative paths start from. */
  readonly folder: string;
  readonly barrierFor: BarrierFor;
}

/** A list and its last good copy. */
export class Feed {
  readonly name: string;
  readonly origin: Origin;
  readonly source: Source;
  list: AddressList | undefined;
  #version: Version | undefined;
  #dueAt = 0;
  readonly #place: string;
  readonly #limit: number;
  readonly #refresh: number;
  readonly #now: () => number;

  constructor(
    name: string,
    settings: ListSourceSettings,
    { folder, barrierFor, now, deadlines }: Surroundings & Whereabouts,
  ) {
    const { file = '', url, outcome = 'ban', maxBytes = DEFAULT_MAX_BYTES, timeout = '30s' } = settings;
    this.name = name;
    this.#now = now;
    this.#limit = maxBytes;
    this.#place = url ?? resolve(folder, file);
    this.#refresh = parseDuration(settings.refresh ?? (url ? '1h' : '1m'), 'refresh');
    this.origin = url
      ? urlOrigin(url, maxBytes, parseDuration(timeout, 'timeout'), deadlines, barrierFor(url))
      : fileOrigin(this.#place, maxBytes);
    this.source = {
      ...termsOf(name, settings, '1h'),
      ask: async (address) => {
        if (!this.list?.has(address)) return this.list && UNLISTED;
        return { outcome, reason: 'lists it', evidence: { address: formatAddress(address) } };
      },
    };
  }

  get isDue(): boolean {
    return this.#dueAt <= this.#now();
  }

  /** Takes over the copy of a feed from the same place, so that a new policy neither loses nor fetches it. */
  inherit(earlier: readonly Feed[]): void {
    const twin = earlier.find((feed) => feed.#place === this.#place && feed.list);
    if (!twin) return;
    [this.list, this.#version] = [twin.list, twin.#version];
    this.#dueAt = Math.min(twin.#dueAt, this.#now() + this.#refresh);
  }

  /** Returns whether there is a new copy. If it throws, the last good one stays. */
  async refresh(): Promise<boolean> {
    this.#dueAt = Number.POSITIVE_INFINITY;
    let pause = Math.min(this.#refresh, RETRY_AFTER);
    try {
      const copy = await this.origin.read(this.#version);
      if (copy) [this.list, this.#version] = [await parseList(await listText(copy.bytes, this.#limit)), copy.version];
      pause = this.#refresh;
      return copy !== undefined;
    } finally {
      this.#dueAt = this.#now() + pause;
    }
  }
}
