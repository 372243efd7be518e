import { TOTALS } from '../../activity/tables.ts';
import { APPROVALS } from '../../ai/approvals/approval.ts';
import { ATTEMPTS } from '../../ai/audit/tables.ts';
import { FIREWALL_LOG } from '../../ai/tools/log.ts';
import type { Engine } from '../../engine/engine.ts';
import type { Register } from '../../engine/insight/directory.ts';
import { OUTBOX } from '../../engine/outbox/outbox.ts';
import { APPEALS } from '../../review/appeals/appeal.ts';
import { CASES } from '../../review/cases/case.ts';
import type { Reader } from '../../store/contract.ts';
import type { Overview, SearchResult } from './insight-api.ts';

/** Where the features know subjects that may have no score. */
export const REGISTERS: readonly Register[] = [
  { table: TOTALS, seen: ['first_at', 'last_at'] },
  { table: ATTEMPTS, order: 'seq', seen: ['at', 'at'] },
  { table: FIREWALL_LOG },
  { table: APPROVALS },
  { table: CASES },
];

export async function pendingOf({ store, now }: Engine): Promise<Overview['pending']> {
  return {
    cases: await store.count(CASES, { status: 'pending' }),
    appeals: await store.count(APPEALS, { status: 'pending' }),
    approvals: await store.count(APPROVALS, { status: 'pending', expires_at: { gt: now() } }),
    deadLetters: await store.count(OUTBOX, { due_at: null }),
  };
}

export async function recordsWithId(reader: Reader, id: string): Promise<SearchResult['records']> {
  const where = { id };
  const found = [
    ['case', await reader.find(CASES, { where })],
    ['appeal', await reader.find(APPEALS, { where })],
    ['approval', await reader.find(APPROVALS, { where })],
  ] as const;
  return found.flatMap(([kind, rows]) => rows.map(({ subject, status }) => ({ kind, id, subject, status })));
}
