import { defineTable, type Transaction } from '../../store/contract.ts';
import type { Caller } from '../host.ts';
import type { Guarded } from './definition.ts';
import { digestOf } from './digest.ts';

/** A row for each call that still counts against a budget. */
export const BUDGETS = defineTable({
  name: 'ai_budgets',
  columns: { seq: 'serial', purse: 'text', subject: 'text?', tool: 'text', ends_at: 'integer' },
  key: ['seq'],
  indexes: [{ on: ['purse', 'ends_at'] }, { on: ['subject'], sparse: true }, { on: ['ends_at'] }],
});

/** Whose allowance a call comes out of. Without a subject there is only the conversation to go by. */
export const payerOf = ({ subject, conversation }: Caller): string => subject ?? `conversation ${conversation}`;

/** Takes one call out of a sliding window, and says whether there was one left. The payer must be locked. */
export async function spend(transaction: Transaction, tool: Guarded, caller: Caller, now: number): Promise<boolean> {
  if (!tool.budget) return true;
  const purse = digestOf(payerOf(caller), tool.name);
  if ((await transaction.count(BUDGETS, { purse, ends_at: { gt: now } })) >= tool.budget.calls) return false;
  await transaction.insert(BUDGETS, [
    { purse, subject: caller.subject, tool: tool.name, ends_at: now + tool.budget.per },
  ]);
  return true;
}
