import { resolve } from 'node:path';
import { messageOf } from '../core/errors.ts';
import type { Engine } from '../engine/engine.ts';
import type { HostCode } from '../engine/policy/host-code.ts';
import type { PolicySource } from '../engine/policy/read-file.ts';
import type { Warning } from '../engine/warning.ts';
import type { VersionRow } from './policies/tables.ts';
import { appendVersion, DEFAULTS, isEditable, newestVersion, withNewest } from './policies/versions.ts';
import type { CompiledPolicy } from './policy.ts';
import type { Policy } from './policy-types.ts';

function mapValues<Value>(
  values: Readonly<Record<string, Value>> | undefined,
  change: (value: Value) => Value,
): typeof values {
  return values && Object.fromEntries(Object.entries(values).map(([name, value]) => [name, change(value)]));
}

/** Only the host's code reads them, and they may hold its keys or objects that JSON cannot. */
function withoutDetectorOptions(document: Policy): Policy {
  const tracks = mapValues(document.tracks, (track) => ({
    ...track,
    detectors: mapValues(track.detectors, ({ mode, use }) => ({ mode, use })),
  }));
  const http = document.http && {
    ...document.http,
    requestDetectors: mapValues(document.http.requestDetectors, ({ mode }) => ({ mode })),
  };
  return { ...document, tracks, http };
}

function hasDetectorOptions({ tracks = {}, http }: Policy): boolean {
  const groups = [http?.requestDetectors, ...Object.values(tracks).map(({ detectors }) => detectors)];
  return groups.some((group) => Object.values(group ?? {}).some(({ options }) => options !== undefined));
}

function withoutEmptyDeclarations({ custom = {}, ...rest }: Policy): Policy {
  const declared = Object.entries(custom).filter(([, names]) => names.length > 0);
  return declared.length === 0 ? rest : { ...rest, custom: Object.fromEntries(declared) };
}

/** Notes a policy that a process was given as a read-only version, so that one which was given none judges the same. */
export async function recordPolicy(
  { store, now, warn }: Engine,
  { document, folder }: CompiledPolicy,
  { file, text }: PolicySource,
): Promise<VersionRow> {
  const own = {
    ...DEFAULTS,
    at: now(),
    actor: 'app',
    source: file === undefined ? 'code' : 'file',
    file: file === undefined ? null : resolve(file),
    folder: folder ?? null,
    yaml: hasDetectorOptions(document) ? null : (text ?? null),
    document: JSON.stringify(withoutEmptyDeclarations(withoutDetectorOptions(document))),
  };
  const isRecorded = (row: VersionRow): boolean =>
    row.source === own.source && row.yaml === own.yaml && row.document === own.document;
  try {
    const before = await newestVersion(store);
    if (isRecorded(before)) return before;
    if (before.version > 0 && isEditable(before)) {
      const message = `The policy that was given replaces version ${before.version}, which was edited in the store.`;
      warn({ code: 'policy_differs', message: `${message} The history keeps it.` });
    }
    return await withNewest(store, async (transaction, newest) =>
      isRecorded(newest) ? newest : appendVersion(transaction, newest, own),
    );
  } catch (cause) {
    const message = `Commands will need --policy: it could not be recorded. ${messageOf(cause)}`;
    warn({ code: 'store_unavailable', message, cause });
    return own;
  }
}

/** Whether an app that was given no policy has taken up another app's, which says more than the names of its code. */
export function isBorrowed(row: VersionRow): boolean {
  const keys = Object.keys(JSON.parse(row.document));
  return !isEditable(row) && keys.some((key) => !['custom', 'version', '$schema'].includes(key));
}

/** Where this process may judge otherwise than its operator expects. */
export function policyWarnings({ custom }: Policy, code: HostCode, isBorrowedByApp: boolean): Warning[] {
  const lacking = (custom?.decays ?? []).filter((name) => !code.decays.has(name));
  const messages = [
    isBorrowedByApp &&
      'No policy was given, so the one recorded in the store applies. For the defaults, pass policy: {}.',
    lacking.length > 0 &&
      `This process lacks the function for the decay ${lacking.join(' and ')}, so it counts those signals in full.`,
  ];
  return messages.filter((message) => message !== false).map((message) => ({ code: 'policy_differs', message }));
}
