import { addressOfSubject, isAddressSubject, subjectOfAddress } from '../../core/subject.ts';
import { HTTP_TRACK } from '../../core/track.ts';
import type { Store } from '../../store/contract.ts';
import { Turns } from '../../store/turns.ts';
import { LEDGER } from '../ledger.ts';
import { listEntries } from '../lists.ts';
import { findPseudonyms, type Pseudonyms } from '../privacy/pseudonyms.ts';
import { ERASURES, KEPT_BANS } from '../privacy/tables.ts';
import { decodeProfile } from '../profile-codec.ts';
import { PROFILES, type ProfileRow } from '../profiles.ts';
import type { AddressLists } from './address-lists.ts';
import type { AddressStandings } from './address-standings.ts';
import { ErasedClients } from './erased-clients.ts';
import { type Restraint, restraintOf } from './restraints.ts';

const PAGE = 500;

/** Keeps this process's verdicts and lists current by following the ledger, whoever writes to it. */
export class Follower {
  /** Whether the last attempt to read failed. */
  failing = false;
  /** Told when any process has erased subjects. */
  onErased: ((isErased: (subject: string) => boolean, anyAddress: boolean) => void) | undefined;
  readonly #store: Store;
  readonly #standings: AddressStandings;
  readonly #lists: AddressLists;
  readonly #clock: () => number;
  readonly #turns = new Turns();
  /** Forgotten clients, which may have earned a new profile since their erasure. */
  #toReread: string[] = [];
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
        await this.#applyErasures();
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
    const [erasure] = await this.#store.find(ERASURES, { orderBy: ['seq'], descending: true, limit: 1 });
    const pseudonyms = await findPseudonyms(this.#store);
    this.#standings.restraints.erased = pseudonyms && (await this.#keptBans(pseudonyms));
    this.#standings.lastErasure = erasure?.seq ?? 0;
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

  async #keptBans(pseudonyms: Pseudonyms): Promise<ErasedClients<Restraint> | undefined> {
    const bans = new ErasedClients<Restraint>(pseudonyms);
    for (const row of await this.#store.find(KEPT_BANS, { where: { hint: { gte: 0 } } })) {
      const restraint = restraintOf(decodeProfile({ ...row, buckets: null }).live.verdicts, this.#clock());
      if (restraint) bans.add(row, restraint);
    }
    return bans.size > 0 ? bans : undefined;
  }

  /** The record of an erasure has no name, so each client that is held here is tried against it. */
  async #applyErasures(): Promise<void> {
    const standings = this.#standings;
    const where = { seq: { gt: standings.lastErasure } };
    const erasures = await this.#store.find(ERASURES, { where, orderBy: ['seq'] });
    const pseudonyms = erasures.length > 0 ? await findPseudonyms(this.#store) : undefined;
    if (!pseudonyms) return;
    const clients = new ErasedClients<true>(pseudonyms);
    for (const erasure of erasures) if (erasure.hint !== null) clients.add(erasure, true);
    if (clients.size > 0) {
      const [bans, entries] = await Promise.all([this.#keptBans(pseudonyms), listEntries(this.#store, this.#clock())]);
      // In one step, so that no request finds the old ban gone and the kept one missing.
      standings.restraints.erased = bans;
      this.#lists.replace(entries);
      const forgotten = standings.forget((key) => clients.get(key) === true);
      this.#toReread.push(...forgotten.map(subjectOfAddress));
    }
    standings.lastErasure = erasures.at(-1)?.seq ?? standings.lastErasure;
    const erased = new Set(erasures.map(({ pseudonym }) => pseudonym));
    this.onErased?.((subject) => erased.has(pseudonyms.of(subject)), clients.size > 0);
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
    const subjects = [...new Set([...this.#toReread, ...changes.map(({ subject }) => subject)])];
    if (subjects.length > 0) this.#adopt(await this.#store.find(PROFILES, { where: { subject: { in: subjects } } }));
    this.#toReread = [];
    const ranges = rows.filter(({ kind }) => kind === 'list').map(({ subject }) => subject);
    if (ranges.length > 0) this.#lists.update(ranges, await listEntries(this.#store, this.#clock(), ranges));
    if (this.#standings.restraints.erased?.size === 0) this.#standings.restraints.erased = undefined;
    this.#cursor = cursor;
    return rows.length === PAGE;
  }
}
