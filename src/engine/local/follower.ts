import { addressOfSubject, isAddressSubject } from '../../core/subject.ts';
import { HTTP_TRACK } from '../../core/track.ts';
import type { Store } from '../../store/contract.ts';
import { Turns } from '../../store/turns.ts';
import { LEDGER } from '../ledger.ts';
import { listEntries } from '../lists.ts';
import { decodeProfile } from '../profile-codec.ts';
import { PROFILES, type ProfileRow } from '../profiles.ts';
import type { AddressLists } from './address-lists.ts';
import type { AddressStandings } from './address-standings.ts';

const PAGE = 500;

/** Keeps this process's verdicts and lists current by following the ledger, whoever writes to it. */
export class Follower {
  /** Whether the last attempt to read failed. */
  failing = false;
  readonly #store: Store;
  readonly #standings: AddressStandings;
  readonly #lists: AddressLists;
  readonly #clock: () => number;
  readonly #turns = new Turns();
  #cursor: number | undefined;

  constructor(store: Store, standings: AddressStandings, lists: AddressLists, clock: () => number) {
    this.#store = store;
    this.#standings = standings;
    this.#lists = lists;
    this.#clock = clock;
  }

  /** The first call loads what is in force; later ones apply what has changed. */
  catchUp(): Promise<void> {
    return this.#turns.take(async () => {
      try {
        if (this.#cursor === undefined) await this.#load();
        while (await this.#applyPage()) await new Promise(setImmediate);
        this.failing = false;
      } catch (error) {
        this.failing = true;
        throw error;
      }
    });
  }

  async #load(): Promise<void> {
    // Taken first, so that a change made during the load is applied again rather than missed.
    const { cursor } = await this.#store.follow(LEDGER, undefined, PAGE);
    const now = this.#clock();
    this.#lists.update([], await listEntries(this.#store, now));
    for (let from = now, limit = PAGE; ; ) {
      const where = { verdict_until: { gte: from } };
      const rows: ProfileRow[] = await this.#store.find(PROFILES, { where, orderBy: ['verdict_until'], limit });
      this.#adopt(rows);
      const last = rows.at(-1)?.verdict_until ?? from;
      if (rows.length < limit) break;
      // Many verdicts can end at one moment, as all permanent ones do.
      [from, limit] = last === from ? [from, limit * 4] : [last, PAGE];
    }
    this.#cursor = cursor;
  }

  #adopt(rows: readonly ProfileRow[]): void {
    for (const row of rows) {
      const address = row.track === HTTP_TRACK ? addressOfSubject(row.subject) : undefined;
      if (address)
        this.#standings.adopt(address, { profile: decodeProfile(row), revision: row.revision }, this.#clock());
    }
  }

  /** Returns whether there may be more. */
  async #applyPage(): Promise<boolean> {
    const { rows, cursor } = await this.#store.follow(LEDGER, this.#cursor, PAGE);
    const changes = rows.filter(
      ({ subject, track, kind }) => track === HTTP_TRACK && kind !== 'state' && isAddressSubject(subject),
    );
    const forgiven = changes.flatMap(({ subject, kind }) => (kind === 'clear' && addressOfSubject(subject)) || []);
    if (forgiven.length > 0) this.#standings.onForgiven?.(forgiven);
    const subjects = [...new Set(changes.map(({ subject }) => subject))];
    if (subjects.length > 0) this.#adopt(await this.#store.find(PROFILES, { where: { subject: { in: subjects } } }));
    const ranges = rows.filter(({ kind }) => kind === 'list').map(({ subject }) => subject);
    if (ranges.length > 0) this.#lists.update(ranges, await listEntries(this.#store, this.#clock(), ranges));
    this.#cursor = cursor;
    return rows.length === PAGE;
  }
}
