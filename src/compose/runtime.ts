import { SECOND } from '../core/duration.ts';
import { messageOf } from '../core/errors.ts';
import { NO_EVIDENCE } from '../core/evidence.ts';
import { addressOfSubject } from '../core/subject.ts';
import { HTTP_TRACK } from '../core/track.ts';
import type { Check } from '../engine/check.ts';
import type { Judged } from '../engine/commit-group.ts';
import { Detectors } from '../engine/detectors.ts';
import { Emitter } from '../engine/emitter.ts';
import { ENGINE_TABLES, Engine } from '../engine/engine.ts';
import { announce } from '../engine/events.ts';
import { AddressLists } from '../engine/local/address-lists.ts';
import { AddressStandings } from '../engine/local/address-standings.ts';
import { Follower } from '../engine/local/follower.ts';
import { WriteBehind } from '../engine/local/write-behind.ts';
import type { HostCode } from '../engine/policy/host-code.ts';
import { wasOvertaken } from '../engine/privacy/after-erasures.ts';
import { ENGINE_HOLDINGS } from '../engine/privacy/holdings.ts';
import { SubjectCalls } from '../engine/subject-calls.ts';
import { Heartbeat } from '../engine/upkeep/heartbeat.ts';
import { followLadderChanges } from '../engine/upkeep/ladder-changes.ts';
import { takePruningTurn } from '../engine/upkeep/pruning-turn.ts';
import { recordRecoveries } from '../engine/upkeep/recoveries.ts';
import { applyRetention, BY_UPKEEP } from '../engine/upkeep/retention.ts';
import { removeEnded } from '../engine/upkeep/sweeps.ts';
import type { Warn } from '../engine/warning.ts';
import type { ClientAddresses } from '../http/address/client-address.ts';
import type { Challenge } from '../http/challenge/challenge.ts';
import { DecisionCounts } from '../http/decision-counts.ts';
import type { HttpCode } from '../http/host-code.ts';
import { RequestGuard } from '../http/request-guard.ts';
import type { Schema, Store } from '../store/contract.ts';
import { printable } from '../text/printable.ts';
import type { FeatureCalls, WardlineEvents } from './api.ts';
import type { Feature, FeatureHost, Role } from './features/feature.ts';
import { FEATURES } from './features/features.ts';
import type { CompiledPolicy } from './policy.ts';
import { createWarn } from './warnings.ts';

export const SCHEMA: Schema = {
  format: 1,
  tables: [...ENGINE_TABLES, ...FEATURES.flatMap(({ tables }) => tables)],
};

export const HOLDINGS = [...ENGINE_HOLDINGS, ...FEATURES.flatMap(({ holdings = [] }) => holdings)];

const FOLLOW_EVERY = 200;
const RECOVERY_PAGES_A_BEAT = 10;

export interface Voice {
  readonly events: Emitter<WardlineEvents>;
  readonly warn: Warn;
}

export function createVoice(): Voice {
  const events: Emitter<WardlineEvents> = new Emitter((name, cause) => {
    const message = `A listener for "${name}" failed: ${printable(messageOf(cause), 500)}`;
    if (name === 'warning') process.emitWarning(message, { type: 'WardlineWarning', code: 'listener_failed' });
    else warn({ code: 'listener_failed', message, cause });
  });
  const warn = createWarn((warning) => events.emit('warning', warning));
  return { events, warn };
}

export interface RuntimeParts extends Voice {
  readonly role: Role;
  readonly store: Store;
  readonly policy: CompiledPolicy;
  readonly code: HostCode;
  readonly httpCode: HttpCode | undefined;
  readonly features: readonly ((host: FeatureHost) => Feature)[];
  readonly addresses: ClientAddresses;
  readonly clock: () => number;
}

/** The composition root: the one place where the engine and the features are put together. */
export class Runtime {
  policy: CompiledPolicy;
  /** Undefined in a command. */
  challenge: Challenge | undefined;
  readonly code: HostCode;
  readonly httpCode: HttpCode | undefined;
  readonly addresses: ClientAddresses;
  readonly events: Emitter<WardlineEvents>;
  readonly engine: Engine;
  readonly detectors: Detectors;
  readonly subjects: SubjectCalls;
  readonly featureCalls: FeatureCalls;
  readonly guard: RequestGuard;
  readonly lists = new AddressLists();
  readonly decisions = new DecisionCounts();
  readonly #role: Role;
  readonly #standings: AddressStandings;
  readonly #follower: Follower;
  readonly #writeBehind: WriteBehind;
  readonly #features: readonly Feature[];
  #heartbeats: Heartbeat[] = [];
  #laddersFollowed: CompiledPolicy | undefined;
  #closed: Promise<void> | undefined;

  constructor({ role, store, policy, code, httpCode, features, addresses, clock, events, warn }: RuntimeParts) {
    this.#role = role;
    this.policy = policy;
    this.code = code;
    this.httpCode = httpCode;
    this.addresses = addresses;
    this.events = events;
    const engine = new Engine({
      store,
      policy: policy.engine,
      clock,
      warn,
      actions: code.actions,
      isProtected: (subject) => {
        const address = addressOfSubject(subject);
        return address !== undefined && this.guard.protectionOf(address) !== undefined;
      },
      onCommitted: (judged) => this.#committed(judged),
    });
    const standings = new AddressStandings(engine.trackNamed(HTTP_TRACK), policy.http.addresses);
    this.engine = engine;
    this.detectors = new Detectors(engine);
    this.subjects = new SubjectCalls(engine, this.detectors, (subject, kind) => this.saveFindingsAbout(subject, kind));
    this.#standings = standings;
    this.#follower = new Follower(store, standings, this.lists, engine.now);
    this.#writeBehind = new WriteBehind(standings, (command) => engine.submit(command), engine.now, warn);
    standings.save = (report) => this.#writeBehind.add(report);
    const isDegraded = (): boolean => this.degraded;
    const guardParts = { policy: policy.http, addresses, standings, lists: this.lists, warn, isDegraded };
    this.guard = new RequestGuard({ ...guardParts, isIdle: role === 'command' });
    const useChallenge = (challenge: Challenge): void => {
      this.challenge = challenge;
      this.guard.passes = challenge.passes;
    };
    const host = {
      role,
      policy,
      engine,
      guard: this.guard,
      standings,
      events,
      subjects: this.subjects,
      code,
      httpCode,
      holdings: HOLDINGS,
      saveWaiting: () => this.#saveWaiting(),
      forget: async (subject: string) => (role === 'command' ? undefined : this.#forget(subject)),
    };
    const saveFindings = (): Promise<void> => this.#writeBehind.flush();
    this.#features = features.map((start) => start({ ...host, saveFindings, useChallenge }));
    this.#follower.onErased = (isErased, anyAddress) => {
      for (const feature of this.#features) feature.forget?.(isErased, anyAddress);
    };
    this.featureCalls = Object.assign({}, ...this.#features.map(({ calls }) => calls));
  }

  get degraded(): boolean {
    return this.#writeBehind.failing || this.#follower.failing;
  }

  /** The request guard's findings on their way to the store. */
  get backlog(): Pick<WriteBehind, 'waiting' | 'dropped'> {
    return this.#writeBehind;
  }

  async #saveWaiting(): Promise<void> {
    const { engine } = this;
    engine.checkOpen();
    await Promise.all(this.#features.map((feature) => feature.flush?.()));
    await this.#writeBehind.flush();
    // Commands commit in order, and this one writes nothing.
    const last = { subject: '', track: engine.trackNamed(), at: engine.now(), context: NO_EVIDENCE };
    await engine.submit({ ...last, change: { kind: 'settle' } });
  }

  async #forget(subject: string): Promise<void> {
    const address = addressOfSubject(subject);
    // Counters are kept for clients with no profile too, and only the name finds those.
    if (address) this.#standings.onForgiven?.([address]);
    await this.catchUp();
  }

  #committed(judged: Judged): void {
    // Without background work nothing else would bring the news, and every later finding would be dropped too.
    if (wasOvertaken(judged.command)) this.catchUp().catch(() => {});
    const { subject, track, change, at } = judged.command;
    const address = track.name === HTTP_TRACK ? addressOfSubject(subject) : undefined;
    if (address) this.#standings.adopt(address, judged, at);
    if (address && change.kind === 'clear') this.#standings.onForgiven?.([address]);
    if (!judged.command.quiet) announce(this.events, judged);
  }

  /** Loads what a policy needs, or throws. Nothing changes until the functions that it gives are called. */
  async prepare(policy: CompiledPolicy): Promise<((() => void) | undefined)[]> {
    const changes = [];
    for (const feature of this.#features) changes.push(await feature.prepare?.(policy));
    return changes;
  }

  async setPolicy(policy: CompiledPolicy): Promise<void> {
    const changes = await this.prepare(policy);
    this.policy = policy;
    this.engine.policy = policy.engine;
    this.#standings.track = this.engine.trackNamed(HTTP_TRACK);
    if (this.guard.policy !== policy.http) this.guard.policy = policy.http;
    for (const apply of changes) apply?.();
  }

  /** Loads the verdicts and lists in force, or brings them up to date. */
  catchUp(): Promise<void> {
    return this.#follower.catchUp();
  }

  /** Sends on what the request guard has found about a subject, so that a call which follows sees it or overrules it. */
  saveFindingsAbout(subject: string, kind: 'read' | 'write'): Promise<void> | undefined {
    const address = addressOfSubject(subject);
    if (!address || !this.#standings.hasUnsaved(address)) return undefined;
    // A write must not overtake them, or they would undo a clear. A read may work while writes fail.
    if (kind === 'write') return this.#writeBehind.flush();
    return this.#writeBehind.failing ? undefined : this.#writeBehind.flush().catch(() => {});
  }

  async flush(): Promise<void> {
    this.engine.checkOpen();
    await Promise.all(this.#features.map((feature) => feature.flush?.()));
    await this.#writeBehind.flush();
    await this.engine.flush();
  }

  /** Without the app's decays a server would miss recoveries and put them off, so it leaves them to the app. */
  get #leavesScoresAlone(): boolean {
    return (
      this.#role === 'server' && (this.policy.document.custom?.decays ?? []).some((name) => !this.code.decays.has(name))
    );
  }

  /** Records the changes of state that time or a new policy has brought. Returns how many subjects changed. */
  async recover(mostPages?: number): Promise<number> {
    if (this.#leavesScoresAlone) return 0;
    const { policy } = this;
    if (this.#laddersFollowed !== policy) await followLadderChanges(this.engine);
    this.#laddersFollowed = policy;
    return recordRecoveries(this.engine, mostPages);
  }

  async beat(): Promise<void> {
    await Promise.all(this.#features.map((feature) => feature.beat?.()));
  }

  async diagnoseFeatures(): Promise<Check[]> {
    return (await Promise.all(this.#features.map((feature) => feature.diagnose?.() ?? []))).flat();
  }

  /** Returns how many entries left the ledger. */
  async prune(): Promise<number> {
    for (const feature of this.#features) await feature.prune?.();
    await removeEnded(this.engine);
    const { kinds } = await applyRetention(this.engine, HOLDINGS, this.policy.document.privacy, BY_UPKEEP);
    return kinds.ledger?.removed ?? 0;
  }

  startUpkeep(): void {
    const { engine } = this;
    const failed = (code: 'store_unavailable' | 'upkeep_failed', what: string) => (cause: unknown) =>
      engine.warn({ code, message: `${what} ${messageOf(cause)}`, cause });
    const upkeepFailed = failed('upkeep_failed', 'Upkeep failed and will be tried again.');
    this.#heartbeats = [
      new Heartbeat(
        FOLLOW_EVERY,
        () => this.catchUp(),
        failed('store_unavailable', 'The request guard is deciding from local state.'),
      ),
      new Heartbeat(
        SECOND,
        () => this.recover(RECOVERY_PAGES_A_BEAT).then(() => engine.dispatcher.poll()),
        upkeepFailed,
      ),
      new Heartbeat(
        10 * SECOND,
        async () => (await takePruningTurn(engine.store, engine.now())) && this.prune(),
        upkeepFailed,
      ),
      new Heartbeat(SECOND, () => this.beat(), upkeepFailed),
    ];
  }

  /** `first` stops whatever else uses the store in the background. */
  close(first?: () => Promise<void>): Promise<void> {
    this.#closed ??= (async () => {
      this.engine.beginClosing();
      await first?.();
      await Promise.all(this.#heartbeats.map((heartbeat) => heartbeat.stop()));
      await Promise.allSettled(this.#features.map((feature) => feature.close?.()));
      await this.#writeBehind.stop();
      await this.engine.close();
    })();
    return this.#closed;
  }
}
