import { StoreError } from '../core/errors.ts';
import type { Track } from '../core/track.ts';
import type { Store, Transaction } from '../store/contract.ts';
import { type Command, commitGroup, type Judged, type Reactor } from './commit-group.ts';

interface Waiting {
  readonly command: Command;
  resolve(judged: Judged): void;
  reject(error: unknown): void;
}

/** `apply` judges commands in order and writes the outcome. */
export type Work<Result> = (
  transaction: Transaction,
  apply: (commands: readonly Command[]) => Promise<Judged[]>,
) => Promise<Result>;

const LARGEST_GROUP = 256;

/** Commits commands in groups: whatever arrives while one transaction runs shares the next, and its one disk flush. */
export class Committer {
  readonly #store: Store;
  readonly #reactors: Reactor[] = [];
  readonly #onCommitted: (judged: Judged) => void;
  readonly #tracks: () => ReadonlyMap<string, Track>;
  readonly #queue: Waiting[] = [];
  #running: Promise<void> | undefined;

  constructor(store: Store, tracks: () => ReadonlyMap<string, Track>, onCommitted: (judged: Judged) => void) {
    this.#store = store;
    this.#tracks = tracks;
    this.#onCommitted = onCommitted;
  }

  addReactor(reactor: Reactor): void {
    this.#reactors.push(reactor);
  }

  /** Resolves once the change is durable. */
  submit(command: Command): Promise<Judged> {
    return new Promise((resolve, reject) => {
      this.#queue.push({ command, resolve, reject });
      this.#running ??= this.#run();
    });
  }

  async transact<Result>(work: Work<Result>): Promise<Result> {
    const { result, judged, afterCommit } = await this.#store.transaction(async (transaction) => {
      const judged: Judged[] = [];
      const afterCommit: (() => void)[] = [];
      const result = await work(transaction, async (commands) => {
        const group = await commitGroup(transaction, commands, this.#reactors, this.#tracks());
        const done = group.results.map((each) => {
          if ('error' in each) throw each.error;
          return each;
        });
        for (const each of group.group) judged.push(each);
        afterCommit.push(...group.afterCommit);
        return done;
      });
      return { result, judged, afterCommit };
    });
    for (const each of judged) this.#onCommitted(each);
    for (const after of afterCommit) after();
    return result;
  }

  async idle(): Promise<void> {
    while (this.#running) await this.#running;
  }

  async #run(): Promise<void> {
    while (this.#queue.length > 0) await this.#commitNext();
    this.#running = undefined;
  }

  async #commitNext(): Promise<void> {
    let group: Waiting[] | undefined;
    try {
      await this.#commit(() => {
        group ??= this.#queue.splice(0, LARGEST_GROUP);
        return group;
      });
    } catch (error) {
      if (error instanceof StoreError || !group) {
        // Those still queued would each wait out the same failure.
        for (const { reject } of [...(group ?? []), ...this.#queue.splice(0)]) reject(error);
      } else if (group.length === 1) {
        group[0]?.reject(error);
      } else {
        for (const waiting of group) await this.#commit(() => [waiting]).catch(waiting.reject);
      }
    }
  }

  /** The group is taken only once the transaction has begun, so that it holds all who came in the meantime. */
  async #commit(takeGroup: () => readonly Waiting[]): Promise<void> {
    const { results, group, afterCommit } = await this.#store.transaction((transaction) =>
      commitGroup(
        transaction,
        takeGroup().map(({ command }) => command),
        this.#reactors,
        this.#tracks(),
      ),
    );
    for (const judged of group) this.#onCommitted(judged);
    for (const after of afterCommit) after();
    takeGroup().forEach(({ resolve, reject }, index) => {
      const result = results[index];
      if (result && 'command' in result) resolve(result);
      else reject(result?.error);
    });
  }
}
