import { formatDuration, HOUR, MINUTE, SECOND } from '../../core/duration.ts';
import { messageOf } from '../../core/errors.ts';
import type { Store } from '../../store/contract.ts';
import { Turns } from '../../store/turns.ts';
import { printable } from '../../text/printable.ts';
import type { Warn } from '../warning.ts';
import { claim, laneOf } from './claim.ts';
import { type Attempt, BREATHER, type Courier, DeliveryError } from './courier.ts';
import { NO_SUBJECT, OUTBOX, type OutboxRow } from './outbox.ts';

const RETRY_GAPS = [5 * SECOND, 30 * SECOND, 5 * MINUTE, 30 * MINUTE, 2 * HOUR, 5 * HOUR, 10 * HOUR];
const TIME_TO_RECORD = 15 * SECOND;

export interface RouteParts {
  readonly store: Store;
  readonly clock: () => number;
  readonly warn: Warn;
}

export function storeFailed(warn: Warn, cause: unknown): void {
  warn({ code: 'store_unavailable', message: `Actions are waiting for the store. ${messageOf(cause)}`, cause });
}

/** One courier's work: claims its due rows, delivers them, and records what became of each. */
export class Route {
  readonly courier: Courier;
  /** The deliveries under way, by subject. */
  readonly running = new Map<string, Promise<void>>();
  readonly #parts: RouteParts;
  readonly #claims = new Turns();
  readonly #attempts = new Set<AbortController>();
  #nextClaim: Promise<void> | undefined;
  #stopped = false;
  #interruption: Error | undefined;

  constructor(courier: Courier, parts: RouteParts) {
    this.courier = courier;
    this.#parts = parts;
  }

  /** Starts whatever is due. Calls that come together share one look at the outbox. */
  poll(): Promise<void> {
    this.#nextClaim ??= this.#claims.take(() => {
      this.#nextClaim = undefined;
      return this.#claim();
    });
    return this.#nextClaim;
  }

  /** Claims no more. Resolves when what was claimed has been recorded. */
  async stop(): Promise<void> {
    this.#stopped = true;
    await this.poll();
    await Promise.all(this.running.values());
  }

  /** Claims no more, and gives up the attempts under way. */
  interrupt(): void {
    this.#stopped = true;
    this.#interruption = new Error('Wardline closed before the answer came');
    for (const attempt of this.#attempts) attempt.abort(this.#interruption);
  }

  async #claim(): Promise<void> {
    const { store, clock, warn } = this.#parts;
    const { actions, subjectsAtOnce, rowsAtOnce, timeLimit } = this.courier;
    const mostSubjects = subjectsAtOnce - this.running.size;
    if (this.#stopped || actions.length === 0 || mostSubjects === 0) return;
    if (await this.courier.isPaused?.(clock())) return;
    const lease = rowsAtOnce * timeLimit + TIME_TO_RECORD;
    const terms = { actions, busy: new Set(this.running.keys()), mostSubjects, rowsAtOnce, lease, now: clock() };
    for (const rows of await claim(store, terms)) {
      const subject = rows[0]?.subject ?? NO_SUBJECT;
      const delivery = this.#deliver(rows)
        .catch((cause) => storeFailed(warn, cause))
        .finally(() => {
          this.running.delete(subject);
          this.poll().catch((cause) => storeFailed(warn, cause));
        });
      this.running.set(subject, delivery);
    }
  }

  async #attempt(row: OutboxRow): Promise<Attempt> {
    if (this.#interruption) return { row, failure: { cause: this.#interruption } };
    const { timeLimit } = this.courier;
    const attempt = new AbortController();
    const { signal } = attempt;
    const givenUp = new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
    const late = (): void =>
      attempt.abort(new DeliveryError(`no answer within ${formatDuration(timeLimit)}`, { wait: BREATHER }));
    const timer = setTimeout(late, timeLimit).unref();
    this.#attempts.add(attempt);
    try {
      await Promise.race([givenUp, this.courier.deliver(row, signal)]);
      return { row, failure: undefined };
    } catch (cause) {
      return { row, failure: { cause } };
    } finally {
      clearTimeout(timer);
      this.#attempts.delete(attempt);
    }
  }

  async #deliver(rows: readonly OutboxRow[]): Promise<void> {
    const { courier } = this;
    const failedLanes = new Set<string>();
    const attempts: Attempt[] = [];
    const kept = new Map<OutboxRow, Partial<OutboxRow>>();
    for (const row of rows) {
      if (failedLanes.has(laneOf(row))) {
        kept.set(row, { due_at: 0 });
        continue;
      }
      const attempt = await this.#attempt(row);
      attempts.push(attempt);
      if (!attempt.failure) continue;
      failedLanes.add(laneOf(row));
      kept.set(row, this.#afterFailure(row, attempt.failure.cause));
    }
    await this.#parts.store.transaction(async (transaction) => {
      for (const attempt of attempts) await courier.record?.(transaction, attempt, this.#parts.clock());
      for (const row of rows) {
        const { seq, subject, track, action } = row;
        const change = kept.get(row);
        if (change) await transaction.update(OUTBOX, { seq }, { ...change, leased: 0 });
        else await transaction.remove(OUTBOX, { subject, track, action, seq: courier.supersedes ? { lte: seq } : seq });
      }
    });
  }

  #afterFailure(row: OutboxRow, cause: unknown): Partial<OutboxRow> {
    const { wait, isFinal } = cause instanceof DeliveryError ? cause : { wait: 0, isFinal: false };
    const gap = isFinal ? undefined : RETRY_GAPS[row.attempts];
    const error = printable(messageOf(cause), 500);
    const about = row.subject === NO_SUBJECT ? '' : ` for ${printable(row.subject)}`;
    const next =
      gap === undefined
        ? 'It is now a dead letter.'
        : `It will be tried again in about ${formatDuration(Math.max(gap, wait))}.`;
    const message = `${this.courier.describe(row)} failed${about}: ${error}. ${next}`;
    this.#parts.warn({ code: 'action_failed', message, cause });
    const due_at =
      gap === undefined ? null : this.#parts.clock() + Math.max(wait, Math.round(gap * (0.8 + 0.2 * Math.random())));
    return { due_at, attempts: row.attempts + 1, error };
  }
}
