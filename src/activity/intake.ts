import { messageOf, StoreError } from '../core/errors.ts';
import { printable, quoted } from '../text/printable.ts';
import type { Hostnames } from './context/hostnames.ts';
import { wantsHostname } from './context/store-contexts.ts';
import { beginDrafts, type Drafted, finishDraft, isDraft } from './drafts.ts';
import {
  type ActivityEvent,
  type ActivityParts,
  type EventResult,
  isFault,
  type Skip,
  type SkipCause,
  skip,
} from './event.ts';
import { checkHasRules, type Recorded, storeDrafts } from './record-events.ts';

/** What this process has done with events since it started. */
export interface ActivityCounts {
  readonly recorded: number;
  readonly repeats: number;
  /** Events that left no footprint, and rules that failed on an event that another rule recorded. */
  readonly skipped: Readonly<Partial<Record<SkipCause, number>>>;
}

interface Waiting {
  readonly drafted: readonly Drafted[];
  resolve(recorded: Recorded): void;
  reject(error: unknown): void;
}

const LARGEST_GROUP = 256;
const MOST_UNAWAITED = 10_000;

/** Takes live events: each subject's in the order that they came, and whatever arrives together in one transaction. */
export class Intake {
  readonly #parts: () => ActivityParts;
  readonly #hostnames: Hostnames;
  readonly #queue: Waiting[] = [];
  readonly #lastQueued = new Map<string, Promise<unknown>>();
  readonly #inHand = new Set<Promise<unknown>>();
  readonly #counts = { recorded: 0, repeats: 0, skipped: {} as Partial<Record<SkipCause, number>> };
  #isStoring = false;

  constructor(parts: () => ActivityParts, hostnames: Hostnames) {
    this.#parts = parts;
    this.#hostnames = hostnames;
  }

  get counts(): ActivityCounts {
    return structuredClone(this.#counts);
  }

  /** Resolves once the event is durable. */
  take(event: ActivityEvent): Promise<EventResult> {
    const taken = this.#take(event);
    const settled: Promise<unknown> = taken.catch(() => {}).finally(() => this.#inHand.delete(settled));
    this.#inHand.add(settled);
    return taken;
  }

  /** For an event that nobody waits for. It never throws. */
  overhear(name: string, read: () => ActivityEvent): void {
    const failed = (cause: unknown): void => {
      const why = cause instanceof StoreError ? 'store_failed' : 'invalid_event';
      this.#skipped(name, skip(why, printable(messageOf(cause), 500)), cause);
    };
    try {
      if (this.#inHand.size < MOST_UNAWAITED) this.take(read()).catch(failed);
      else this.#skipped(name, skip('overloaded', `${MOST_UNAWAITED} events are already waiting for the store.`));
    } catch (cause) {
      failed(cause);
    }
  }

  async idle(): Promise<void> {
    await Promise.all(this.#inHand);
  }

  #skipped(name: string, skipped: Skip, cause?: unknown): void {
    const { why, message } = skipped;
    this.#counts.skipped[why] = (this.#counts.skipped[why] ?? 0) + 1;
    if (!isFault(skipped)) return;
    const code = why === 'store_failed' || why === 'overloaded' ? 'signals_dropped' : 'event_skipped';
    this.#parts().engine.warn({ code, message: `The event ${quoted(name)} was skipped. ${message}`, cause });
  }

  async #take(event: ActivityEvent): Promise<EventResult> {
    const parts = this.#parts();
    checkHasRules(parts);
    const begun = beginDrafts(parts, event);
    const subjects = begun.filter(isDraft).map(({ subject }) => subject);
    const finishing = Promise.all(begun.map((draft) => finishDraft(parts, draft)));
    // A slow marker must not let a post's restoration overtake its removal.
    const queued = Promise.all([finishing, ...subjects.map((subject) => this.#lastQueued.get(subject))]).then(
      ([drafted]) => ({ drafted, storing: this.#store(drafted) }),
    );
    for (const subject of subjects) this.#lastQueued.set(subject, queued);
    const { drafted, storing } = await queued;
    for (const subject of subjects) if (this.#lastQueued.get(subject) === queued) this.#lastQueued.delete(subject);

    const { result, stored } = await storing;
    if (result.outcome === 'skipped') this.#skipped(event.name, result);
    else this.#counts[result.outcome === 'recorded' ? 'recorded' : 'repeats']++;
    for (const each of drafted) if (!isDraft(each) && each !== result && isFault(each)) this.#skipped(event.name, each);
    const address = event.request?.address;
    for (const { id, draft } of stored) {
      if (address && wantsHostname(parts, draft) && parts.isLinkable(address))
        this.#hostnames.lookUp(address, id, parts.policy.context);
    }
    return result;
  }

  #store(drafted: readonly Drafted[]): Promise<Recorded> {
    return new Promise((resolve, reject) => {
      if (!drafted.some(isDraft)) return void this.#commit([{ drafted, resolve, reject }]);
      this.#queue.push({ drafted, resolve, reject });
      if (!this.#isStoring) void this.#drain();
    });
  }

  async #drain(): Promise<void> {
    this.#isStoring = true;
    while (this.#queue.length > 0) await this.#commit(this.#queue.splice(0, LARGEST_GROUP));
    this.#isStoring = false;
  }

  async #commit(group: readonly Waiting[]): Promise<void> {
    try {
      const results = await storeDrafts(
        this.#parts(),
        group.map(({ drafted }) => drafted),
      );
      for (const [index, recorded] of results.entries()) group[index]?.resolve(recorded);
    } catch (error) {
      // In an outage, those still queued would each wait out the same failure. Any other is one event's fault.
      if (error instanceof StoreError) for (const { reject } of [...group, ...this.#queue.splice(0)]) reject(error);
      else if (group.length === 1) group[0]?.reject(error);
      else for (const waiting of group) await this.#commit([waiting]);
    }
  }
}
