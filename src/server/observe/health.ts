import { setTimeout as sleep } from 'node:timers/promises';
import type { Runtime } from '../../compose/runtime.ts';
import { META } from '../../store/contract.ts';

const PATIENCE = 2000;

/** It is open to anyone, so it names nothing. */
export interface Health {
  readonly status: 'ok' | 'degraded' | 'stopping';
  readonly store: 'ok' | 'unavailable';
  /** Whether the request guard is deciding from local state. */
  readonly degraded: boolean;
}

/** Gives undefined in place of a failure or a long wait. */
export async function ifPrompt<Result>(reading: Promise<Result>): Promise<Result | undefined> {
  const waiting = new AbortController();
  try {
    return await Promise.race([reading, sleep(PATIENCE, undefined, { signal: waiting.signal })]);
  } catch {
    return undefined;
  } finally {
    waiting.abort();
  }
}

/** However many ask at once, the store gets one query. */
export function healthCheck(runtime: Runtime, stopping?: AbortSignal): () => Promise<Health> {
  const { store, closing } = runtime.engine;
  let probe: Promise<unknown> | undefined;
  return async () => {
    probe ??= store.find(META, { limit: 1 }).finally(() => {
      probe = undefined;
    });
    const isReadable = (await ifPrompt(probe)) !== undefined;
    const { degraded } = runtime;
    const status = closing.aborted || stopping?.aborted ? 'stopping' : isReadable && !degraded ? 'ok' : 'degraded';
    return { status, store: isReadable ? 'ok' : 'unavailable', degraded };
  };
}
