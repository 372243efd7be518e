import { createHash } from 'node:crypto';
import { NO_EVIDENCE } from '../core/evidence.ts';
import { HTTP_TRACK } from '../core/track.ts';
import type { Engine } from '../engine/engine.ts';
import type { UnsavedReport } from '../engine/local/address-standings.ts';

/** Keeps a replay's signals in a store, at the log's own times. Replaying the same log again adds nothing. */
export class ReplayStore {
  readonly #open: () => Promise<Engine>;
  #engine: Engine | undefined;
  #waiting: UnsavedReport[] = [];

  /** The store is opened once requests have been read, so that a mistyped file or option leaves none behind. */
  constructor(open: () => Promise<Engine>) {
    this.#open = open;
  }

  /** Always false: the replay's own standings are not to wait for the store's word. */
  add(report: UnsavedReport, ahead: number): false {
    this.#waiting.push({ ...report, at: report.at - ahead });
    return false;
  }

  async flush(): Promise<void> {
    this.#engine ??= await this.#open();
    const engine = this.#engine;
    const track = engine.trackNamed(HTTP_TRACK);
    const reports = this.#waiting;
    this.#waiting = [];
    await Promise.all(
      reports.map(({ subject, signals: found, at }) => {
        const signals = found.map((signal) => {
          const digest = createHash('sha256').update(JSON.stringify([at, signal.type, signal.reason, signal.evidence]));
          return { ...signal, at, id: `replay:${digest.digest('base64url').slice(0, 22)}` };
        });
        return engine.submit({ subject, track, at, change: { kind: 'report', signals }, context: NO_EVIDENCE });
      }),
    );
  }
}
