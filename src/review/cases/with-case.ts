import { formatTime } from '../../core/duration.ts';
import type { Command, Judged } from '../../engine/commit-group.ts';
import type { Reader, Transaction } from '../../store/contract.ts';
import { quoted } from '../../text/printable.ts';
import type { Desk } from '../desk.ts';
import { conflict, notFound } from '../input.ts';
import { CASES, type Case, type CaseRow, caseOfRow, claimOf } from './case.ts';

export interface Sitting {
  readonly transaction: Transaction;
  readonly row: CaseRow;
  readonly now: number;
  apply(commands: readonly Command[]): Promise<Judged[]>;
}

export async function caseById(reader: Reader, id: string): Promise<CaseRow> {
  const [row] = await reader.find(CASES, { where: { id } });
  if (!row) throw notFound('case', id);
  return row;
}

/** Works on a case under its subject's lock, and gives the case as that work left it. */
export async function withCase(desk: Desk, id: string, work: (sitting: Sitting) => Promise<unknown>): Promise<Case> {
  const { engine } = desk;
  engine.checkOpen();
  const { subject } = await caseById(engine.store, id);
  await desk.saveFindingsAbout(subject);
  return engine.transact(async (transaction, apply) => {
    await transaction.lock([subject]);
    const now = engine.now();
    await work({ transaction, apply, now, row: await caseById(transaction, id) });
    return caseOfRow(await caseById(transaction, id), now);
  });
}

export function checkPending({ status, decided_by: by }: CaseRow): void {
  if (status !== 'pending') throw conflict('id', `This case is already closed as ${status}, by ${quoted(by)}.`);
}

/** Nobody judges themselves, or a case that a colleague is working on. */
export function checkMayHandle({ row, now }: Sitting, actor: string, takeOver = false): void {
  checkPending(row);
  if (actor === row.subject) throw conflict('actor', 'Nobody can handle their own case.');
  const claim = claimOf(row, now);
  if (!claim || claim.actor === actor || takeOver) return;
  const problem = `${quoted(claim.actor)} has claimed this case until ${formatTime(claim.until)}.`;
  throw conflict('actor', problem, 'Wait for the claim to end, or take it over.');
}
