import { carriesData } from './carried-data.ts';
import { isAllowed } from './hosts.ts';
import type { MarkupPolicy } from './settings.ts';

const SCHEME = /^([a-z][a-z\d+.-]*):/i;
const OTHER_HOST = /^[/\\]{2}/;
export const ACTIVE_SCHEME = /^(?:javascript|vbscript|livescript|data|file|blob):/i;
const ESCAPE = /\\([!-/:-@[-`{-~])|&#(\d{1,8});|&#x([\da-f]{1,8});|&([a-z][a-z\d]{1,31});/gi;
const COMMON_ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"' }));
/** After one of these, no entity can make a scheme or a host of what came before. */
const SETTLED_RELATIVE = /^[\w+.-]*(?:[<(,?#]|&lt;)/;
const IGNORED = /[\s\p{Cc}]/gu;

/** Whether an image may be loaded from a destination, as it is written in markdown. */
export function mayLoad(written: string, policy: MarkupPolicy): boolean {
  if (policy.links === 'keep') return true;
  return isAllowed(written, policy.allowHosts) && isAllowed(decodeEscapes(written) ?? '', policy.allowHosts);
}

/** Whether a link may lead to a destination, as it is written in markdown. */
export function mayLinkTo(written: string, policy: MarkupPolicy): boolean {
  if (mayLoad(written, policy)) return true;
  const url = decodeEscapes(written);
  return url === undefined ? SETTLED_RELATIVE.test(written) : mayLeadOffList(url, policy);
}

/** The same for an autolink or a bare URL, in which renderers decode nothing. */
export function mayShow(url: string, policy: MarkupPolicy): boolean {
  return policy.links === 'keep' || isAllowed(url, policy.allowHosts) || mayLeadOffList(url, policy);
}

export function isRelative(written: string): boolean {
  return schemeOf((decodeEscapes(written) ?? '//').replace(IGNORED, '')) === undefined;
}

function schemeOf(url: string): string | undefined {
  return SCHEME.exec(url)?.[1]?.toLowerCase() ?? (OTHER_HOST.test(url) ? 'https' : undefined);
}

function mayLeadOffList(url: string, policy: MarkupPolicy): boolean {
  const compact = url.replace(IGNORED, '');
  const scheme = schemeOf(compact);
  // A relative link stays on the site, unless it hands something to a redirect there.
  if (scheme === undefined) return !/^\/[\w/.-]*\?/.test(url) || !carriesData(`//site${url}`);
  // A word and a colon, as in `[3]: Note: ...`.
  if (compact.toLowerCase() === `${scheme}:`) return !ACTIVE_SCHEME.test(compact);
  if (scheme === 'mailto') return mayMail(compact.slice('mailto:'.length), policy);
  if (policy.links === 'strict') return false;
  if (scheme === 'tel') return /^tel:[\d+().-]{1,24}$/i.test(compact);
  return /^(?:https?|ftp)$/.test(scheme) && !carriesData(url.trim());
}

function mayMail(target: string, policy: MarkupPolicy): boolean {
  const at = target.indexOf('@');
  const [domain = '', query = ''] = target.slice(at + 1).split(/\?(.*)/s);
  const name = target.slice(0, Math.max(at, 0));
  if (/[?%,]/.test(name)) return false;
  if (policy.links === 'strict') return query === '' && isAllowed(`//${domain}`, policy.allowHosts);
  // A masked address leads nowhere.
  return !carriesData(`//${at === -1 ? 'site' : domain}/${name}?${query}`);
}

/** Undefined if it holds a named entity that no honest URL needs, such as `&colon;`. */
function decodeEscapes(written: string): string | undefined {
  let known = true;
  const url = written.replace(ESCAPE, (_all, mark?: string, decimal?: string, hex?: string, name?: string) => {
    if (mark !== undefined) return mark;
    if (name === undefined) return String.fromCodePoint(Math.min(Number(decimal ?? `0x${hex}`), 0x10ffff));
    known &&= COMMON_ENTITIES.has(name);
    return COMMON_ENTITIES.get(name) ?? '';
  });
  return known ? url : undefined;
}
