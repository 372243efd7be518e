import type { Reader, Transaction } from '../../store/contract.ts';
import { CASES, type CaseRow, claimOf, moreUrgent, pendingCase, placeOf } from '../cases/case.ts';
import { CASE_NOTES } from '../cases/notes.ts';
import type { ReportRow } from './report.ts';
import { priorityOfWeight, weightAgainst } from './weight.ts';

export function prioritizeByWeight(transaction: Transaction, row: CaseRow, weight: number): Promise<number> {
  const priority = moreUrgent(row.own_priority, priorityOfWeight(weight));
  return transaction.update(CASES, { id: row.id }, { priority, place: placeOf(priority, row.id) });
}

/** Whether only reports hold a case open, and no moderator has begun on it. */
async function restsOnReports(reader: Reader, row: CaseRow, now: number): Promise<boolean> {
  if (row.origin !== 'report' || row.rests_on !== null || row.own_priority !== 'low' || claimOf(row, now)) return false;
  return (await reader.count(CASE_NOTES, { case_id: row.id })) === 0;
}

/** After an open report has gone: the pending case moves down the queue, or goes if the rest weigh under `least`. */
export async function followLostReport(
  transaction: Transaction,
  { subject, track }: Pick<ReportRow, 'subject' | 'track'>,
  least: number,
  now: number,
): Promise<void> {
  const pending = await pendingCase(transaction, subject, track);
  if (!pending) return;
  const total = await weightAgainst(transaction, subject, track);
  // A complaint that was taken back must leave no mark on the subject's record.
  if (total < least && (await restsOnReports(transaction, pending, now)))
    await transaction.remove(CASES, { id: pending.id });
  else await prioritizeByWeight(transaction, pending, total);
}

/** An erased reporter has not said that the complaint was wrong, so any other report that weighs keeps the case. */
export async function followErasedReport(transaction: Transaction, row: ReportRow, now: number): Promise<void> {
  if (row.status === 'open') await followLostReport(transaction, row, Number.MIN_VALUE, now);
}
