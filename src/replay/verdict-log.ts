import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { ClientKey } from '../core/address.ts';
import { isoTime } from '../core/duration.ts';
import { endOf, type Verdict } from '../core/verdict.ts';
import type { ReplayVerdict } from './report.ts';

type Stored = Omit<ReplayVerdict, 'spared'>;

interface InForce {
  readonly index: number;
  readonly end: number;
  /** An earlier verdict that outlasts this one, such as a challenge under a short ban. */
  readonly under: InForce | undefined;
}

const BLOCK = 512;
const SMALLEST_SWEEP = 1024;

/** A replay's verdicts, compressed in blocks as they come, since a long log can bring millions. */
export class VerdictLog implements Iterable<ReplayVerdict> {
  readonly #blocks: Buffer[] = [];
  #recent: Stored[] = [];
  readonly #spared: number[] = [];
  readonly #inForce = new Map<ClientKey, InForce>();
  #sweepAt = SMALLEST_SWEEP;

  /** The verdict is listed `ahead` milliseconds earlier than the replay's clock has it. */
  add(key: ClientKey, address: string, verdict: Verdict, ahead = 0): void {
    const { outcome, at, expiresAt, reasons } = verdict;
    const end = endOf(verdict);
    this.#inForce.set(key, { index: this.#spared.push(0) - 1, end, under: this.#inForceAt(key, end) });
    this.#recent.push({
      address,
      outcome,
      at: isoTime(at - ahead),
      until: expiresAt === null ? null : isoTime(expiresAt - ahead),
      reasons,
    });
    if (this.#recent.length === BLOCK) {
      // A copy, because the result is a slice of zlib's much larger output buffer.
      this.#blocks.push(Buffer.from(deflateRawSync(JSON.stringify(this.#recent), { level: 1 })));
      this.#recent = [];
    }
    if (this.#inForce.size < this.#sweepAt) return;
    for (const held of this.#inForce.keys()) if (!this.#inForceAt(held, at)) this.#inForce.delete(held);
    this.#sweepAt = Math.max(SMALLEST_SWEEP, this.#inForce.size * 2);
  }

  #inForceAt(key: ClientKey, time: number): InForce | undefined {
    let held = this.#inForce.get(key);
    while (held && held.end <= time) held = held.under;
    return held;
  }

  /** Credits a stopped request to the newest of its client's verdicts that is in force. */
  spare(key: ClientKey, now: number): void {
    const held = this.#inForceAt(key, now);
    if (held) this.#spared[held.index] = (this.#spared[held.index] ?? 0) + 1;
  }

  *[Symbol.iterator](): Iterator<ReplayVerdict> {
    let index = 0;
    for (const block of [...this.#blocks, this.#recent]) {
      const verdicts: Stored[] = Array.isArray(block) ? block : JSON.parse(inflateRawSync(block).toString());
      for (const verdict of verdicts) yield { ...verdict, spared: this.#spared[index++] ?? 0 };
    }
  }
}
