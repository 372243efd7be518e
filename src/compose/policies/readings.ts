import type { Barrier } from '../../engine/network/barrier.ts';
import type { HostCode } from '../../engine/policy/host-code.ts';
import type { Warn } from '../../engine/warning.ts';
import type { HttpCode } from '../../http/host-code.ts';
import type { Store } from '../../store/contract.ts';
import type { Role } from '../features/feature.ts';
import { type CompiledPolicy, compilePolicy } from '../policy.ts';
import { declaring, recordedNames } from './host-names.ts';
import type { VersionRow } from './tables.ts';
import { isEditable } from './versions.ts';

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
  const way = (isRecorded: boolean, withCode: HttpCode | undefined): Way => ({
    fallsShort: isRecorded && isOwn && role === 'app',
    compile: () => compilePolicy({ ...source, isRecorded }, code, warn, withCode),
  });
  return [...(isOwn ? [way(false, httpCode)] : []), ...(httpCode ? [way(true, httpCode)] : []), way(true, undefined)];
}
