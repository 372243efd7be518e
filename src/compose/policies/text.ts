import { stringify } from 'yaml';
import type { PolicyText } from '../features/policies-api.ts';
import { REACHING, settingsAt } from './reaches.ts';
import type { VersionRow } from './tables.ts';
import { describeVersion } from './versions.ts';

const HIDDEN = '(hidden)';
const HOST_OPTIONS = ['tracks.*.detectors.*.options', 'http.requestDetectors.*.options'];
const URLS = REACHING.filter(([, kind]) => kind === 'url' || kind === 'keyed').map(([pattern]) => pattern);

/** A token is often a URL's path or query, and the host's detectors may take their keys as options. */
function hideSecrets(document: unknown): void {
  const hide = (patterns: readonly string[], change: (value: unknown) => unknown): void => {
    for (const { path, value, parent } of patterns.flatMap((pattern) => settingsAt(document, pattern)))
      parent[String(path.at(-1))] = change(value);
  };
  hide(URLS, (url) => `${new URL(String(url)).origin}/${HIDDEN}`);
  hide(HOST_OPTIONS, () => HIDDEN);
}

/** A comment can hold anything, such as last month's webhook, so a redacted text is written from the document. */
export function textOf(row: VersionRow, redacted = false): PolicyText {
  const written = redacted ? null : row.yaml;
  if (written !== null) return { ...describeVersion(row), text: written, redacted };
  const document: unknown = JSON.parse(row.document);
  if (redacted) hideSecrets(document);
  return { ...describeVersion(row), text: stringify(document, { lineWidth: 0 }), redacted };
}
