import type { Check } from '../../engine/check.ts';
import type { Emitter } from '../../engine/emitter.ts';
import type { Engine } from '../../engine/engine.ts';
import type { Holding } from '../../engine/holding.ts';
import type { AddressStandings } from '../../engine/local/address-standings.ts';
import type { HostCode } from '../../engine/policy/host-code.ts';
import type { SubjectCalls } from '../../engine/subject-calls.ts';
import type { Challenge } from '../../http/challenge/challenge.ts';
import type { HttpCode } from '../../http/host-code.ts';
import type { RequestGuard } from '../../http/request-guard.ts';
import type { Table } from '../../store/contract.ts';
import type { WardlineEvents, WardlineOptions } from '../api.ts';
import type { CompiledPolicy } from '../policy.ts';

/**
 * An app guards requests and does the background work. So does a server, but it may lack the app's functions, files and
 * secrets. A command only reads and writes the store.
 */
export type Role = 'app' | 'server' | 'command';

export interface FeatureHost {
  readonly role: Role;
  /** The one that it starts with. `prepare` brings each change. */
  readonly policy: CompiledPolicy;
  readonly engine: Engine;
  readonly guard: RequestGuard;
  readonly standings: AddressStandings;
  readonly events: Emitter<WardlineEvents>;
  readonly subjects: SubjectCalls;
  readonly code: HostCode;
  /** Undefined except in an app. */
  readonly httpCode: HttpCode | undefined;
  /** Those of every feature. */
  readonly holdings: readonly Holding[];
  /** Stores what the request guard has found so far. */
  saveFindings(): Promise<void>;
  /** Stores all that this process has been told so far, by any feature. It waits for no hook. */
  saveWaiting(): Promise<void>;
  /** Has this process drop what it holds of a subject that it has just erased. */
  forget(subject: string): Promise<void>;
  /** Gives the request door the challenge that it shows. */
  useChallenge(challenge: Challenge): void;
}

/** A feature at work in one runtime. */
export interface Feature {
  /** Its part of the public face. */
  readonly calls?: object;
  /** Loads what a policy needs, at the start and on each change, or throws. Only the function that it gives changes anything. */
  prepare?(policy: CompiledPolicy): Promise<() => void>;
  /** Runs each second in an app's background, and in `upkeep`. It must not wait for the network. */
  beat?(): Promise<unknown>;
  /** Removes what has expired, once a day and in `upkeep`. */
  prune?(): Promise<unknown>;
  /** Drops what it holds in memory of subjects that any process has erased. Each test costs a hash. */
  forget?(isErased: (subject: string) => boolean, anyAddress: boolean): void;
  /** For `wardline doctor`. */
  diagnose?(): Promise<readonly Check[]>;
  /** Resolves when the work in hand is done. */
  flush?(): Promise<unknown>;
  /** Runs before the engine closes. */
  close?(): Promise<unknown>;
}

export interface FeaturePlan {
  /** The options of `createWardline` that are this feature's. */
  readonly options: readonly (keyof WardlineOptions)[];
  readonly events?: readonly (keyof WardlineEvents)[];
  readonly tables: readonly Table[];
  /** One for each table. */
  readonly holdings?: readonly Holding[];
  /** Checks those options before the store is opened, and gives the function that starts the feature. */
  configure(options: WardlineOptions): (host: FeatureHost) => Feature;
}
