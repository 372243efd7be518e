import { standingOf } from '../../core/standing.ts';
import { type Outcome, strongestVerdict, type Verdict } from '../../core/verdict.ts';
import type { Reader } from '../../store/contract.ts';
import type { Engine } from '../engine.ts';
import { decodeProfile } from '../profile-codec.ts';
import { PROFILES, type ProfileRow, profileOfRow } from '../profiles.ts';
import { cursorOf, type Page } from './cursor.ts';
import { type Door, doorOf } from './periods.ts';

export const VERDICT_SOURCES = ['rule', 'fatal', 'points', 'reputation', 'manual'] as const;

/** The strongest verdict that a subject is under on one track. */
export interface VerdictInForce extends Verdict {
  readonly subject: string;
  readonly track: string;
  readonly door: Door;
  readonly score: number;
}

type Place = readonly [until: number, subject: string, track: string];

export interface VerdictQuery {
  readonly track: string | undefined;
  readonly outcome: Outcome | undefined;
  readonly source: Verdict['source'] | undefined;
  readonly after: Place | undefined;
  readonly limit: number;
}

/** A filter that few verdicts pass ends its page early rather than read them all. */
const MOST_READ = 10_000;
const LARGEST_STEP = 500;

const placeOf = (row: ProfileRow): Place => [row.verdict_until ?? 0, row.subject, row.track];

async function rowsAfter(reader: Reader, after: Place | undefined, now: number, limit: number): Promise<ProfileRow[]> {
  const [until, subject, track] = after ?? [];
  const tied = [
    { verdict_until: until, subject, track: { lt: track } },
    { verdict_until: until, subject: { lt: subject } },
  ];
  const rows: ProfileRow[] = [];
  const orderBy = ['verdict_until', 'subject', 'track'] as const;
  for (const where of [...(after ? tied : []), { verdict_until: { gt: now, lt: until } }]) {
    if (rows.length === limit) break;
    rows.push(...(await reader.find(PROFILES, { where, orderBy, descending: true, limit: limit - rows.length })));
  }
  return rows;
}

async function matchOf({ store, policy }: Engine, row: ProfileRow, query: VerdictQuery, now: number) {
  const track = (query.track ?? row.track) === row.track ? policy.tracks.get(row.track) : undefined;
  const verdict = track && strongestVerdict(decodeProfile(row).live.verdicts, now);
  if (!track || !verdict) return undefined;
  const { outcome = verdict.outcome, source = verdict.source } = query;
  if (outcome !== verdict.outcome || source !== verdict.source) return undefined;
  const { score } = standingOf(row.subject, await profileOfRow(store, row, track), track, now);
  return { subject: row.subject, track: track.name, door: doorOf(track.name), score, ...verdict };
}

/** Permanent ones first, then those that end last. */
export async function verdictsInForce(engine: Engine, query: VerdictQuery): Promise<Page<VerdictInForce>> {
  const now = engine.now();
  const items: VerdictInForce[] = [];
  let { after } = query;
  for (let read = 0, step = query.limit + 1; read < MOST_READ; step = Math.min(2 * step, LARGEST_STEP)) {
    const rows = await rowsAfter(engine.store, after, now, step);
    for (const row of rows) {
      const item = await matchOf(engine, row, query, now);
      if (item && items.length === query.limit) return { items, next: cursorOf(...(after ?? [])) };
      if (item) items.push(item);
      after = placeOf(row);
    }
    if (rows.length < step) return { items, next: null };
    read += step;
    await new Promise(setImmediate);
  }
  return { items, next: cursorOf(...(after ?? [])) };
}
