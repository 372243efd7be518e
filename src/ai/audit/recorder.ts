import { messageOf } from '../../core/errors.ts';
import type { Engine } from '../../engine/engine.ts';
import { type Attempt, rowOfAttempt } from './attempts.ts';
import { addCounts, type Count, type Tally } from './counts.ts';
import { ATTEMPTS } from './tables.ts';

interface Batch {
  readonly attempts: Attempt[];
  readonly counts: Count[];
  readonly isStored: Promise<boolean>;
}

/** Writes attempts and counts. Whatever arrives during one commit shares the next, and a failure is only a warning. */
export class Recorder {
  readonly #engine: Engine;
  #open: Batch | undefined;
  #last: Promise<boolean> = Promise.resolve(true);

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Resolves to whether it is on record. */
  audit(attempt: Attempt): Promise<boolean> {
    const { attempts, counts, isStored } = this.#batch();
    attempts.push(attempt);
    counts.push({ at: attempt.at, kind: `screen.${attempt.verdict}`, total: 1 });
    return isStored;
  }

  count(control: string, tally: Tally): void {
    const at = this.#engine.now();
    for (const [kind, total] of Object.entries(tally))
      this.#batch().counts.push({ at, kind: `${control}.${kind}`, total });
  }

  flush(): Promise<unknown> {
    return this.#last;
  }

  #batch(): Batch {
    if (this.#open) return this.#open;
    const attempts: Attempt[] = [];
    const counts: Count[] = [];
    this.#last = this.#last.then(() => {
      this.#open = undefined;
      return this.#write(attempts, counts);
    });
    this.#open = { attempts, counts, isStored: this.#last };
    return this.#open;
  }

  async #write(attempts: readonly Attempt[], counts: readonly Count[]): Promise<boolean> {
    try {
      await this.#engine.store.transaction(async (transaction) => {
        await addCounts(transaction, counts);
        await transaction.insert(ATTEMPTS, attempts.map(rowOfAttempt));
      });
      return true;
    } catch (cause) {
      const message = `The AI guardrails still decide, but cannot keep their audit and counts. ${messageOf(cause)}`;
      this.#engine.warn({ code: 'store_unavailable', message, cause });
      return false;
    }
  }
}
