import { levelOf } from '../core/ladder.ts';
import type { Judged } from '../engine/commit-group.ts';
import type { Transaction } from '../store/contract.ts';
import { ADVERSE, CASES, type Case, type CaseRow, caseOfRow, pendingCase } from './cases/case.ts';
import { CASE_NOTES } from './cases/notes.ts';
import type { Desk } from './desk.ts';
import type { Closing } from './intent.ts';
import { REPORTS } from './reports/report.ts';
import { weightAgainst } from './reports/weight.ts';
import { newestSignals } from './signals-behind.ts';
import { groundsOf } from './statement/facts.ts';

/** Returns how many there were. */
function closeReports(transaction: Transaction, judged: Judged, { status }: Closing, row?: CaseRow): Promise<number> {
  const { subject, track } = judged.standing;
  const outcome = ADVERSE.includes(status) ? 'upheld' : 'dismissed';
  const closed = { status: outcome, case_id: row?.id, closed_at: judged.command.at };
  return transaction.update(REPORTS, { subject, track, status: 'open' }, closed);
}

/** Closes the subject's pending case, if there is one, and answers the open reports. */
export async function closeCase(
  desk: Desk,
  transaction: Transaction,
  judged: Judged,
  closing: Closing,
  offset: number,
): Promise<Case | undefined> {
  const { subject, track, at, change } = judged.command;
  const row = await pendingCase(transaction, subject, track.name);
  const reports = closing.status === 'withdrawn' ? 0 : await closeReports(transaction, judged, closing, row);
  if (!row) return undefined;
  const signals = ADVERSE.includes(closing.status) && (await newestSignals(transaction, subject, track.name, offset));
  const decision = {
    status: closing.status,
    pending_for: null,
    place: null,
    claimed_by: null,
    claimed_until: 0,
    decided_at: at,
    decided_by: closing.actor,
    decided_score: judged.standing.score,
    decided_reason: closing.reason,
    message: closing.message ?? null,
    banned_until: change.kind === 'ban' && change.duration !== null ? at + change.duration : null,
    grounds: signals ? JSON.stringify(groundsOf(desk, signals, track, at, reports > 0)) : null,
  };
  await transaction.update(CASES, { id: row.id }, decision);
  await transaction.update(CASE_NOTES, { case_id: row.id }, { closed_at: at });
  return caseOfRow({ ...row, ...decision }, at);
}

/** After a void: whether the pending case has lost the last of its grounds. One with others merely loses the ladder's. */
export async function hasLostItsGrounds(desk: Desk, transaction: Transaction, judged: Judged): Promise<boolean> {
  const { subject, track } = judged.command;
  const row = await pendingCase(transaction, subject, track.name);
  if (!row || row.rests_on === null) return false;
  if (levelOf(track.ladder, judged.standing.state) >= levelOf(track.ladder, row.rests_on)) return false;
  await transaction.update(CASES, { id: row.id }, { rests_on: null });
  if (row.origin === 'manual') return false;
  return (await weightAgainst(transaction, subject, track.name)) < desk.policy().reports.openAt;
}
