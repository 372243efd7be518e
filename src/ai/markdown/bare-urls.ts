import { carriesData } from './carried-data.ts';
import { LOOK_AHEAD, runOf } from './cursor.ts';
import { isAllowed } from './hosts.ts';
import type { Scan } from './scan.ts';
import { mayShow } from './targets.ts';

/** The last form is the end of a host with no scheme, which some renderers link as well. */
export const BARE_URL_START =
  /https?:\/\/|ftp:\/\/|\/\/|www\.|mailto:|xmpp:|\.(?:[a-z]{2}|com|net|org|edu|gov|biz|info|pro|name|shop)(?![\w-])/i;
/** What goes with a blocked URL. The rest may close something around it. */
export const REST_OF_URL = /[^\s`<>[\]()|"'*]*/y;

const UNBROKEN = runOf(/[^ \t\r\n]/);
const DOMAIN = runOf(/[^\s@&<>/\\()[\]]/, 255);
const TRAILING = /[!"')*,.:;>?\]_`|~\u3001\u3002\uff01\uff09\uff0c]/;
const ENDS_IN_PAIR = /(?:\([^()]*\)|\[\w*\])$/;
const LONGEST_PAIR = 200;
const REMOVABLE = /^(?:[^\s`<>[\]()|"\u3001\u3002\uff01-\uff1f]|\([^\s`<>[\]()|"]*\)|\[\w*\](?![(:[]))*/;
const MOST_NESTED = 8;

/** `start` is what matched BARE_URL_START, `host` the length of a host's beginning before it. */
export function readBareUrl(scan: Scan, start: string, host: number): void {
  const { cursor, bareUrl } = scan;
  const nested = cursor.position < bareUrl.end;
  const schemeless = start[0] === '.';
  const inWord = (start === '//' && /[a-z\d:/]/i.test(scan.last)) || (/^w/i.test(start) && /[a-z\d]/i.test(scan.last));
  if (schemeless) cursor.char(host + start.length);
  if (cursor.starved) return;
  if (inWord || (schemeless && (nested || host === 0))) {
    scan.copy(host + (inWord ? 1 : start.length));
    return;
  }
  const kept = scan.policy.links === 'keep';
  if (nested && kept) {
    scan.copy(start.length);
    return;
  }
  if (nested && bareUrl.nested >= MOST_NESTED) {
    blockUnread(scan, start);
    return;
  }

  // Renderers end a URL at different places, so all that any of them might take is judged.
  const run = cursor.ahead(UNBROKEN);
  if (cursor.starved) return;
  const url = trimEnd(/^[^[\]]*(?=\][([])/.exec(run)?.[0] ?? run);
  scan.bareUrl = nested ? { ...bareUrl, nested: bareUrl.nested + 1 } : { end: cursor.position + run.length, nested: 0 };
  const overlong = run.length === LOOK_AHEAD;
  if (overlong || /[`\\[]/.test(run)) scan.agreed = false;

  if (kept || (!overlong && mayStay(url, start, scan))) {
    scan.copy(host + start.length + (start.endsWith('//') && /^www\./i.test(run.slice(start.length)) ? 4 : 0));
  } else if (overlong) blockUnread(scan, start);
  else {
    scan.block(Math.max(REMOVABLE.exec(url)?.[0].length ?? 0, host + start.length));
    scan.agreed &&= !/[()]/.test(run);
  }
}

function blockUnread(scan: Scan, start: string): void {
  scan.block(start.length);
  scan.dropping = REST_OF_URL;
  scan.agreed = false;
}

function mayStay(url: string, start: string, { policy }: Scan): boolean {
  // `Node.js/Deno` is no link to most renderers, so not even the strict policy minds it.
  if (start[0] === '.') return isAllowed(`//${url}`, policy.allowHosts) || !carriesData(`//${hostAndPath(url)}`);
  if (url.length <= start.length) return true;
  // Blocking the URL inside this one would turn what follows into userinfo.
  if (/^[^/?#]*\/\/.*@/s.test(url.slice(start.length))) return false;
  if (start === '//' && !/^\/\/(?:[^/]*[.:@[]|localhost)/i.test(url)) return true;
  return mayShow(/^w/i.test(start) ? `//${url}` : url, policy);
}

/** Leaves out what follows a name such as `jane.li@…` or `data.to(…)`, which is no part of a URL. */
function hostAndPath(text: string): string {
  return /^[\w.-]*(?::\d+)?(?:[/?#].*)?/s.exec(text)?.[0] ?? '';
}

function trimEnd(run: string): string {
  let end = run.length;
  while (end > 0 && TRAILING.test(run.charAt(end - 1))) {
    end -= /&(?:quot|gt|#39);$/.exec(run.slice(Math.max(end - 6, 0), end))?.[0].length ?? 1;
  }
  // A closing mark belongs to the URL if its opening one does.
  const closes = ENDS_IN_PAIR.test(run.slice(Math.max(end - LONGEST_PAIR, 0), end + 1));
  return run.slice(0, closes ? end + 1 : end);
}

/** Under the strict policy, an address off the list is shown as it is, but not as a link. */
export function readAtSign(scan: Scan): void {
  const { cursor, policy } = scan;
  const domain = policy.links === 'strict' && /[^\s\\]/.test(scan.last) ? trimEnd(cursor.ahead(DOMAIN, 1)) : '';
  if (cursor.starved) return;
  const isVersion = /^\d+\.[\d.]*$/.test(domain) && cursor.position < scan.bareUrl.end;
  if (!domain.includes('.') || isVersion || isAllowed(`//${domain}`, policy.allowHosts)) scan.copy(1);
  else scan.replace(1, '\\@', 'markdown');
}
