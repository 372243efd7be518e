import { isRecord } from '../../core/input.ts';
import type { Path } from '../../engine/policy/mistakes.ts';

/**
 * A setting by which a policy reaches beyond Wardline. `keyed` is a URL that is sent a key, and `licence` lets a webhook
 * into the host's network.
 */
export type ReachKind = 'file' | 'url' | 'keyed' | 'resolver' | 'variable' | 'licence';

export interface Reach {
  readonly kind: ReachKind;
  readonly path: Path;
  readonly value: string;
  /** Equal in two versions if the setting does the same in both. */
  readonly key: string;
}

/** Each with the settings beside it that decide where its effect goes. A test holds this list to the policy's schema. */
export const REACHING: readonly (readonly [path: string, kind: ReachKind, ...beside: string[]])[] = [
  ['activity.context.resolvers.*', 'resolver'],
  ['activity.flarum.root', 'file'],
  ['http.crawlers.verify.resolvers.*', 'resolver'],
  ['http.crawlers.verify.sources.*.urls.*', 'url'],
  ['http.inspector.lists.*.file', 'file'],
  ['http.reputation.abuseipdb.url', 'keyed'],
  ['http.reputation.lists.*.file', 'file'],
  ['http.reputation.lists.*.url', 'url'],
  ['notices.mail.*.urlEnv', 'variable'],
  ['notices.webhooks.*.allowInternal', 'licence', 'url', 'urlEnv'],
  ['notices.webhooks.*.secretEnv', 'variable', 'url', 'urlEnv'],
  ['notices.webhooks.*.url', 'url'],
  ['notices.webhooks.*.urlEnv', 'variable'],
];

export interface Found {
  readonly path: readonly string[];
  readonly value: unknown;
  readonly parent: Record<string, unknown>;
}

/** The settings at a dotted path, in which `*` is any name or index. The document need not be sound. */
export function settingsAt(document: unknown, pattern: string): Found[] {
  const step = (places: Found[], key: string): Found[] =>
    places.flatMap(({ path, value: parent }) =>
      isRecord(parent) || Array.isArray(parent)
        ? Object.entries(parent)
            .filter(([name]) => key === '*' || key === name)
            .map(([name, value]) => ({ path: [...path, name], value, parent: parent as Found['parent'] }))
        : [],
    );
  return pattern.split('.').reduce(step, [{ path: [], value: document, parent: {} }]);
}

export function reachesOf(document: unknown): Reach[] {
  return REACHING.flatMap(([pattern, kind, ...beside]) =>
    settingsAt(document, pattern)
      .filter(({ value }) => typeof value === 'string' || value === true)
      .map(({ path, value, parent }) => {
        const around = beside.map((name) => (typeof parent[name] === 'string' ? parent[name] : null));
        return { kind, path, value: String(value), key: JSON.stringify([pattern, value, ...around]) };
      }),
  );
}
