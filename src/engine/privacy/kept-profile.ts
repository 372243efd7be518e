import type { Reader } from '../../store/contract.ts';
import type { ProfileRow } from '../profiles.ts';
import { findPseudonyms } from './pseudonyms.ts';
import { KEPT_BANS, type KeptBanRow } from './tables.ts';

export function profileRowOf(subject: string, { track, revision, ends_at, data }: KeptBanRow): ProfileRow {
  const times = { changed_at: revision, due_at: ends_at, verdict_until: ends_at };
  return { subject, track, revision, ...times, peak: 0, data, buckets: null };
}

/** What stands in for the profile of a subject who was erased while banned. */
export async function keptProfile(reader: Reader, subject: string, track: string): Promise<ProfileRow | undefined> {
  const pseudonym = (await findPseudonyms(reader))?.of(subject);
  const [kept] = pseudonym === undefined ? [] : await reader.find(KEPT_BANS, { where: { pseudonym, track } });
  return kept && profileRowOf(subject, kept);
}
