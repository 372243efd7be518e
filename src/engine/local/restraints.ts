import type { ClientKey } from '../../core/address.ts';
import { endOf, strongestVerdict, type Verdict } from '../../core/verdict.ts';
import type { ErasedClients } from './erased-clients.ts';

/** An address's verdicts, cut down to what a request needs. Times are 0 where there is no such verdict. */
export interface Restraint {
  readonly challengedUntil: number;
  readonly bannedUntil: number;
  /** The end of a ban by a person, which holds in every mode and for every address. */
  readonly absoluteUntil: number;
  /** The deciding rule, or the verdict's source where no rule decided. */
  readonly rule: string;
}

const SMALLEST_SWEEP = 1024;
const isOver = ({ challengedUntil, bannedUntil }: Restraint, now: number): boolean =>
  challengedUntil <= now && bannedUntil <= now;

/** What verdicts add to a restraint. Undefined if none of them is in force. */
export function restraintOf(verdicts: readonly Verdict[], now: number, held?: Restraint): Restraint | undefined {
  const strongest = strongestVerdict(verdicts, now);
  if (!strongest) return undefined;
  const end = (before: number | undefined, matches: (verdict: Verdict) => boolean): number =>
    Math.max(before ?? 0, ...verdicts.filter(matches).map(endOf));
  return {
    challengedUntil: end(held?.challengedUntil, ({ outcome }) => outcome === 'challenge'),
    bannedUntil: end(held?.bannedUntil, ({ outcome }) => outcome === 'ban'),
    absoluteUntil: end(held?.absoluteUntil, ({ source }) => source === 'manual'),
    rule: strongest.rules[0] ?? strongest.source,
  };
}

/** Every verdict in force on an address. None is ever evicted; those that have run out are swept as the map grows. */
export class Restraints {
  /** The bans of erased clients. Undefined while there is none. */
  erased: ErasedClients<Restraint> | undefined;
  readonly #held = new Map<ClientKey, Restraint>();
  #sweepAt = SMALLEST_SWEEP;

  get(key: ClientKey): Restraint | undefined {
    const held = this.#held.get(key);
    const kept = this.erased?.get(key);
    if (!kept || !held) return held ?? kept;
    const bannedUntil = Math.max(held.bannedUntil, kept.bannedUntil);
    return { ...held, bannedUntil, absoluteUntil: Math.max(held.absoluteUntil, kept.absoluteUntil) };
  }

  keys(): Iterable<ClientKey> {
    return this.#held.keys();
  }

  forget(key: ClientKey): void {
    this.#held.delete(key);
  }

  /** Replaces what is held. A client with a profile again has its kept ban in that. */
  set(key: ClientKey, verdicts: readonly Verdict[], now: number): void {
    this.#held.delete(key);
    this.erased?.delete(key);
    this.add(key, verdicts, now);
  }

  /** Adds to what is held, and shortens nothing. */
  add(key: ClientKey, verdicts: readonly Verdict[], now: number): void {
    const restraint = restraintOf(verdicts, now, this.#held.get(key));
    if (!restraint) return;
    this.#held.set(key, restraint);
    if (this.#held.size < this.#sweepAt) return;
    for (const [heldKey, restraint] of this.#held) if (isOver(restraint, now)) this.#held.delete(heldKey);
    this.#sweepAt = Math.max(SMALLEST_SWEEP, this.#held.size * 2);
  }
}
