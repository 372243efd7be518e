import { messageOf, StoreError } from '../../core/errors.ts';
import type { PolicySource } from '../../engine/policy/read-file.ts';
import { Heartbeat } from '../../engine/upkeep/heartbeat.ts';
import { Turns } from '../../store/turns.ts';
import type { CompiledPolicy } from '../policy.ts';
import { recordPolicy } from '../recorded-policy.ts';
import type { Runtime } from '../runtime.ts';
import { recordedNames } from './host-names.ts';
import { LagReport, REPORT_EVERY } from './lags.ts';
import { firstThatWorks, type Reading, type Start, type Way, waysToRead } from './readings.ts';
import { VERSIONS, type VersionRow } from './tables.ts';
import { DEFAULTS, describeVersion, isEditable, newestVersion } from './versions.ts';

const FOLLOW_EVERY = 200;

/** Keeps a runtime on the store's newest policy, unless it was given one of its own. */
export class LivePolicy {
  readonly reading: Reading;
  /** The version in force here. */
  row: VersionRow = DEFAULTS;
  /** Whether this process was given its policy, and so follows nothing. */
  isPinned = false;
  readonly #runtime: Runtime;
  readonly #turns = new Turns();
  readonly #report: LagReport;
  #seen = 0;
  /** A server may start before the app has named its functions. */
  #names = '{}';
  #fallsShort = false;
  #lag: { readonly message: string; readonly reportedAt: number } | undefined;
  #heartbeat: Heartbeat | undefined;

  constructor(runtime: Runtime, reading: Reading) {
    this.#runtime = runtime;
    this.reading = reading;
    this.#report = new LagReport(runtime.engine);
  }

  /** Applies a policy that this process was given. Unless it is a command, the store is told. */
  pin(policy: CompiledPolicy, source: PolicySource): Promise<void> {
    return this.#turns.take(async () => {
      await this.#runtime.setPolicy(policy);
      this.isPinned = true;
      if (this.reading.role === 'command') return;
      this.row = await recordPolicy(this.#runtime.engine, policy, source);
      this.#seen = this.row.version;
      await this.#caughtUp();
    });
  }

  async startFrom({ row, ways }: Start): Promise<void> {
    this.#seen = row.version;
    const failure = await this.#apply(row, ways);
    if (failure !== undefined) await this.#lagBehind(row, this.#shortfall(failure));
    await this.catchUp();
  }

  follow(): void {
    const { warn } = this.reading;
    this.#heartbeat = new Heartbeat(
      FOLLOW_EVERY,
      () => this.catchUp(),
      (cause) => warn({ code: 'store_unavailable', message: `The policy may be stale. ${messageOf(cause)}`, cause }),
    );
  }

  /** Takes up the newest version. One that failed is tried again now and then, since a missing file may have come. */
  catchUp(): Promise<void> {
    return this.#turns.take(async () => {
      if (this.isPinned && this.reading.role === 'command') return;
      const { store, now } = this.#runtime.engine;
      const isRetry = this.#lag !== undefined && now() - this.#lag.reportedAt >= REPORT_EVERY;
      const names = this.reading.role === 'server' ? JSON.stringify(await recordedNames(store)) : this.#names;
      const isDue = isRetry || names !== this.#names;
      if (!isDue && (await store.count(VERSIONS, { version: { gt: this.#seen } })) === 0) return;
      const newest = await newestVersion(store);
      const trouble = this.isPinned ? this.#pinnedTrouble(newest) : await this.#takeUp(newest);
      await (trouble === undefined ? this.#caughtUp() : this.#lagBehind(newest, trouble));
      this.#seen = newest.version;
      this.#names = names;
    });
  }

  async stop(): Promise<void> {
    await this.#heartbeat?.stop();
    // A report that cannot be withdrawn lapses by itself.
    await this.#turns.take(() => this.#report.withdraw()).catch(() => {});
  }

  /** Gives the reason if the version could only be applied in part. */
  async #apply(row: VersionRow, ways: readonly Way[]): Promise<unknown> {
    const { item, failure } = await firstThatWorks(ways, (way) => this.#runtime.setPolicy(way.compile()));
    this.row = row;
    this.#fallsShort = item.fallsShort;
    return item.fallsShort ? failure : undefined;
  }

  async #takeUp(row: VersionRow): Promise<string | undefined> {
    const before = this.row.version;
    try {
      // An app that works in full gives up nothing for a new version. One that already lacks something has no better.
      const ways = (await waysToRead(row, this.reading)).filter(({ fallsShort }) => this.#fallsShort || !fallsShort);
      const failure = await this.#apply(row, ways);
      if (row.version !== before) this.#runtime.events.emit('policy', describeVersion(row));
      return failure === undefined ? undefined : this.#shortfall(failure);
    } catch (error) {
      if (error instanceof StoreError) throw error;
      return `Version ${row.version} of the policy cannot be applied, so version ${before} stays. ${messageOf(error)}`;
    }
  }

  #shortfall(failure: unknown): string {
    const without = 'without its files, its outside sources and the notices that cannot be sent';
    return `Version ${this.row.version} of the policy applies here ${without}. ${messageOf(failure)}`;
  }

  /** Two apps with policies of their own are usual while one release replaces another, so that is no trouble. */
  #pinnedTrouble(newest: VersionRow): string | undefined {
    if (!isEditable(newest) || newest.version === 0) return undefined;
    return `Version ${newest.version} of the policy does not apply to a process that was given its own. Start it with none.`;
  }

  async #lagBehind({ version: wanted }: VersionRow, message: string): Promise<void> {
    if (message !== this.#lag?.message) this.reading.warn({ code: 'policy_differs', message });
    this.#lag = { message, reportedAt: this.#runtime.engine.now() };
    await this.#report.file({ wanted, running: this.row.version, message });
  }

  async #caughtUp(): Promise<void> {
    await this.#report.withdraw();
    this.#lag = undefined;
  }
}
