import { randomUUID } from 'node:crypto';
import { defineTable, type RowOf, type Store, type Transaction } from '../../store/contract.ts';
import type { Judged } from '../commit-group.ts';
import type { ActionCall } from './actions.ts';

/** Actions that are owed. A row is written with the change that causes it, and removed once it has been delivered. */
export const OUTBOX = defineTable({
  name: 'outbox',
  columns: {
    seq: 'serial',
    id: 'text',
    subject: 'text',
    track: 'text',
    action: 'text',
    phase: 'text',
    at: 'integer',
    /** When it may next be tried, or when its lease ends. Null is a dead letter. */
    due_at: 'integer?',
    leased: 'integer',
    attempts: 'integer',
    error: 'text?',
    payload: 'text',
  },
  key: ['seq'],
  indexes: [{ on: ['action', 'due_at'] }, { on: ['subject'] }],
});

export type OutboxRow = RowOf<typeof OUTBOX>;
type Payload = Pick<ActionCall, 'state' | 'score' | 'verdict' | 'context'>;

/** An action that failed every attempt. */
export interface DeadLetter extends Omit<ActionCall, 'attempt'> {
  readonly action: string;
  readonly phase: 'enter' | 'leave';
  readonly attempts: number;
  readonly error: string;
}

export function callOf({ id, subject, track, at, attempts, payload }: OutboxRow): ActionCall {
  const facts: Payload = JSON.parse(payload);
  return { id, subject, track, at, ...facts, attempt: attempts + 1 };
}

/** Returns whether anything was queued. Actions in `inline` are some reactor's, and need no delivery. */
export async function enqueue(
  transaction: Transaction,
  group: readonly Judged[],
  inline: readonly string[],
): Promise<boolean> {
  const rows = group.flatMap(({ command, steps, standing }) =>
    steps
      .filter(({ action }) => !inline.includes(action))
      .map(({ action, phase, state }) => {
        const { subject, track, at, context } = command;
        const payload: Payload = { state, score: standing.score, verdict: standing.verdict, context };
        const untried = { due_at: 0, leased: 0, attempts: 0, error: null };
        return {
          id: randomUUID(),
          subject,
          track: track.name,
          action,
          phase,
          at,
          ...untried,
          payload: JSON.stringify(payload),
        };
      }),
  );
  await transaction.insert(OUTBOX, rows);
  return rows.length > 0;
}

export async function deadLetters(store: Store, limit: number): Promise<DeadLetter[]> {
  const rows = await store.find(OUTBOX, { where: { due_at: null }, orderBy: ['seq'], limit });
  return rows.map((row) => {
    const { attempt: _attempt, ...call } = callOf(row);
    const phase = row.phase === 'enter' ? 'enter' : 'leave';
    return { ...call, action: row.action, phase, attempts: row.attempts, error: row.error ?? '' };
  });
}

/** Gives a dead letter a fresh set of attempts. Returns whether there was one with this id. */
export async function revive(store: Store, id: string): Promise<boolean> {
  const fresh = { due_at: 0, attempts: 0 };
  return (await store.transaction((transaction) => transaction.update(OUTBOX, { id, due_at: null }, fresh))) > 0;
}
