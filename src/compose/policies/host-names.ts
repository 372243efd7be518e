import { messageOf } from '../../core/errors.ts';
import { isRecord } from '../../core/input.ts';
import type { HostCode } from '../../engine/policy/host-code.ts';
import type { Warn } from '../../engine/warning.ts';
import { META, type Reader, type Store } from '../../store/contract.ts';
import type { Policy } from '../policy-types.ts';

/** The names of the app's functions, by which a process that lacks them can still check a policy. */
export type HostNames = NonNullable<Policy['custom']>;

const where = { name: 'host code' };

export async function recordedNames(reader: Reader): Promise<HostNames> {
  const [row] = await reader.find(META, { where });
  return row ? JSON.parse(row.value) : {};
}

/** A process with no functions may be a script beside the app, so it leaves the record alone. */
export async function recordNames(store: Store, code: HostCode, warn: Warn): Promise<void> {
  const names = (['actions', 'decays', 'detectors', 'tests'] as const)
    .filter((kind) => code[kind].size > 0)
    .map((kind) => [kind, [...code[kind].keys()]]);
  const value = JSON.stringify(Object.fromEntries(names));
  if (names.length === 0 || value === JSON.stringify(await recordedNames(store))) return;
  try {
    await store.transaction((transaction) => transaction.upsert(META, [{ ...where, value }]));
  } catch (cause) {
    const message = `The names of the app's functions could not be recorded. ${messageOf(cause)}`;
    warn({ code: 'store_unavailable', message, cause });
  }
}

/** A policy need not declare the functions that its app has, so another process adds their names. */
export function declaring(document: unknown, custom: HostNames = {}): unknown {
  if (!isRecord(document)) return document;
  const own = document.custom ?? {};
  if (!isRecord(own)) return document;
  const merged = Object.entries(custom).map(([kind, names]) => {
    const declared = own[kind] ?? [];
    return [kind, Array.isArray(declared) ? [...new Set([...declared, ...names])] : declared];
  });
  return { ...document, custom: { ...own, ...Object.fromEntries(merged) } };
}
