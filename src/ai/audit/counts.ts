import { DAY, HOUR } from '../../core/duration.ts';
import { parseChoice, parseOptions } from '../../core/input.ts';
import { parseTime, type TimeInput } from '../../core/time.ts';
import type { Engine } from '../../engine/engine.ts';
import type { Transaction } from '../../store/contract.ts';
import { COUNTS } from './tables.ts';

/** How often each kind of thing happened, such as `{ 'screen.blocked': 2, 'output.pii.email': 1 }`. */
export type Tally = Readonly<Record<string, number>>;

export interface Count {
  readonly at: number;
  readonly kind: string;
  readonly total: number;
}

export interface CountOptions {
  /** Taken back to the start of its hour. Default: 30 days before `to`. */
  readonly from?: TimeInput;
  /** Default: now. */
  readonly to?: TimeInput;
  /** The length of each period; days are in UTC. Default: `day`. */
  readonly by?: 'hour' | 'day';
}

export interface Counts {
  readonly from: number;
  readonly to: number;
  readonly totals: Tally;
  /** Those in which something happened, oldest first. */
  readonly periods: readonly { readonly start: number; readonly totals: Tally }[];
}

const startOf = (time: number, length: number): number => time - (time % length);

export async function addCounts(transaction: Transaction, counts: readonly Count[]): Promise<void> {
  if (counts.length === 0) return;
  await transaction.lock([COUNTS.name]);
  const hours = [...new Set(counts.map(({ at }) => startOf(at, HOUR)))];
  const stored = await transaction.find(COUNTS, { where: { hour: { in: hours } } });
  const totals = new Map(stored.map(({ hour, kind, total }) => [`${hour} ${kind}`, total]));
  const changed = new Map<string, { hour: number; kind: string; total: number }>();
  for (const { at, kind, total } of counts) {
    const hour = startOf(at, HOUR);
    const key = `${hour} ${kind}`;
    changed.set(key, { hour, kind, total: (changed.get(key)?.total ?? totals.get(key) ?? 0) + total });
  }
  await transaction.upsert(COUNTS, [...changed.values()]);
}

export async function readCounts({ store, now }: Engine, given: unknown): Promise<Counts> {
  const options = parseOptions(given, 'options', ['from', 'to', 'by']);
  const to = options.to === undefined ? now() : parseTime(options.to, 'to');
  const from = startOf(options.from === undefined ? to - 30 * DAY : parseTime(options.from, 'from'), HOUR);
  const length = parseChoice(options.by ?? 'day', 'by', ['hour', 'day']) === 'day' ? DAY : HOUR;
  const totals: Record<string, number> = {};
  const periods: { start: number; totals: Record<string, number> }[] = [];
  const rows = await store.find(COUNTS, { where: { hour: { gte: from, lte: to } }, orderBy: ['hour', 'kind'] });
  for (const { hour, kind, total } of rows) {
    const start = startOf(hour, length);
    if (periods.at(-1)?.start !== start) periods.push({ start, totals: {} });
    for (const sums of [totals, periods.at(-1)?.totals ?? {}]) sums[kind] = (sums[kind] ?? 0) + total;
  }
  return { from, to, totals, periods };
}
