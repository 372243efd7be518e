import { SECOND } from '../../core/duration.ts';
import type { Transaction } from '../../store/contract.ts';
import type { Action } from './actions.ts';
import { callOf, type OutboxRow } from './outbox.ts';

export const DEFAULT_TIME_LIMIT = 15 * SECOND;
/** How long a receiver that is down or overloaded is left alone, unless it names a time. */
export const BREATHER = 5 * SECOND;

/** A failed delivery that says more than "try again". */
export class DeliveryError extends Error {
  /** Milliseconds for which nothing should be sent to this receiver. */
  readonly wait: number;
  /** Whether trying again is pointless. */
  readonly isFinal: boolean;

  constructor(message: string, { wait = 0, isFinal = false }: { wait?: number; isFinal?: boolean } = {}) {
    super(message);
    this.wait = wait;
    this.isFinal = isFinal;
  }
}

export interface Attempt {
  readonly row: OutboxRow;
  /** Undefined if it was delivered. */
  readonly failure: { readonly cause: unknown } | undefined;
}

/** Carries the rows of some actions. Each courier has its own leases and its own turns, so none waits for another. */
export interface Courier {
  readonly actions: readonly string[];
  readonly subjectsAtOnce: number;
  /** How many of a subject's rows one lease covers. */
  readonly rowsAtOnce: number;
  /** Milliseconds for one attempt. */
  readonly timeLimit: number;
  /** Whether a delivery makes the earlier dead letters of its lane pointless, as an undoing does. */
  readonly supersedes: boolean;
  /** Whether closing may cut its attempts short. They are made again after the next start. */
  readonly isInterruptible: boolean;
  isPaused?(now: number): Promise<boolean>;
  /** The signal is aborted once the attempt has been given up. */
  deliver(row: OutboxRow, signal: AbortSignal): unknown;
  /** Runs in the transaction that records an attempt. */
  record?(transaction: Transaction, attempt: Attempt, now: number): Promise<void>;
  /** How a warning begins that is about this row. */
  describe(row: OutboxRow): string;
}

/** Calls the host's hooks and actions. */
export function actionCourier(actions: ReadonlyMap<string, Action>): Courier {
  return {
    actions: [...actions.keys()],
    subjectsAtOnce: 32,
    rowsAtOnce: 4,
    timeLimit: DEFAULT_TIME_LIMIT,
    supersedes: true,
    isInterruptible: false,
    deliver: (row) => actions.get(row.action)?.[row.phase === 'enter' ? 'enter' : 'leave']?.(callOf(row)),
    describe: ({ action, phase }) => `The action ${action} (${phase})`,
  };
}
