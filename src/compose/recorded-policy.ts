import { messageOf } from '../core/errors.ts';
import { isRecord } from '../core/input.ts';
import type { HostCode } from '../engine/policy/host-code.ts';
import type { PolicySource } from '../engine/policy/read-file.ts';
import type { Warn, Warning } from '../engine/warning.ts';
import { META, type Store } from '../store/contract.ts';
import type { Policy } from './policy-types.ts';

const where = { name: 'policy' };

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

/** Notes the app's policy in the store, so that a command run without `--policy` judges as the app does. */
export async function recordPolicy(store: Store, document: Policy, warn: Warn): Promise<void> {
  try {
    const value = JSON.stringify(withoutDetectorOptions(document));
    const [recorded] = await store.find(META, { where });
    if (recorded?.value !== value)
      await store.transaction((transaction) => transaction.upsert(META, [{ ...where, value }]));
  } catch (cause) {
    warn({
      code: 'store_unavailable',
      message: `Commands will need --policy: it could not be recorded. ${messageOf(cause)}`,
      cause,
    });
  }
}

export async function recordedPolicy(store: Store): Promise<PolicySource> {
  const [recorded] = await store.find(META, { where });
  return {
    document: recorded ? JSON.parse(recorded.value) : {},
    file: `The policy recorded in ${store.name}`,
    isRecorded: true,
  };
}

/** Whether the recorded policy says more than the names of the host's code. */
export async function hasOwnPolicy(store: Store): Promise<boolean> {
  const { document } = await recordedPolicy(store);
  return isRecord(document) && Object.keys(document).some((key) => !['custom', 'version', '$schema'].includes(key));
}

/** Where this process may judge otherwise than its operator expects. */
export function policyWarnings({ custom }: Policy, code: HostCode, isAdoptedByApp: boolean): Warning[] {
  const lacking = (custom?.decays ?? []).filter((name) => !code.decays.has(name));
  const messages = [
    isAdoptedByApp &&
      'No policy was given, so the one recorded in the store applies. For the defaults, pass policy: {}.',
    lacking.length > 0 &&
      `This process lacks the function for the decay ${lacking.join(' and ')}, so it counts those signals in full.`,
  ];
  return messages.filter((message) => message !== false).map((message) => ({ code: 'policy_differs', message }));
}
