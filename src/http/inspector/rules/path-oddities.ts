import type { Field, Match } from '../rule.ts';
import { isWebAddress } from './path-value.ts';

type Severity = Match['severity'] | undefined;

/** Only the path counts: sign-on redirects and trackers send far longer queries. */
export const MAX_ORDINARY_PATH = 2048;

const CONTROL_BYTES = [...Array(0x20).keys(), 0x7f].map((code) => String.fromCharCode(code));
// Tabs and line ends get into links by copy and paste, and browsers send them on.
const STRAY_CONTROL_BYTES = CONTROL_BYTES.filter((byte) => !'\t\n\r'.includes(byte));
const STRAY_CONTROL = new RegExp(`[${STRAY_CONTROL_BYTES.join('')}]`);

export const VALUE_ODDITY_HINTS: readonly string[] = STRAY_CONTROL_BYTES;
export const PATH_ODDITY_HINTS: readonly string[] = [...CONTROL_BYTES, '*', '{', '/.', '\\.'];

// A null byte that hides a file's suffix from one layer but not the next. One at the very end may be a C client's slip.
const HIDDEN_SUFFIX = /\.[a-z]\w{1,9}\0+\.\w+$|\.(?:php|jsp|aspx?|cgi)\0|\w\0\.(?:php|jsp|aspx?|cgi|txt|html?)$/;
const INJECTED_HEADER = /[\r\n] ?(?:set-cookie|location|content-(?:type|length)|transfer-encoding|x-[a-z-]{1,40}):/;
const ENCODED_AGAIN = /%(?:25)*(?:2[ef]|5c|0[0-8bcef]|1[\da-f]|7f)/i;
// Wildcards that stand for a file's name. Brackets alone are how bundlers name the chunk of a dynamic route.
const GLOB = /\/\*(?:\.\w+)?$|\.\*$|\*~\d|~\d\*|\/\.[a-z]+[*[{]|\/\{[\w.]+,[\w.,]+\}(?:\.\w+)?$/;

/** Control bytes, a second layer of encoding, wildcards and excess length. */
export function oddityOfPath({ text }: Field, revealed: string): Severity {
  if (HIDDEN_SUFFIX.test(revealed) || INJECTED_HEADER.test(revealed)) return 'hard';
  if (STRAY_CONTROL.test(text) || GLOB.test(revealed) || text.length > MAX_ORDINARY_PATH) return 'soft';
  // Image proxies and redirectors put a whole URL in their path, so its own escapes are rightly encoded twice.
  return ENCODED_AGAIN.test(text) && !/https?:\//.test(revealed) ? 'soft' : undefined;
}

/** Parameters carry binary tokens and odd separators, so a control byte counts only in what reads as a file's path. */
export function oddityOfValue({ text }: Field, value: string): Severity {
  if (isWebAddress(value)) return undefined;
  const before = text.slice(0, Math.max(0, text.search(STRAY_CONTROL)));
  const followsFileName = /^[\w./\\:-]{4,}$/.test(before) && /[/\\]|\.[a-z]{2,5}$/i.test(before);
  return followsFileName || HIDDEN_SUFFIX.test(value) ? 'soft' : undefined;
}
