import { randomUUID } from 'node:crypto';
import type { Evidence } from '../../core/evidence.ts';
import { defineTable, type NewRowOf, type RowOf, type Store, type Transaction } from '../../store/contract.ts';
import type { Judged } from '../commit-group.ts';
import type { ActionCall } from './actions.ts';

/** Actions and notices that are owed. A row is written with the change that causes it, and removed once it has been delivered. */
export const OUTBOX = defineTable({
  name: 'outbox',
  columns: {
    seq: 'serial',
    id: 'text',
    subject: 'text',
    track: 'text',
    action: 'text',
    /** `enter` or `leave` for an action, or `notice`. */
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

/** The subject and track of a row that is about no one in particular. */
export const NO_SUBJECT = '';
export const NOTICE = 'notice';

/** An action or a notice that failed every attempt. */
export type DeadLetter = Pick<ActionCall, 'id' | 'subject' | 'track' | 'at'> & {
  /** The action's name, or where the policy has the destination, such as `notices.webhooks.ops`. */
  readonly action: string;
  readonly attempts: number;
  readonly error: string;
} & ((Payload & { readonly phase: 'enter' | 'leave' }) | { readonly phase: 'notice'; readonly notice: Evidence });

export function newRow(
  about: Pick<OutboxRow, 'subject' | 'track' | 'action' | 'phase' | 'at'>,
  payload: object,
): NewRowOf<typeof OUTBOX> {
  return {
    id: randomUUID(),
    ...about,
    due_at: 0,
    leased: 0,
    attempts: 0,
    error: null,
    payload: JSON.stringify(payload),
  };
}

/** Whether this is the first attempt since a person asked for a dead letter to be tried again. */
export const isRevived = ({ attempts, error }: OutboxRow): boolean => attempts === 0 && error !== null;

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
        return newRow({ subject, track: track.name, action, phase, at }, payload);
      }),
  );
  await transaction.insert(OUTBOX, rows);
  return rows.length > 0;
}

export async function deadLetters(store: Store, limit: number): Promise<DeadLetter[]> {
  const rows = await store.find(OUTBOX, { where: { due_at: null }, orderBy: ['seq'], limit });
  return rows.map(({ id, subject, track, at, action, phase, attempts, error, payload }) => {
    const letter = { id, subject, track, at, action, attempts, error: error ?? '' };
    if (phase === NOTICE) return { ...letter, phase, notice: JSON.parse(payload) };
    const facts: Payload = JSON.parse(payload);
    return { ...letter, ...facts, phase: phase === 'enter' ? 'enter' : 'leave' };
  });
}

/** Gives a dead letter a fresh set of attempts. Returns whether there was one with this id. */
export async function revive(store: Store, id: string): Promise<boolean> {
  const fresh = { due_at: 0, attempts: 0 };
  return (await store.transaction((transaction) => transaction.update(OUTBOX, { id, due_at: null }, fresh))) > 0;
}
