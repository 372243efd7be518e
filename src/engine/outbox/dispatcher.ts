import { formatDuration, HOUR, MINUTE, SECOND } from '../../core/duration.ts';
import { messageOf } from '../../core/errors.ts';
import type { Store } from '../../store/contract.ts';
import { Turns } from '../../store/turns.ts';
import { printable } from '../../text/printable.ts';
import type { Warn } from '../warning.ts';
import type { Action } from './actions.ts';
import { claim, laneOf, MOST_ROWS_FOR_A_SUBJECT } from './claim.ts';
import { callOf, OUTBOX, type OutboxRow } from './outbox.ts';

const TIME_LIMIT = 15 * SECOND;
const LEASE = (MOST_ROWS_FOR_A_SUBJECT + 1) * TIME_LIMIT;
const RETRY_GAPS = [5 * SECOND, 30 * SECOND, 5 * MINUTE, 30 * MINUTE, 2 * HOUR, 5 * HOUR, 10 * HOUR];
const SUBJECTS_AT_ONCE = 32;

async function withinTimeLimit(run: () => unknown): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer within ${formatDuration(TIME_LIMIT)}`)), TIME_LIMIT).unref();
  });
  try {
    await Promise.race([run(), late]);
  } finally {
    clearTimeout(timer);
  }
}

/** Delivers the outbox rows for which this process has a handler. Rows for other actions wait for another process. */
export class Dispatcher {
  readonly #store: Store;
  readonly #actions: ReadonlyMap<string, Action>;
  readonly #clock: () => number;
  readonly #warn: Warn;
  readonly #claims = new Turns();
  readonly #running = new Map<string, Promise<void>>();
  #nextClaim: Promise<void> | undefined;
  #stopped = false;

  constructor(store: Store, actions: ReadonlyMap<string, Action>, clock: () => number, warn: Warn) {
    this.#store = store;
    this.#actions = actions;
    this.#clock = clock;
    this.#warn = warn;
  }

  /** Starts whatever is due. Calls that come together share one look at the outbox. */
  poll(): Promise<void> {
    this.#nextClaim ??= this.#claims.take(() => {
      this.#nextClaim = undefined;
      return this.#claim();
    });
    return this.#nextClaim;
  }

  /** As `poll`, for a caller that will not wait. */
  wake(): void {
    this.poll().catch((cause) => this.#storeFailed(cause));
  }

  /** Resolves when nothing is due or running. */
  async drain(): Promise<void> {
    for (await this.poll(); this.#running.size > 0; await this.poll()) await Promise.all(this.#running.values());
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    await this.drain();
  }

  #storeFailed(cause: unknown): void {
    this.#warn({ code: 'store_unavailable', message: `Actions are waiting for the store. ${messageOf(cause)}`, cause });
  }

  async #claim(): Promise<void> {
    const mostSubjects = SUBJECTS_AT_ONCE - this.#running.size;
    if (this.#stopped || this.#actions.size === 0 || mostSubjects === 0) return;
    const terms = {
      actions: [...this.#actions.keys()],
      busy: new Set(this.#running.keys()),
      lease: LEASE,
      mostSubjects,
    };
    for (const rows of await claim(this.#store, { ...terms, now: this.#clock() })) {
      const subject = rows[0]?.subject ?? '';
      const delivery = this.#deliver(rows)
        .catch((cause) => this.#storeFailed(cause))
        .finally(() => {
          this.#running.delete(subject);
          this.wake();
        });
      this.#running.set(subject, delivery);
    }
  }

  async #deliver(rows: readonly OutboxRow[]): Promise<void> {
    const failedLanes = new Set<string>();
    const outcomes: [row: OutboxRow, outcome: 'delivered' | Partial<OutboxRow>][] = [];
    for (const row of rows) {
      if (failedLanes.has(laneOf(row))) {
        outcomes.push([row, { due_at: 0 }]);
        continue;
      }
      const action = this.#actions.get(row.action);
      try {
        await withinTimeLimit(() =>
          row.phase === 'enter' ? action?.enter?.(callOf(row)) : action?.leave?.(callOf(row)),
        );
        outcomes.push([row, 'delivered']);
      } catch (cause) {
        failedLanes.add(laneOf(row));
        outcomes.push([row, this.#failure(row, cause)]);
      }
    }
    await this.#store.transaction(async (transaction) => {
      for (const [{ seq, subject, track, action }, outcome] of outcomes) {
        // Earlier dead letters of the lane go too: reviving one would redo what has just been undone.
        if (outcome === 'delivered') await transaction.remove(OUTBOX, { subject, track, action, seq: { lte: seq } });
        else await transaction.update(OUTBOX, { seq }, { ...outcome, leased: 0 });
      }
    });
  }

  #failure({ action, phase, subject, attempts }: OutboxRow, cause: unknown): Partial<OutboxRow> {
    const gap = RETRY_GAPS[attempts];
    const error = printable(messageOf(cause), 500);
    const next =
      gap === undefined ? 'It is now a dead letter.' : `It will be tried again in about ${formatDuration(gap)}.`;
    const message = `The action ${action} (${phase}) failed for ${printable(subject)}: ${error}. ${next}`;
    this.#warn({ code: 'action_failed', message, cause });
    const due_at = gap === undefined ? null : this.#clock() + Math.round(gap * (0.8 + 0.2 * Math.random()));
    return { due_at, attempts: attempts + 1, error };
  }
}
