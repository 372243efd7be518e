import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { MINUTE } from '../../core/duration.ts';
import type { Engine } from '../../engine/engine.ts';
import type { LaggingProcess } from '../features/policies-api.ts';
import { LAGS } from './tables.ts';

export const REPORT_EVERY = MINUTE;
// A process that has died cannot take its report back.
const LAPSES_AFTER = 3 * REPORT_EVERY;

/** Tells other processes, `doctor` among them, that this one is not on the newest version. */
export class LagReport {
  readonly #engine: Engine;
  readonly #process = `${hostname()}:${process.pid}:${randomUUID().slice(0, 4)}`;
  #isFiled = false;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  async file(lag: Omit<LaggingProcess, 'process'>): Promise<void> {
    const at = this.#engine.now();
    await this.#engine.store.transaction(async (transaction) => {
      await transaction.remove(LAGS, { at: { lt: at - LAPSES_AFTER } });
      await transaction.upsert(LAGS, [{ ...lag, process: this.#process, at }]);
    });
    this.#isFiled = true;
  }

  async withdraw(): Promise<void> {
    if (this.#isFiled)
      await this.#engine.store.transaction((transaction) => transaction.remove(LAGS, { process: this.#process }));
    this.#isFiled = false;
  }
}

export async function laggingProcesses({ store, now }: Engine, wanted: number): Promise<LaggingProcess[]> {
  const where = { wanted, at: { gte: now() - LAPSES_AFTER } };
  const rows = await store.find(LAGS, { where, orderBy: ['process'], limit: 100 });
  return rows.map(({ process, running, message }) => ({ process, wanted, running, message }));
}
