import { parseChoice, parseLabel, parseOptions } from '../../core/input.ts';
import { defineTable, type NewRowOf, type Reader, type RowOf } from '../../store/contract.ts';
import { pageOf } from '../paging.ts';
import { type CallFilter, FILTERS, PAGING, type Paging, pagingOf, whereOf } from './listing.ts';
import { REFUSALS } from './tool.ts';

export const FIREWALL_LOG = defineTable({
  name: 'ai_firewall',
  columns: {
    seq: 'serial',
    at: 'integer',
    subject: 'text?',
    conversation: 'text?',
    tool: 'text',
    description: 'text?',
    reason: 'text',
    detail: 'text?',
    violations: 'text',
    enforced: 'integer',
    anonymized: 'integer',
  },
  key: ['seq'],
  indexes: [
    { on: ['at'] },
    { on: ['anonymized', 'at'] },
    { on: ['subject', 'seq'], sparse: true },
    { on: ['conversation', 'seq'], sparse: true },
    { on: ['tool', 'seq'] },
    { on: ['reason', 'seq'] },
  ],
  appendOnly: true,
});

export const FIREWALL_REASONS = [...REFUSALS, 'foreign_owner', 'approval_needed'] as const;
export type FirewallReason = (typeof FIREWALL_REASONS)[number];

export interface FirewallRecord {
  readonly at: number;
  readonly subject: string | null;
  /** Null once anonymised. */
  readonly conversation: string | null;
  readonly tool: string;
  /** The first 200 characters of the tool's. */
  readonly description: string | null;
  readonly reason: FirewallReason;
  /** A sentence for the operator, which the model was not told. */
  readonly detail: string | null;
  /** What was wrong with the arguments, by path. */
  readonly violations: Readonly<Record<string, string>>;
  /** False if the control was only monitoring. */
  readonly enforced: boolean;
}

export interface FirewallEntry extends FirewallRecord {
  readonly id: number;
}

export interface FirewallFilter extends CallFilter {
  readonly reason?: FirewallReason;
}

export interface FirewallQuery extends FirewallFilter, Paging {
  /** Text in the tool's name or description, in any case. */
  readonly search?: string;
}

export interface FirewallPage {
  /** Newest first. A search reads 10,000 entries at most, so its page may be short and still have a `next`. */
  readonly entries: FirewallEntry[];
  /** Give it as `after` for the next page. Null on the last. */
  readonly next: string | null;
}

const MOST_SEARCHED = 10_000;

export function rowOfRecord(record: FirewallRecord): NewRowOf<typeof FIREWALL_LOG> {
  return { ...record, violations: JSON.stringify(record.violations), enforced: Number(record.enforced), anonymized: 0 };
}

function entryOf({
  seq,
  anonymized,
  reason,
  violations,
  enforced,
  ...rest
}: RowOf<typeof FIREWALL_LOG>): FirewallEntry {
  return {
    id: seq,
    ...rest,
    reason: reason as FirewallReason,
    violations: JSON.parse(violations),
    enforced: !!enforced,
  };
}

function narrowed(filter: Record<string, unknown>) {
  const reason = filter.reason === undefined ? undefined : parseChoice(filter.reason, 'reason', FIREWALL_REASONS);
  return { ...whereOf(filter), reason };
}

export function countEntries(reader: Reader, given: unknown): Promise<number> {
  return reader.count(FIREWALL_LOG, narrowed(parseOptions(given, 'filter', [...FILTERS, 'reason'])));
}

export async function pageOfEntries(reader: Reader, given: unknown): Promise<FirewallPage> {
  const filter = parseOptions(given, 'filter', [...FILTERS, ...PAGING, 'reason', 'search']);
  const search = filter.search === undefined ? '' : parseLabel(filter.search, 'search', 200).toLowerCase();
  const matches = ({ tool, description }: RowOf<typeof FIREWALL_LOG>): boolean =>
    [tool, description].some((text) => text?.toLowerCase().includes(search));
  const { rows, next } = await pageOf(reader, FIREWALL_LOG, {
    ...pagingOf(filter),
    where: narrowed(filter),
    matches: search ? matches : undefined,
    mostRead: MOST_SEARCHED,
  });
  return { entries: rows.map(entryOf), next: next?.toString() ?? null };
}
