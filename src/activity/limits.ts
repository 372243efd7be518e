import type { Draft } from './drafts.ts';
import type { FootprintRow } from './tables.ts';

// Sums of fractions leave crumbs, which must not become signals.
const CRUMB = 1e-9;

/** A penalty that was taken back, in any way, makes room for another. Credit never does, or it could be farmed. */
const weightOf = ({ points, counted }: FootprintRow): number => (points > 0 ? counted : -points);

const sumOf = (rows: readonly FootprintRow[]): number => rows.reduce((sum, row) => sum + weightOf(row), 0);

/** The fullest period that holds `at`. Imports and other processes' clocks can put footprints after it. */
function fullestPeriod(rows: readonly FootprintRow[], at: number, per: number): number {
  const near = rows.filter((row) => Math.abs(row.at - at) < per);
  const ends = new Set([at, ...near.filter((row) => row.at > at).map((row) => row.at)]);
  return [...ends].reduce(
    (most, end) => Math.max(most, sumOf(near.filter((row) => row.at > end - per && row.at <= end))),
    0,
  );
}

/** The points that `once` and the cap leave of a draft, given the subject's footprints for its object and its rule. */
export function limited(
  { rule, points, event, monitored }: Draft,
  forObject: readonly FootprintRow[],
  forRule: readonly FootprintRow[],
): [points: number, by: 'once' | 'cap' | null] {
  const competes = (row: FootprintRow): boolean => row.points * points > 0 && (monitored || !row.monitored);
  const wanted = Math.abs(points);
  const afterOnce =
    wanted - (rule.once ? sumOf(forObject.filter((row) => competes(row) && row.once === rule.once)) : 0);
  const room = rule.cap ? rule.cap.points - fullestPeriod(forRule.filter(competes), event.at, rule.cap.per) : wanted;
  const left = Math.min(afterOnce, room);
  if (points === 0 || left > wanted - CRUMB) return [points, null];
  return [left < CRUMB ? 0 : Math.sign(points) * left, afterOnce <= room ? 'once' : 'cap'];
}
