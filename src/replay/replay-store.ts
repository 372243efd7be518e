import { createHash } from 'node:crypto';
import { NO_EVIDENCE } from '../core/evidence.ts';
import { HTTP_TRACK } from '../core/track.ts';
import type { Engine } from '../engine/engine.ts';
import type { UnsavedReport } from '../engine/local/address-standings.ts';

/** Keeps a replay's signals in a store, at the log's own times. Replaying the same log again adds nothing. */
export class ReplayStore {
  readonly #engine: Engine;
  #waiting: UnsavedReport[] = [];

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Always false: the replay's own standings are not to wait for the store's word. */
  add(report: UnsavedReport): false {
    this.#waiting.push(report);
    return false;
  }

  async flush(): Promise<void> {
    const track = this.#engine.trackNamed(HTTP_TRACK);
    const reports = this.#waiting;
    this.#waiting = [];
    await Promise.all(
      reports.map(({ subject, signals: found, at }) => {
        const signals = found.map((signal) => {
          const digest = createHash('sha256').update(JSON.stringify([at, signal.type, signal.reason, signal.evidence]));
          return { ...signal, id: `replay:${digest.digest('base64url').slice(0, 22)}` };
        });
        return this.#engine.submit({ subject, track, at, change: { kind: 'report', signals }, context: NO_EVIDENCE });
      }),
    );
  }
}
