import { messageOf, StoreError } from '../../core/errors.ts';
import { NO_EVIDENCE } from '../../core/evidence.ts';
import { Turns } from '../../store/turns.ts';
import type { LateCommand } from '../privacy/after-erasures.ts';
import type { Warn } from '../warning.ts';
import type { AddressStandings, UnsavedReport } from './address-standings.ts';

const BATCH = 128;
const PAUSE_FOR_SOFT_SIGNALS = 200;
const PAUSE_AFTER_FAILURE = 1000;
const MOST_WAITING = 10_000;
// Room beyond that for reports that brought a verdict.
const MOST_WAITING_WITH_VERDICTS = 40_000;

/** Carries the request guard's signals to the store: verdicts at once, the rest in batches, and all through an outage. */
export class WriteBehind {
  /** Whether the last attempt to write failed. */
  failing = false;
  readonly #standings: AddressStandings;
  readonly #submit: (command: LateCommand) => Promise<unknown>;
  readonly #clock: () => number;
  readonly #warn: Warn;
  readonly #batches = new Turns();
  readonly #waiting: UnsavedReport[] = [];
  #timer: NodeJS.Timeout | undefined;
  #hurrying = false;
  #stopped = false;
  #dropped = 0;

  constructor(
    standings: AddressStandings,
    submit: (command: LateCommand) => Promise<unknown>,
    clock: () => number,
    warn: Warn,
  ) {
    this.#standings = standings;
    this.#submit = submit;
    this.#clock = clock;
    this.#warn = warn;
  }

  get waiting(): number {
    return this.#waiting.length;
  }

  get dropped(): number {
    return this.#dropped;
  }

  add(report: UnsavedReport): boolean {
    if (this.#stopped) return false;
    if (this.#waiting.length >= (report.urgent ? MOST_WAITING_WITH_VERDICTS : MOST_WAITING)) {
      const message = `The store is not keeping up: ${++this.#dropped} request findings applied in this process only.`;
      this.#warn({ code: 'signals_dropped', message });
      return false;
    }
    this.#waiting.push(report);
    if (this.failing || this.#hurrying) return true;
    if (report.urgent || this.#waiting.length >= BATCH) {
      this.#hurrying = true;
      setImmediate(() => this.#flushUnattended());
    } else {
      this.#flushAfter(PAUSE_FOR_SOFT_SIGNALS);
    }
    return true;
  }

  /** Writes all that waits now, or rejects with the store's error and keeps it. */
  flush(): Promise<void> {
    return this.#batches.take(async () => {
      this.#hurrying = false;
      try {
        for (let left = this.#waiting.length; left > 0; left -= BATCH)
          await this.#write(this.#waiting.splice(0, BATCH));
        this.failing = false;
        // Reports that came during a retry were given no timer of their own.
        if (this.#waiting.length > 0) this.#flushAfter(PAUSE_FOR_SOFT_SIGNALS);
      } catch (error) {
        this.failing = true;
        this.#flushAfter(PAUSE_AFTER_FAILURE);
        throw error;
      }
    });
  }

  /** Takes no more, and tries once to write the rest. */
  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#timer);
    await this.flush().catch((cause) => {
      const message = `${this.#waiting.splice(0).length} request findings were not stored. ${messageOf(cause)}`;
      this.#warn({ code: 'signals_dropped', message, cause });
    });
  }

  #flushAfter(pause: number): void {
    if (this.#stopped) return;
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.#flushUnattended();
    }, pause).unref();
  }

  #flushUnattended(): void {
    this.flush().catch((cause) => {
      const message = `The request guard is deciding from local state, and will store its findings later. ${messageOf(cause)}`;
      this.#warn({ code: 'store_unavailable', message, cause });
    });
  }

  async #write(batch: readonly UnsavedReport[]): Promise<void> {
    const results = await Promise.allSettled(
      batch.map((report) => {
        const { subject, signals, at, track, lastErasure } = report;
        this.#standings.sending(report);
        return this.#submit({
          subject,
          track,
          at,
          change: { kind: 'report', signals },
          context: NO_EVIDENCE,
          lastErasure,
        });
      }),
    );
    const again: UnsavedReport[] = [];
    let outage: StoreError | undefined;
    batch.forEach((report, index) => {
      const result = results[index];
      const cause: unknown = result?.status === 'rejected' ? result.reason : undefined;
      this.#standings.landed(report, !(cause instanceof StoreError), this.#clock());
      if (cause instanceof StoreError) {
        outage = cause;
        again.push(report);
      } else if (cause !== undefined) {
        this.#warn({
          code: 'signals_dropped',
          message: `A request finding was not stored. ${messageOf(cause)}`,
          cause,
        });
      }
    });
    this.#waiting.unshift(...again);
    if (outage) throw outage;
  }
}
