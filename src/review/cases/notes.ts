import { InputError } from '../../core/errors.ts';
import { defineTable, type Reader, type Transaction } from '../../store/contract.ts';
import { newId } from '../ids.ts';
import type { CaseRow } from './case.ts';

const MOST_NOTES = 200;

export const CASE_NOTES = defineTable({
  name: 'case_notes',
  columns: {
    id: 'text',
    case_id: 'text',
    subject: 'text',
    actor: 'text',
    at: 'integer',
    text: 'text',
    /** When its case closed, so that retention removes the two together. */
    closed_at: 'integer?',
  },
  key: ['id'],
  indexes: [{ on: ['case_id', 'id'] }, { on: ['subject'] }, { on: ['closed_at'], sparse: true }],
});

/** A moderator's private remark on a case. */
export interface CaseNote {
  readonly actor: string;
  readonly at: number;
  readonly text: string;
}

export async function addNote(transaction: Transaction, row: CaseRow, note: CaseNote): Promise<void> {
  if ((await transaction.count(CASE_NOTES, { case_id: row.id })) >= MOST_NOTES) {
    throw new InputError('text', `the case has reached the limit of ${MOST_NOTES} notes.`, undefined, 'limit_exceeded');
  }
  const place = { id: newId(note.at), case_id: row.id, subject: row.subject, closed_at: row.decided_at };
  await transaction.insert(CASE_NOTES, [{ ...place, ...note }]);
}

/** Oldest first. */
export async function notesOn(reader: Reader, caseId: string): Promise<CaseNote[]> {
  const rows = await reader.find(CASE_NOTES, { where: { case_id: caseId }, orderBy: ['id'] });
  return rows.map(({ actor, at, text }) => ({ actor, at, text }));
}
