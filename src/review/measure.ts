import { forecast } from '../core/forecast.ts';
import { levelOf } from '../core/ladder.ts';
import { read } from '../core/position.ts';
import type { Profile } from '../core/profile.ts';
import type { Track } from '../core/track.ts';
import type { Verdict } from '../core/verdict.ts';
import { entryOfRow, LEDGER } from '../engine/ledger.ts';
import { loadProfile } from '../engine/profiles.ts';
import type { Reader } from '../store/contract.ts';
import type { MeasureKind } from './appeals/appeal.ts';
import { ADVERSE, CASES, type CaseRow } from './cases/case.ts';
import { notFound } from './input.ts';
import { restrictedFrom } from './restriction.ts';
import { isOffence, newestSignals, penaltyId } from './signals-behind.ts';

/** Something done to a subject, by a person or automatically, that can be explained and appealed. */
export interface Measure {
  readonly subject: string;
  readonly track: Track;
  readonly kind: MeasureKind;
  /** The same for as long as it is the same decision. */
  readonly key: string;
  readonly at: number;
  readonly endsAt: number | null;
  readonly inForce: boolean;
  /** Whether a clear or an appeal has undone it. */
  readonly lifted: boolean;
  /** Null if it was automatic, or if erasure has taken the name. */
  readonly actor: string | null;
  readonly case?: CaseRow;
  readonly verdict?: Verdict;
}

export const isAutomatic = ({ actor, verdict }: Measure): boolean => actor === null && verdict?.source !== 'manual';

interface Party {
  readonly subject: string;
  readonly track: Track;
  readonly profile: Profile;
  readonly now: number;
}

const CASES_SEARCHED = 20;
const MOVES_SEARCHED = 50;

const isBanOf = (row: CaseRow, { source, at }: Verdict): boolean =>
  row.status === 'banned' && source === 'manual' && at === row.decided_at;

function ofCase({ subject, track, profile, now }: Party, row: CaseRow): Measure {
  const kind = row.status === 'banned' ? 'ban' : 'penalty';
  const lifted = row.lifted_at !== null;
  const isRunning = (row.banned_until ?? Number.POSITIVE_INFINITY) > now;
  // Another ban may stand in for this one, which a longer one replaces or covers.
  const inForce = kind === 'ban' && !lifted && isRunning && read(profile.live, track, now).verdict?.outcome === 'ban';
  const at = row.decided_at ?? row.opened_at;
  return {
    subject,
    track,
    kind,
    key: row.id,
    at,
    endsAt: row.banned_until,
    inForce,
    lifted,
    actor: row.decided_by,
    case: row,
  };
}

function ofVerdict({ subject, track }: Party, verdict: Verdict): Measure {
  const { outcome: kind, at, expiresAt: endsAt, actor } = verdict;
  return { subject, track, kind, key: `${kind} ${at}`, at, endsAt, inForce: true, lifted: false, actor, verdict };
}

async function restrictedSince(reader: Reader, { subject, track, profile, now }: Party): Promise<number> {
  const where = { subject, track: track.name, kind: 'state', monitored: 0 };
  const rows = await reader.find(LEDGER, { where, orderBy: ['seq'], descending: true, limit: MOVES_SEARCHED });
  const start = rows
    .map(entryOfRow)
    .find((move) => move.kind === 'state' && levelOf(track.ladder, move.from) < restrictedFrom(track.ladder));
  return start?.at ?? profile.flaggedAt ?? profile.evaluatedAt ?? now;
}

/** It is a person's doing if their penalty is the last thing that was added to the score. */
async function ofRestriction(reader: Reader, party: Party, cases: readonly CaseRow[]): Promise<Measure> {
  const { subject, track, profile, now } = party;
  const endsAt =
    forecast(profile.live, track, now).find(({ level }) => level < restrictedFrom(track.ladder))?.at ?? null;
  const running = { kind: 'restriction', endsAt, inForce: true } as const;
  const last = (await newestSignals(reader, subject, track.name)).find(isOffence);
  const penalized = cases.find(({ id }) => last?.id === penaltyId(id));
  if (penalized) return { ...ofCase(party, penalized), ...running };
  const at = await restrictedSince(reader, party);
  return { subject, track, ...running, key: `restriction ${at}`, at, lifted: false, actor: null };
}

/** The sternest measure in force, or else the latest decided case that still stands against the subject. */
export async function currentMeasure(
  reader: Reader,
  subject: string,
  track: Track,
  now: number,
): Promise<Measure | undefined> {
  const where = { subject, track: track.name, status: { in: ADVERSE }, lifted_at: null };
  const [profile, cases] = await Promise.all([
    loadProfile(reader, subject, track),
    reader.find(CASES, { where, orderBy: ['id'], descending: true, limit: CASES_SEARCHED }),
  ]);
  const party = { subject, track, profile, now };
  const { level, verdict } = read(profile.live, track, now);
  if (verdict?.outcome === 'ban') {
    const row = cases.find((each) => isBanOf(each, verdict));
    return row ? ofCase(party, row) : ofVerdict(party, verdict);
  }
  if (level >= restrictedFrom(track.ladder)) return ofRestriction(reader, party, cases);
  if (verdict) return ofVerdict(party, verdict);
  return cases[0] && ofCase(party, cases[0]);
}

/** Somebody else's case is not found, so that an id from a form gives nothing away. */
export async function caseAbout(reader: Reader, subject: string, id: string): Promise<CaseRow> {
  const [row] = await reader.find(CASES, { where: { id } });
  if (row?.subject !== subject) throw notFound(`case about ${subject}`, id, 'case');
  return row;
}

/** Undefined if the case is pending, or did not go against the subject. */
export async function measureOfCase(
  reader: Reader,
  row: CaseRow,
  track: Track,
  now: number,
): Promise<Measure | undefined> {
  if (!ADVERSE.includes(row.status)) return undefined;
  const { subject } = row;
  const current = await currentMeasure(reader, subject, track, now);
  if (current?.key === row.id) return current;
  return ofCase({ subject, track, now, profile: await loadProfile(reader, subject, track) }, row);
}
