import { MINUTE } from '../../core/duration.ts';
import { Turns } from '../../store/turns.ts';
import type { Engine } from '../engine.ts';
import { ERASURES } from './tables.ts';

/** How long a wipe is left to the process that began it. */
export const WIPE_LEASE = MINUTE;

/** Rids the store's files of what erasures have deleted. One wipe serves every erasure that came before it. */
export class Wiper {
  readonly #engine: Engine;
  readonly #turns = new Turns();
  #next: Promise<void> | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Resolves when no erasure so far is unfinished, or rejects with the store's error. */
  finish(): Promise<void> {
    this.#next ??= this.#turns.take(async () => {
      this.#next = undefined;
      const { store } = this.#engine;
      const unfinished = { wipe_at: { gte: 0 } };
      const rows = await store.find(ERASURES, { where: unfinished });
      if (rows.length === 0) return;
      await store.wipe?.();
      const seq = { lte: rows.reduce((last, row) => Math.max(last, row.seq), 0) };
      await store.transaction((transaction) => transaction.update(ERASURES, { ...unfinished, seq }, { wipe_at: null }));
    });
    return this.#next;
  }

  /** Takes over a wipe that failed or was cut short, unless another process has. */
  async finishOverdue(): Promise<void> {
    const { store, now } = this.#engine;
    const overdue = { wipe_at: { lte: now() } };
    if ((await store.count(ERASURES, overdue)) === 0) return;
    const lease = { wipe_at: now() + WIPE_LEASE };
    if ((await store.transaction((transaction) => transaction.update(ERASURES, overdue, lease))) > 0)
      await this.finish();
  }
}
