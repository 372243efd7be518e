import { nextChange } from '../core/forecast.ts';
import { newProfile, type Profile, Recount, withSums } from '../core/profile.ts';
import { Retrial } from '../core/retrial.ts';
import { sumAt } from '../core/tally.ts';
import type { Track } from '../core/track.ts';
import { endOf } from '../core/verdict.ts';
import { defineTable, type Reader, type RowOf } from '../store/contract.ts';
import { historyOf, rulingsOf } from './ledger.ts';
import { keptProfile } from './privacy/kept-profile.ts';
import { decodeProfile, encodeProfile } from './profile-codec.ts';

/** One row of aggregates for each subject and track. */
export const PROFILES = defineTable({
  name: 'profiles',
  columns: {
    subject: 'text',
    track: 'text',
    /** Rises with every write, also across a removal, so that a follower can tell the newer of two copies. */
    revision: 'integer',
    changed_at: 'integer',
    /** No later reading can be higher, so the top scores can be found without reading every row. */
    peak: 'real',
    /** When the state will change by itself. */
    due_at: 'integer?',
    verdict_until: 'integer?',
    data: 'text',
    buckets: 'blob?',
  },
  key: ['subject', 'track'],
  indexes: [
    { on: ['due_at'], sparse: true },
    { on: ['verdict_until', 'subject', 'track'], sparse: true },
    { on: ['track', 'peak'] },
  ],
});

export type ProfileRow = RowOf<typeof PROFILES>;

export interface StoredProfile {
  readonly profile: Profile;
  readonly revision: number;
}

export function rowOfProfile(
  subject: string,
  track: Track,
  { profile, revision }: StoredProfile,
  now: number,
): ProfileRow {
  const { live } = profile;
  const verdictEnd = Math.min(Math.max(...live.verdicts.map(endOf)), Number.MAX_SAFE_INTEGER);
  return {
    subject,
    track: track.name,
    revision,
    changed_at: now,
    peak: sumAt(live.tally.debit, track.decays, now),
    due_at: nextChange(live, track, now),
    verdict_until: live.verdicts.length > 0 ? verdictEnd : null,
    ...encodeProfile(profile),
  };
}

export async function recounted(reader: Reader, subject: string, track: Track, profile: Profile): Promise<Profile> {
  const { voids, clearedAt } = await rulingsOf(reader, subject, track.name);
  const history = historyOf(reader, subject, track.name, 'oldest first', clearedAt);
  if (voids.isEmpty) {
    const recount = new Recount(track);
    for await (const page of history) for (const { entry } of page) recount.add(entry);
    return recount.into(profile);
  }
  const retrial = new Retrial(subject, track, voids);
  for await (const page of history) for (const { seq, entry } of page) retrial.add(seq, entry);
  retrial.finish();
  return withSums(profile, retrial, track);
}

/** The profile in a row, summed afresh if the policy has changed what its aggregates mean. */
export async function profileOfRow(reader: Reader, row: ProfileRow | undefined, track: Track): Promise<Profile> {
  if (!row) return newProfile(track);
  const profile = decodeProfile(row);
  return profile.basis === track.basis ? profile : recounted(reader, row.subject, track, profile);
}

export async function loadProfile(reader: Reader, subject: string, track: Track): Promise<Profile> {
  const [row] = await reader.find(PROFILES, { where: { subject, track: track.name } });
  return profileOfRow(reader, row ?? (await keptProfile(reader, subject, track.name)), track);
}
