import type { Evidence } from '../../core/evidence.ts';
import type { Reader } from '../../store/contract.ts';
import { NO_SUBJECT, OUTBOX, type OutboxRow } from './outbox.ts';

export const DELIVERY_STATUSES = ['pending', 'dead'] as const;

/** An action or a notice that is still owed. One that has been delivered is not kept. */
export interface Delivery {
  readonly id: string;
  /** Its place in the outbox. */
  readonly position: number;
  /** It is `dead` once it has failed every attempt. */
  readonly status: (typeof DELIVERY_STATUSES)[number];
  readonly subject: string | null;
  readonly track: string | null;
  /** The action's name, or where the policy has the destination, such as `notices.webhooks.ops`. */
  readonly action: string;
  readonly phase: 'enter' | 'leave' | 'notice';
  readonly at: number;
  /** When it may next be tried; null if it is dead. */
  readonly dueAt: number | null;
  readonly attempts: number;
  /** Why the last attempt failed. */
  readonly error: string | null;
  readonly payload: Evidence;
}

export interface DeliveryFilter {
  readonly status?: Delivery['status'];
  readonly action?: string;
  /** The `position` of the last one on the page before. */
  readonly before?: number;
  readonly limit: number;
}

function deliveryOf({
  seq,
  id,
  subject,
  track,
  action,
  phase,
  at,
  due_at,
  attempts,
  error,
  payload,
}: OutboxRow): Delivery {
  return {
    id,
    position: seq,
    status: due_at === null ? 'dead' : 'pending',
    subject: subject === NO_SUBJECT ? null : subject,
    track: track === NO_SUBJECT ? null : track,
    action,
    phase: phase as Delivery['phase'],
    at,
    dueAt: due_at === null ? null : Math.max(due_at, at),
    attempts,
    error,
    payload: JSON.parse(payload),
  };
}

/** Newest first. */
export async function listDeliveries(
  reader: Reader,
  { status, action, before, limit }: DeliveryFilter,
): Promise<Delivery[]> {
  const due_at = status && (status === 'dead' ? null : { gte: 0 });
  const where = { action, due_at, seq: { lt: before } };
  return (await reader.find(OUTBOX, { where, orderBy: ['seq'], descending: true, limit })).map(deliveryOf);
}
