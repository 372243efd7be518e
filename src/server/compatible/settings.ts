import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod/mini';
import { COMPATIBLE_KEYS } from '../../ai/compatible.ts';
import type { VersionRow } from '../../compose/policies/tables.ts';
import { DEFAULTS, versionsBelow } from '../../compose/policies/versions.ts';
import type { Policy } from '../../compose/policy-types.ts';
import { isoTime } from '../../core/duration.ts';
import { StoreError } from '../../core/errors.ts';
import type { Store } from '../../store/contract.ts';
import { changeSettings, keysOf } from './change-settings.ts';
import { compatibleRoute, count, refusal, text } from './envelope.ts';
import { LIMIT, limitOf } from './filters.ts';
import { MAPPINGS } from './setting-keys.ts';

const IDS_A_VERSION = 100;
const VERSIONS_A_PAGE = 10;

const SETTINGS = z.strictObject({ settings: z.record(text, z.record(text, z.unknown())) });

function settingsOf(policy: Policy): z.infer<typeof SETTINGS> {
  const settings: Record<string, Record<string, unknown>> = {};
  for (const key of keysOf(policy)) {
    const [group = '', name = ''] = key.split('.');
    settings[group] = { ...settings[group], [name]: MAPPINGS[key].read(policy) };
  }
  return { settings };
}

function changesBetween(before: VersionRow, { version, at, actor, document }: VersionRow) {
  const [old, next]: [Policy, Policy] = [JSON.parse(before.document), JSON.parse(document)];
  return COMPATIBLE_KEYS.map((key, place) => ({
    id: version * IDS_A_VERSION + place,
    actor_id: actor,
    key,
    old_value: MAPPINGS[key].read(old),
    new_value: MAPPINGS[key].read(next),
    occurred_at: isoTime(at),
  }))
    .filter((change) => !isDeepStrictEqual(change.old_value, change.new_value))
    .reverse();
}

/** Whichever way a version was made. The oldest that retention has left has nothing to be compared with. */
async function latestChanges(store: Store, limit: number) {
  const changes: ReturnType<typeof changesBetween> = [];
  let newer: VersionRow | undefined;
  while (changes.length < limit) {
    const page = await versionsBelow(store, newer?.version, VERSIONS_A_PAGE);
    if (page.at(-1)?.version === 1) page.push(DEFAULTS);
    if (page.length === 0) break;
    for (const row of page) {
      if (newer) changes.push(...changesBetween(row, newer));
      newer = row;
    }
    await new Promise(setImmediate);
  }
  return changes.slice(0, limit);
}

export const SETTING_ROUTES = [
  compatibleRoute({
    method: 'GET',
    path: '/settings',
    name: 'compatibleGetSettings',
    summary: "The policy's settings under the earlier package's names.",
    role: 'viewer',
    schema: 'settings',
    data: SETTINGS,
    handle: async ({ runtime }) => settingsOf(runtime.policy.document),
  }),
  compatibleRoute({
    method: 'PUT',
    path: '/settings',
    name: 'compatiblePutSettings',
    summary: 'Changes settings by dotted key, as one version of the policy. One bad value rejects all.',
    role: 'admin',
    schema: 'settings',
    body: z.object({ settings: z.record(text, z.unknown()) }),
    data: SETTINGS,
    async handle({ ward, runtime, body, actor }) {
      try {
        await changeSettings(ward, body.settings, actor);
        return settingsOf(runtime.policy.document);
      } catch (error) {
        if (!(error instanceof StoreError)) throw error;
        throw refusal('settings', 503, 'persist_failed', 'The store is unavailable. Try again shortly.');
      }
    },
  }),
  compatibleRoute({
    method: 'GET',
    path: '/settings/changes',
    name: 'compatibleSettingChanges',
    summary: "Each change to one of these settings, from the policy's versions, newest first.",
    role: 'viewer',
    schema: 'settings-changes',
    query: z.object(LIMIT),
    data: z.strictObject({
      changes: z.array(
        z.strictObject({
          id: count,
          actor_id: text,
          key: text,
          old_value: z.unknown(),
          new_value: z.unknown(),
          occurred_at: text,
        }),
      ),
    }),
    handle: async ({ runtime, query }) => ({
      changes: await latestChanges(runtime.engine.store, limitOf(query.limit)),
    }),
  }),
];
