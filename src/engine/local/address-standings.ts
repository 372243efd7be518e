import { type Address, type ClientKey, clientKey } from '../../core/address.ts';
import { type Judgement, judge } from '../../core/judge.ts';
import { newProfile, type Profile } from '../../core/profile.ts';
import type { Signal } from '../../core/signal.ts';
import { subjectOfAddress } from '../../core/subject.ts';
import { scoreAt } from '../../core/tally.ts';
import type { Track } from '../../core/track.ts';
import { type Outcome, strongestVerdict } from '../../core/verdict.ts';
import { decodeProfile, type EncodedProfile, encodeProfile } from '../profile-codec.ts';
import type { StoredProfile } from '../profiles.ts';
import { addressOfKey } from './erased-clients.ts';
import { Restraints } from './restraints.ts';

/** Signals that apply in this process and that the store has yet to take. */
export interface UnsavedReport {
  readonly address: Address;
  readonly subject: string;
  readonly signals: readonly Signal[];
  readonly at: number;
  /** As it was then: a finding made in monitor mode must not be enforced because the policy changed while it waited. */
  readonly track: Track;
  /** Whether it brought a verdict, and so should be committed at once. */
  readonly urgent: boolean;
  /** The last erasure that this process knew of. A later one of the same client voids the report. */
  readonly lastErasure: number;
}

interface Suspect {
  /** The store's profile with the unsaved reports on top. */
  profile: Profile;
  stored: StoredProfile | undefined;
  unsaved: readonly UnsavedReport[];
  /** How many of the unsaved reports are on their way. Until they land, the store's profile may or may not hold them. */
  inFlight: number;
}

/** A suspect with nothing unsaved, in a quarter of the memory. The revision is 0 if the store's profile is unknown. */
interface PackedSuspect extends EncodedProfile {
  readonly revision: number;
  readonly isMonitored: boolean;
}

// Whole profiles are large, and few addresses ever earn one.
const MOST_SUSPECTS = 30_000;
const SMALLEST_SAMPLE = 16;
const NONE: readonly UnsavedReport[] = [];

const isPacked = (held: Suspect | PackedSuspect): held is PackedSuspect => 'data' in held;
const profileOf = (held: Suspect | PackedSuspect): Profile => (isPacked(held) ? decodeProfile(held) : held.profile);

function unpack(packed: PackedSuspect): Suspect {
  const { revision } = packed;
  const profile = decodeProfile(packed);
  return { profile, stored: revision > 0 ? { profile, revision } : undefined, unsaved: NONE, inFlight: 0 };
}

/**
 * Addresses' standings on the http track, held in the process so that a request needs no I/O.
 * Signals are judged here at once, and again by the store, whose word is final.
 */
export class AddressStandings {
  readonly restraints = new Restraints();
  track: Track;
  /** Takes a report towards the store, or declines it when too many wait. A replay has none. */
  save: ((report: UnsavedReport) => boolean) | undefined;
  /** Told when a person has cleared addresses, so that counters can start afresh. */
  onForgiven: ((addresses: readonly Address[]) => void) | undefined;
  /** The serial of the last erasure that has been applied here. */
  lastErasure = 0;
  readonly #suspects = new Map<ClientKey, Suspect | PackedSuspect>();
  readonly #mostSuspects: number;
  readonly #sample: number;
  #evictAt: number;
  /** Spares clean requests a look-up where nothing is monitored. */
  #anyMonitored = false;

  constructor(track: Track, mostAddresses: number) {
    this.track = track;
    this.#mostSuspects = Math.min(mostAddresses, MOST_SUSPECTS);
    this.#sample = Math.max(SMALLEST_SAMPLE, Math.ceil(this.#mostSuspects / 16));
    this.#evictAt = this.#mostSuspects;
  }

  /** How many addresses have a profile here. */
  get size(): number {
    return this.#suspects.size;
  }

  /** The verdict that would be in force with everything monitored enforced, as far as this process knows. */
  monitoredOutcome(address: Address, now: number): Outcome | undefined {
    // Verdicts from before the track was monitored are in no shadow, unless a later finding copied them there.
    const resting = this.track.mode === 'monitor' ? this.restraints.get(clientKey(address)) : undefined;
    if (resting && resting.bannedUntil > now) return 'ban';
    const held = this.#anyMonitored ? this.#suspects.get(clientKey(address)) : undefined;
    const shadow = held && (!isPacked(held) || held.isMonitored) ? profileOf(held).shadow : null;
    const outcome = shadow ? strongestVerdict(shadow.verdicts, now)?.outcome : undefined;
    return outcome ?? (resting && resting.challengedUntil > now ? 'challenge' : undefined);
  }

  /** The score as far as this process knows it. */
  scoreOf(address: Address, now: number): number {
    const held = this.#suspects.get(clientKey(address));
    return held ? scoreAt(profileOf(held).live.tally, this.track, now) : 0;
  }

  hasUnsaved(address: Address): boolean {
    return this.#withUnsaved(clientKey(address)) !== undefined;
  }

  raise(address: Address, signals: readonly Signal[], at: number): Judgement {
    const key = clientKey(address);
    const subject = subjectOfAddress(address);
    const suspect = this.#touch(key, at);
    const judgement = judge(subject, suspect.profile, { kind: 'report', signals }, this.track, at);
    suspect.profile = judgement.profile;
    this.#anyMonitored ||= suspect.profile.shadow !== null;
    // A profile that was evicted comes back empty, while its verdicts stay: only the store may lift those.
    const urgent = judgement.entries.some((entry) => entry.kind === 'verdict' && !entry.monitored);
    if (urgent) this.restraints.add(key, judgement.profile.live.verdicts, at);
    const report = { address, subject, signals, at, track: this.track, urgent, lastErasure: this.lastErasure };
    if (this.save?.(report)) suspect.unsaved = [...suspect.unsaved, report];
    this.#packIfSaved(key, suspect);
    return judgement;
  }

  sending(report: UnsavedReport): void {
    const suspect = this.#withUnsaved(clientKey(report.address));
    if (suspect?.unsaved.includes(report)) suspect.inFlight++;
  }

  /** Ends the flight of a report. One that failed stays unsaved. */
  landed(report: UnsavedReport, settled: boolean, now: number): void {
    const key = clientKey(report.address);
    const suspect = this.#withUnsaved(key);
    // Its client may have been erased meanwhile, and be a suspect anew.
    if (!suspect?.unsaved.includes(report)) return;
    suspect.inFlight--;
    if (!settled) return;
    suspect.unsaved = suspect.unsaved.filter((held) => held !== report);
    this.#rebase(key, suspect, now);
    this.#packIfSaved(key, suspect);
  }

  /** Takes on the store's profile, unless a newer one is known. */
  adopt(address: Address, stored: StoredProfile, now: number): void {
    const key = clientKey(address);
    const suspect = this.#touch(key, now);
    if (stored.revision > (suspect.stored?.revision ?? 0)) {
      suspect.stored = { profile: stored.profile, revision: stored.revision };
      this.#rebase(key, suspect, now);
    } else if (suspect.inFlight === 0) {
      // The kept bans may have been read just before this profile took one of them over.
      this.restraints.erased?.delete(key);
    }
    this.#packIfSaved(key, suspect);
  }

  /** Drops all that is held of some clients, and gives them. */
  forget(isErased: (key: ClientKey) => boolean): Address[] {
    const keys = new Set<ClientKey>();
    for (const held of [this.#suspects.keys(), this.restraints.keys()])
      for (const key of held) if (isErased(key)) keys.add(key);
    for (const key of keys) {
      this.#suspects.delete(key);
      this.restraints.forget(key);
    }
    const addresses = [...keys].map(addressOfKey);
    if (addresses.length > 0) this.onForgiven?.(addresses);
    return addresses;
  }

  #withUnsaved(key: ClientKey): Suspect | undefined {
    const held = this.#suspects.get(key);
    return held && !isPacked(held) ? held : undefined;
  }

  #packIfSaved(key: ClientKey, { profile, stored, unsaved }: Suspect): void {
    if (unsaved.length > 0) return;
    const { data, buckets } = encodeProfile(profile);
    this.#suspects.set(key, { data, buckets, revision: stored?.revision ?? 0, isMonitored: profile.shadow !== null });
  }

  #rebase(key: ClientKey, suspect: Suspect, now: number): void {
    if (suspect.inFlight > 0 || !suspect.stored) return;
    suspect.profile = suspect.unsaved.reduce(
      (profile, { subject, signals, at, track }) =>
        judge(subject, profile, { kind: 'report', signals }, track, at).profile,
      suspect.stored.profile,
    );
    this.#anyMonitored ||= suspect.profile.shadow !== null;
    this.restraints.set(key, suspect.profile.live.verdicts, now);
  }

  /** Finds or makes a suspect and moves it to the young end of the map. */
  #touch(key: ClientKey, now: number): Suspect {
    const held = this.#suspects.get(key) ?? {
      profile: newProfile(this.track),
      stored: undefined,
      unsaved: NONE,
      inFlight: 0,
    };
    const suspect = isPacked(held) ? unpack(held) : held;
    this.#suspects.delete(key);
    if (this.#suspects.size >= this.#evictAt) this.#evict(now);
    this.#suspects.set(key, suspect);
    return suspect;
  }

  /**
   * Drops the less suspect half of the longest idle; the store still has them. The rest go to the young end, or they
   * would fill the next sample and push one another out.
   */
  #evict(now: number): void {
    const sample: [score: number, key: ClientKey, suspect: Suspect | PackedSuspect][] = [];
    for (const [key, suspect] of this.#suspects) {
      if (sample.push([scoreAt(profileOf(suspect).live.tally, this.track, now), key, suspect]) === this.#sample) break;
    }
    let toDrop = Math.ceil(sample.length / 2);
    for (const [, key, suspect] of sample.sort(([a], [b]) => a - b)) {
      this.#suspects.delete(key);
      if (!isPacked(suspect) || toDrop-- <= 0) this.#suspects.set(key, suspect);
    }
    // In an outage all may be waiting for the store, and sampling them again for each newcomer would free nothing.
    this.#evictAt = Math.max(this.#mostSuspects, this.#suspects.size + Math.floor(this.#sample / 4));
  }
}
