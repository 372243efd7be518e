import { SECOND } from '../core/duration.ts';
import type { Evidence } from '../core/evidence.ts';
import type { Reader } from '../store/contract.ts';
import type { FootprintContext } from './context/context.ts';
import { CONTEXTS, type ContextRow, FOOTPRINTS, type FootprintRow } from './tables.ts';
import { reputationOf, totalsOf } from './totals.ts';

export interface Footprint {
  /** Rises with each of the subject's footprints. Give it as `before` for the next page. */
  readonly position: number;
  readonly subject: string;
  readonly at: number;
  readonly event: string;
  readonly rule: string;
  readonly track: string;
  readonly monitored: boolean;
  /** Who acted, if that was somebody else. */
  readonly actor: string | null;
  /** As scored. Negative points are credit. */
  readonly points: number;
  /** What is left of them after a reversal, a clear or an undo. */
  readonly counted: number;
  /** What made the points fewer than the rule's. */
  readonly limitedBy: 'once' | 'cap' | null;
  /** Since the subject's last event, or since they joined. Null if that is not known. */
  readonly secondsSincePrevious: number | null;
  readonly attributes: Evidence;
  readonly context: FootprintContext;
}

export interface ActivitySummary {
  readonly subject: string;
  readonly events: number;
  /** The plain sum of the points that still count, with no decay. */
  readonly points: number;
  /** From 0 to 1, where higher is better. */
  readonly reputation: number;
  readonly meanSecondsBetween: number;
  readonly latest: Footprint | null;
}

function contextOfRow(row: ContextRow | undefined): FootprintContext {
  if (!row) return {};
  return {
    ...(row.client?.startsWith('ip:') && { address: row.client.slice('ip:'.length) }),
    ...(row.hostname !== null && { hostname: row.hostname }),
    ...JSON.parse(row.data),
  };
}

function footprintOf(row: FootprintRow, context: ContextRow | undefined): Footprint {
  const { position, subject, at, event, rule, track, actor, points, counted } = row;
  return {
    position,
    subject,
    at,
    event,
    rule,
    track,
    monitored: row.monitored === 1,
    actor,
    points,
    counted,
    limitedBy: row.limited_by as Footprint['limitedBy'],
    secondsSincePrevious: row.since_previous === null ? null : row.since_previous / SECOND,
    attributes: JSON.parse(row.attributes ?? '{}'),
    context: contextOfRow(context),
  };
}

/** The last stored comes first. */
export async function footprintsOf(
  reader: Reader,
  subject: string,
  limit: number,
  before?: number,
): Promise<Footprint[]> {
  const where = { subject, position: { lt: before } };
  const rows = await reader.find(FOOTPRINTS, { where, orderBy: ['position'], descending: true, limit });
  const contexts = await reader.find(CONTEXTS, { where: { id: { in: rows.map(({ id }) => id) } } });
  const byId = new Map(contexts.map((context) => [context.id, context]));
  return rows.map((row) => footprintOf(row, byId.get(row.id)));
}

export async function summaryOf(reader: Reader, subject: string, now: number): Promise<ActivitySummary> {
  const [totals, [latest = null]] = await Promise.all([totalsOf(reader, subject), footprintsOf(reader, subject, 1)]);
  const { events, first_at, last_at } = totals;
  return {
    subject,
    events,
    points: Number(totals.points.toFixed(6)) + 0,
    reputation: reputationOf(totals, now),
    meanSecondsBetween: events < 2 ? 0 : ((last_at ?? 0) - (first_at ?? 0)) / (events - 1) / SECOND,
    latest,
  };
}
