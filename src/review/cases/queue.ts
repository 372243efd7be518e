import { InputError } from '../../core/errors.ts';
import { parseChoice, parseFlag, parseLabel, parseOptions } from '../../core/input.ts';
import type { Engine } from '../../engine/engine.ts';
import { quoted } from '../../text/printable.ts';
import { isId } from '../ids.ts';
import { optional, parseLimit } from '../input.ts';
import {
  CASE_ORIGINS,
  CASES,
  type Case,
  type CaseOrigin,
  caseOfRow,
  PRIORITIES,
  type Priority,
  placeOf,
} from './case.ts';

export interface QueueFilter {
  readonly track?: string;
  readonly origin?: CaseOrigin;
  readonly priority?: Priority;
  /** Only the cases that nobody has a claim on. */
  readonly unclaimed?: boolean;
  /** Only the cases that this moderator has a claim on. */
  readonly claimedBy?: string;
  /** The `next` of the page before. */
  readonly after?: string;
  /** Default: 100. */
  readonly limit?: number;
}

export interface QueuePage {
  readonly cases: Case[];
  /** Null on the last page. */
  readonly next: string | null;
}

const FIELDS = ['track', 'origin', 'priority', 'unclaimed', 'claimedBy', 'after', 'limit'];

export const parsePriority = (value: unknown, field: string): Priority => parseChoice(value, field, PRIORITIES);

function parseCursor(value: unknown, field: string): string {
  if (typeof value === 'string' && /^\d\./.test(value) && isId(value.slice(2))) return value;
  throw new InputError(field, `${quoted(value)} is not the "next" of a page of the queue.`);
}

/** Each filter is one range of an index that ends in `place`, so a page costs the same at any depth and length of queue. */
export async function queuePage(engine: Engine, given: unknown): Promise<QueuePage> {
  engine.checkOpen();
  const filter = parseOptions(given, 'filter', FIELDS);
  const limit = parseLimit(filter.limit);
  const track = optional(filter.track, 'track', (name) => engine.trackNamed(name).name);
  const origin = optional(filter.origin, 'origin', (value, field) => parseChoice(value, field, CASE_ORIGINS));
  const priority = optional(filter.priority, 'priority', parsePriority);
  const claimedBy = optional(filter.claimedBy, 'claimedBy', parseLabel);
  const unclaimed = parseFlag(filter.unclaimed, 'unclaimed');
  if (unclaimed && claimedBy !== undefined) throw new InputError('unclaimed', 'cannot go with claimedBy.');
  const after = optional(filter.after, 'after', parseCursor) ?? '';

  const now = engine.now();
  const first = priority ? placeOf(priority) : '';
  const place = { gt: [after, first].sort()[1], lt: priority && placeOf(priority, '~') };
  // As ranges, these cannot draw SQLite away from the index of the moderator's few claims.
  const loosely = (value?: string) => (value === undefined ? undefined : { gte: value, lte: value });
  const where =
    claimedBy === undefined
      ? { track, origin, place, claimed_until: unclaimed ? { lte: now } : undefined }
      : { claimed_by: claimedBy, place, claimed_until: { gt: now }, track: loosely(track), origin: loosely(origin) };
  const rows = await engine.store.find(CASES, { where, orderBy: ['place'], limit: limit + 1 });
  return {
    cases: rows.slice(0, limit).map((row) => caseOfRow(row, now)),
    next: rows.length > limit ? (rows[limit - 1]?.place ?? null) : null,
  };
}
