import { type Amendment, type Revision, reviseByRetrial, reviseInPlace, withoutPoints } from '../../core/amendment.ts';
import type { SignalEntry } from '../../core/entry.ts';
import type { VoidChange } from '../../core/judge.ts';
import type { Profile } from '../../core/profile.ts';
import { Retrial } from '../../core/retrial.ts';
import type { Track } from '../../core/track.ts';
import { namesSignal, targetOf, type VoidTarget } from '../../core/void.ts';
import type { Reader } from '../../store/contract.ts';
import { entryOfRow, historyOf, LEDGER, rulingsOf, storedId, voidsAmong } from '../ledger.ts';

export interface Voiding {
  readonly subject: string;
  readonly track: Track;
  readonly at: number;
  readonly change: VoidChange;
}

interface Found extends Revision {
  readonly signals: number;
}

const ID_CHUNK = 1000;

async function signalsById(reader: Reader, { subject, track }: Voiding, target: VoidTarget) {
  const ids = [...new Set(target.ids)].map((id) => storedId(id, target.origin));
  const found: { seq: number; signal: SignalEntry }[] = [];
  for (let start = 0; start < ids.length; start += ID_CHUNK) {
    // With the track in the query, SQLite would rather walk the subject's history than use the index of ids.
    const where = { idempotency_id: { in: ids.slice(start, start + ID_CHUNK) }, subject };
    for (const row of await reader.find(LEDGER, { where })) {
      const signal = entryOfRow(row);
      if (row.track === track.name && signal.kind === 'signal' && namesSignal(target, signal))
        found.push({ seq: row.seq, signal });
    }
  }
  return found;
}

async function byRetrial(reader: Reader, voiding: Voiding, target: VoidTarget, profile: Profile): Promise<Found> {
  const { subject, track, at } = voiding;
  const { voids, clearedAt, rulings } = await rulingsOf(reader, subject, track.name);
  voids.add(Number.POSITIVE_INFINITY, target);
  const retrial = new Retrial(subject, track, voids);
  const earlier = voidsAmong(rulings);
  let reduced = profile;
  let signals = 0;
  for await (const page of historyOf(reader, subject, track.name, 'oldest first', clearedAt)) {
    for (const { seq, entry } of page) {
      retrial.add(seq, entry);
      if (entry.kind !== 'signal' || !namesSignal(target, entry) || earlier.hasSignal(seq, entry)) continue;
      reduced = withoutPoints(reduced, entry, track);
      signals++;
    }
  }
  retrial.finish();
  return { ...reviseByRetrial(reduced, retrial, track, at), signals };
}

async function byId(reader: Reader, voiding: Voiding, target: VoidTarget, profile: Profile) {
  const { subject, track, at } = voiding;
  const named = await signalsById(reader, voiding, target);
  if (named.length === 0) return undefined;
  const oldest = named.reduce((least, { seq }) => Math.min(least, seq), Number.POSITIVE_INFINITY);
  const { voids, clearedAt, rulings } = await rulingsOf(reader, subject, track.name, oldest);
  const voided = named
    .filter(({ seq, signal }) => seq > clearedAt && !voids.hasSignal(seq, signal))
    .map(({ seq, signal }) => ({ signal, since: rulings.filter((each) => each.seq > seq).map(({ entry }) => entry) }));
  if (voided.length === 0) return undefined;
  const revision = reviseInPlace(profile, voided, track, at);
  return revision ? { ...revision, signals: voided.length } : byRetrial(reader, voiding, target, profile);
}

/** Works out what a void does to a profile, and writes nothing. Undefined if it matches nothing that still counts. */
export async function amendmentFor(reader: Reader, voiding: Voiding, profile: Profile): Promise<Amendment | undefined> {
  const { change, at } = voiding;
  const target = targetOf(change);
  const found = await (target.ids ? byId : byRetrial)(reader, voiding, target, profile);
  if (!found) return undefined;
  const { live, shadow, flaggedAt, ...effects } = found;
  const ofTheRule = effects.ended.filter(({ rules }) => target.rule !== undefined && rules[0] === target.rule);
  if (effects.signals + ofTheRule.length === 0) return undefined;
  const entry = { kind: 'void', at, ...target, ...effects, actor: change.actor, reason: change.reason } as const;
  return { kind: 'amend', entry, live, shadow, flaggedAt };
}
