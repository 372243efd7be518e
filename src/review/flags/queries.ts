import type { Reader } from '../../store/contract.ts';
import { FLAGS, type Flag, type FlagRow, flagOfRow, INVALID_STATES } from './flag.ts';

const RECORDS_A_QUERY = 1000;

export interface FlagPage {
  /** Newest first. */
  readonly flags: Flag[];
  /** Give it as `after` for the next page. Null on the last. */
  readonly next: string | null;
}

/** Those of the records that are invalid on a track, or on any. */
export async function invalidAmong(reader: Reader, records: readonly string[], track?: string): Promise<Set<string>> {
  const distinct = [...new Set(records)];
  const invalid = new Set<string>();
  for (let start = 0; start < distinct.length; start += RECORDS_A_QUERY) {
    // Asked by record alone: with a state or a track as well, the database may walk that index instead.
    const where = { record: { in: distinct.slice(start, start + RECORDS_A_QUERY) } };
    for (const row of await reader.find(FLAGS, { where })) {
      const counts = INVALID_STATES.some((state) => state === row.state) && (track ?? row.track) === row.track;
      if (counts) invalid.add(row.record);
    }
  }
  return invalid;
}

export async function pageOfFlags(
  reader: Reader,
  filter: Partial<Pick<FlagRow, 'record' | 'track' | 'state' | 'owner'>>,
  after: number | undefined,
  limit: number,
): Promise<FlagPage> {
  const where = { ...filter, seq: { lt: after } };
  const rows = await reader.find(FLAGS, { where, orderBy: ['seq'], descending: true, limit: limit + 1 });
  const flags = rows.slice(0, limit).map(flagOfRow);
  return { flags, next: rows.length > limit ? String(flags.at(-1)?.id) : null };
}
