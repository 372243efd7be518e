import { InputError, WardlineError } from '../core/errors.ts';
import { parseLabel } from '../core/input.ts';
import { isAddressSubject } from '../core/subject.ts';
import { DEFAULT_TRACK, HTTP_TRACK, type Track } from '../core/track.ts';
import type { Store, Table, Transaction } from '../store/contract.ts';
import { suggestion } from '../text/nearest.ts';
import { quoted } from '../text/printable.ts';
import { readClock } from './clock.ts';
import type { Command, Judged, Reactor } from './commit-group.ts';
import { Committer, type Work } from './committer.ts';
import { LEDGER } from './ledger.ts';
import { LISTS, type ListEntry } from './lists.ts';
import type { Action } from './outbox/actions.ts';
import { actionCourier } from './outbox/courier.ts';
import { Dispatcher } from './outbox/dispatcher.ts';
import { enqueue, OUTBOX } from './outbox/outbox.ts';
import type { EnginePolicy } from './policy/compile.ts';
import { PROFILES } from './profiles.ts';
import type { Warn } from './warning.ts';

export const ENGINE_TABLES: readonly Table[] = [LEDGER, PROFILES, LISTS, OUTBOX];

export interface EngineParts {
  readonly store: Store;
  readonly policy: EnginePolicy;
  readonly clock: () => number;
  readonly warn: Warn;
  /** Handlers for the outbox, by action. */
  readonly actions: ReadonlyMap<string, Action>;
  /** Whether a subject must get no automatic verdict. */
  isProtected(subject: string): boolean;
  onCommitted(judged: Judged): void;
}

/** The path from a command to the ledger, the standing and the actions. */
export class Engine {
  policy: EnginePolicy;
  readonly store: Store;
  readonly warn: Warn;
  readonly dispatcher: Dispatcher;
  readonly isProtected: (subject: string) => boolean;
  /** Writes what follows from a range being new to a list, in that change's transaction. */
  onListed: ((transaction: Transaction, entry: ListEntry) => Promise<unknown>) | undefined;
  readonly #clock: () => number;
  readonly #committer: Committer;
  readonly #inlineActions: string[] = [];
  readonly #closing = new AbortController();
  #closed = false;

  constructor({ store, policy, clock, warn, actions, isProtected, onCommitted }: EngineParts) {
    this.policy = policy;
    this.store = store;
    this.warn = warn;
    this.isProtected = isProtected;
    this.#clock = clock;
    this.dispatcher = new Dispatcher({ store, clock: this.now, warn });
    this.dispatcher.employ(actionCourier(actions));
    const queueActions: Reactor = async (transaction, group) =>
      (await enqueue(transaction, group, this.#inlineActions)) ? () => this.dispatcher.wake() : undefined;
    this.#committer = new Committer(store, () => this.policy.tracks, onCommitted);
    this.addReactor(queueActions);
  }

  /** Whole milliseconds since the epoch. */
  readonly now = (): number => readClock(this.#clock);

  /** Aborted once closing has begun, so that long chores can stop early. */
  get closing(): AbortSignal {
    return this.#closing.signal;
  }

  checkOpen(): void {
    if (this.#closed) throw new WardlineError('closed', 'This Wardline has been closed.');
  }

  trackNamed(value: unknown = DEFAULT_TRACK): Track {
    const name = parseLabel(value, 'track');
    const track = this.policy.tracks.get(name);
    if (track) return track;
    const remedy = `${suggestion(name, this.policy.tracks.keys())} A new track must be named under "tracks" in the policy.`;
    throw new InputError('track', `${quoted(name)} is not known.`, remedy);
  }

  /** An address has no account, so its default track is the one that the request guard keeps. */
  trackFor(subject: string, name: unknown = DEFAULT_TRACK): Track {
    return this.trackNamed(name === DEFAULT_TRACK && isAddressSubject(subject) ? HTTP_TRACK : name);
  }

  /** Has a feature write what follows from each change, in that change's transaction. It sees no quiet one. */
  addReactor(reactor: Reactor): void {
    this.#committer.addReactor((transaction, group) =>
      reactor(
        transaction,
        group.filter(({ command }) => !command.quiet),
      ),
    );
  }

  /** An action that a feature carries out inside the transaction itself, with no delivery. It sees every change. */
  addInlineAction(name: string, reactor: Reactor): void {
    this.#inlineActions.push(name);
    this.#committer.addReactor(reactor);
  }

  isInline(action: string): boolean {
    return this.#inlineActions.includes(action);
  }

  /** One transaction for a feature's own rows and the commands that go with them. As in any, `work` may run again. */
  async transact<Result>(work: Work<Result>): Promise<Result> {
    this.checkOpen();
    return this.#committer.transact(work);
  }

  async submit(command: Command): Promise<Judged> {
    this.checkOpen();
    return this.#committer.submit(command);
  }

  /** Resolves when every change is committed and every due action has been tried. */
  async flush(): Promise<void> {
    await this.#committer.idle();
    await this.dispatcher.drain();
  }

  beginClosing(): void {
    this.#closing.abort();
  }

  async close(): Promise<void> {
    try {
      await this.#committer.idle();
      await this.dispatcher.close();
      this.#closed = true;
      await this.#committer.idle();
    } finally {
      await this.store.close();
    }
  }
}
