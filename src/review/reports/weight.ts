import { read } from '../../core/position.ts';
import type { Track } from '../../core/track.ts';
import { LEDGER } from '../../engine/ledger.ts';
import { loadProfile } from '../../engine/profiles.ts';
import type { Reader } from '../../store/contract.ts';
import type { Priority } from '../cases/case.ts';
import { restrictedFrom } from '../restriction.ts';
import { REPORTS, type ReportRow } from './report.ts';

const NEWCOMER = 0.25;
const ALL_NEWCOMERS = 1;
const REPORTS_SUMMED = 100;

const rounded = (weight: number): number => Math.round(weight * 1000) / 1000;

export interface Reporter {
  readonly subject: string;
  /** The reporter's own. */
  readonly track: Track;
  /** Since when the host has known them, if it says. */
  readonly since: number | undefined;
}

async function byStanding(reader: Reader, { subject, track }: Reporter, now: number): Promise<number> {
  const { level, verdict } = read((await loadProfile(reader, subject, track)).live, track, now);
  if (level >= restrictedFrom(track.ladder)) return 0;
  return level > 0 || verdict ? 0.5 : 1;
}

/** 1 with no record, towards 2 for one who is always right, and towards 0 for one who never is. */
async function byRecord(reader: Reader, { subject: reporter }: Reporter): Promise<number> {
  const [upheld, dismissed] = await Promise.all([
    reader.count(REPORTS, { reporter, status: 'upheld' }),
    reader.count(REPORTS, { reporter, status: 'dismissed' }),
  ]);
  return (2 * (upheld + 1)) / (upheld + dismissed + 2);
}

async function knownSince(reader: Reader, { subject, track, since }: Reporter): Promise<number | undefined> {
  if (since !== undefined) return since;
  return (await reader.find(LEDGER, { where: { subject, track: track.name }, orderBy: ['seq'], limit: 1 }))[0]?.at;
}

export async function weighReporter(
  reader: Reader,
  reporter: Reporter,
  establishedAfter: number,
  now: number,
): Promise<Pick<ReportRow, 'weight' | 'established'>> {
  const [standing, record, since = now] = await Promise.all([
    byStanding(reader, reporter, now),
    byRecord(reader, reporter),
    knownSince(reader, reporter),
  ]);
  const grown = Math.min(1, Math.max(0, now - since) / establishedAfter);
  return { weight: rounded(standing * record * (NEWCOMER + (1 - NEWCOMER) * grown)), established: grown === 1 ? 1 : 0 };
}

/** The weight of the open reports. Accounts cost nothing to make, so all newcomers together count as one member. */
export async function weightAgainst(reader: Reader, subject: string, track: string): Promise<number> {
  const sum = async (established: number): Promise<number> => {
    const where = { subject, track, status: 'open', established };
    const rows = await reader.find(REPORTS, { where, orderBy: ['weight'], descending: true, limit: REPORTS_SUMMED });
    return rows.reduce((total, { weight }) => total + weight, 0);
  };
  const [newcomers, members] = await Promise.all([sum(0), sum(1)]);
  return rounded(Math.min(ALL_NEWCOMERS, newcomers) + members);
}

export function priorityOfWeight(weight: number): Priority {
  if (weight >= 3) return 'high';
  return weight >= 1 ? 'normal' : 'low';
}
