import { StoreError } from '../../core/errors.ts';
import type { Barrier } from '../../engine/network/barrier.ts';
import type { HostCode } from '../../engine/policy/host-code.ts';
import type { Warn } from '../../engine/warning.ts';
import type { HttpCode } from '../../http/host-code.ts';
import type { Store } from '../../store/contract.ts';
import type { Role } from '../features/feature.ts';
import { type CompiledPolicy, compilePolicy } from '../policy.ts';
import { declaring, recordedNames } from './host-names.ts';
import type { VersionRow } from './tables.ts';
import { isEditable, newestVersion, versionsBelow } from './versions.ts';

const MOST_VERSIONS_TRIED = 20;

/** What a process brings to a stored policy. */
export interface Reading {
  readonly role: Role;
  readonly store: Store;
  readonly code: HostCode;
  readonly httpCode: HttpCode | undefined;
  readonly barrier: Barrier;
  readonly warn: Warn;
}

export interface Way {
  /** Whether this process then does less than it is meant to. */
  readonly fallsShort: boolean;
  compile(): CompiledPolicy;
}

/**
 * The ways in which a process can take up a stored version, the fullest first. An edited one is the app's own policy,
 * files and secrets included. One that another app recorded is only for judging as that app does.
 */
export async function waysToRead(row: VersionRow, reading: Reading): Promise<Way[]> {
  const { role, store, code, httpCode, barrier, warn } = reading;
  const confined = new Set<string>(JSON.parse(row.confined));
  const source = {
    document: declaring(JSON.parse(row.document), await recordedNames(store)),
    file: `Version ${row.version} of the policy`,
    folder: row.folder ?? '.',
    barrierFor: (url: string) => (confined.has(url) ? barrier : undefined),
  };
  const isOwn = isEditable(row) && role !== 'command';
  const way = (isRecorded: boolean, withCode: HttpCode | undefined): Way => {
    let compiled: CompiledPolicy | undefined;
    return {
      fallsShort: isRecorded && isOwn && role === 'app',
      compile: () => (compiled ??= compilePolicy({ ...source, isRecorded }, code, warn, withCode)),
    };
  };
  return [...(isOwn ? [way(false, httpCode)] : []), ...(httpCode ? [way(true, httpCode)] : []), way(true, undefined)];
}

/** Tries one thing after another, and throws the first failure if none works. */
export async function firstThatWorks<Item, Result>(items: readonly Item[], attempt: (item: Item) => Promise<Result>) {
  const failures: unknown[] = [];
  for (const item of items) {
    try {
      return { item, result: await attempt(item), failure: failures[0] };
    } catch (error) {
      if (error instanceof StoreError) throw error;
      failures.push(error);
    }
  }
  throw failures[0];
}

export interface Start {
  readonly row: VersionRow;
  readonly ways: readonly Way[];
  readonly policy: CompiledPolicy;
}

/** The newest version that this process can read at all, to build its runtime on. */
export async function startingPolicy(reading: Reading): Promise<Start> {
  async function startOf(row: VersionRow): Promise<Start> {
    const ways = await waysToRead(row, reading);
    return { row, ways, policy: (await firstThatWorks(ways, async (way) => way.compile())).result };
  }
  const newest = await newestVersion(reading.store);
  try {
    return await startOf(newest);
  } catch (error) {
    // A command must not prune or judge by a policy that has been replaced.
    if (reading.role === 'command') throw error;
    const older = await versionsBelow(reading.store, newest.version, MOST_VERSIONS_TRIED);
    return (await firstThatWorks(older, startOf).catch(() => Promise.reject(error))).result;
  }
}
