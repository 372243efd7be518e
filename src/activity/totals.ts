import { DAY } from '../core/duration.ts';
import type { Reader } from '../store/contract.ts';
import { type FootprintRow, TOTALS, type TotalsRow } from './tables.ts';

const Z = 1.959964;
const UNKNOWN_REPUTATION = 0.1;
const HALF_LIFE = 180 * DAY;
const NEGLIGIBLE = 1e-6;

/** The lower bound of the Wilson score interval for the share of credit. */
export function wilson(credit: number, suspicion: number): number {
  const trials = credit + suspicion;
  if (trials < NEGLIGIBLE) return UNKNOWN_REPUTATION;
  const spread = Z * Math.sqrt((credit * suspicion) / trials + (Z * Z) / 4);
  return Math.max(0, (credit + (Z * Z) / 2 - spread) / (trials + Z * Z));
}

const fading = (from: number | null, to: number): number => 2 ** (-Math.max(0, to - (from ?? to)) / HALF_LIFE);

export function reputationOf({ credit, suspicion, last_at }: TotalsRow, now: number): number {
  const left = fading(last_at, now);
  return wilson(credit * left, suspicion * left);
}

export function noTotals(subject: string): TotalsRow {
  const sums = { footprints: 0, events: 0, points: 0, credit: 0, suspicion: 0 };
  return { subject, ...sums, first_at: null, last_at: null, posted_at: null, changed_at: 0 };
}

export async function totalsOf(reader: Reader, subject: string): Promise<TotalsRow> {
  const [row] = await reader.find(TOTALS, { where: { subject } });
  return row ?? noTotals(subject);
}

export function withEvent(totals: TotalsRow, at: number): TotalsRow {
  const left = fading(totals.last_at, at);
  return {
    ...totals,
    events: totals.events + 1,
    credit: totals.credit * left,
    suspicion: totals.suspicion * left,
    first_at: Math.min(totals.first_at ?? at, at),
    last_at: Math.max(totals.last_at ?? at, at),
  };
}

/** The totals after what counts of a footprint has changed by `change`. */
export function withChange(totals: TotalsRow, { at, points, monitored }: FootprintRow, change: number): TotalsRow {
  if (monitored) return totals;
  const faded = change * fading(at, totals.last_at ?? at);
  const side =
    points < 0 ? { credit: Math.max(0, totals.credit - faded) } : { suspicion: Math.max(0, totals.suspicion + faded) };
  return { ...totals, ...side, points: totals.points + change };
}
