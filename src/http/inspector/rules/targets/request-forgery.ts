import { words } from '../../../../text/words.ts';
import type { Field, InspectorRule, Match } from '../../rule.ts';
import { decodePercentLayers } from '../decode.ts';
import { isFreeText, isNested, keyOf, tempered } from '../field-role.ts';
import { isProse } from '../prose.ts';
import { BARE_HOST_HINTS, type InternalHost, internalHostOf } from './internal-host.ts';
import { excerptOf, type Url, urlsIn } from './urls.ts';

type Severity = Match['severity'] | undefined;

/** They let a URL speak another protocol, or reach a file share. */
const SMUGGLING_SCHEMES = new Set(words('gopher gophers dict tftp netdoc'));
/** Applications have their own schemes, and settings name databases by theirs. Only these make a client fetch. */
const FETCHING_SCHEMES = new Set([
  '',
  ...words('http https ftp ftps sftp scp ssh telnet smb ldap ldaps smtp imap pop3 ws wss'),
]);
/** Services that trust whoever can reach them, and that no browser is sent to. */
const SERVICE_PORTS = new Set([
  21, 22, 23, 25, 111, 135, 139, 445, 1433, 2181, 2375, 2376, 2379, 3306, 5432, 5984, 6379, 6443, 8500, 9200, 10250,
  10255, 11211, 27017,
]);
const SERVICE_PATH =
  /^\/+(?:admin\/?$|server-(?:status|info)|nginx_status|actuator|manager\/html|jolokia|_cat\/|debug\/pprof|containers\/json|latest\/(?:meta|user)-data|\.env|\.git)/i;
const CREDENTIALS_PATH = /security-credentials|service-accounts\/|identity\/oauth2/i;

// Where a browser came from or is sent next. The server does not fetch these.
const BROWSER_ADDRESS =
  /redir|return|callback|continue|refer|origin|logout|relay_?state|location|page|href|domain|^(?:next|back|state|ref|r|dl|dr|from|iss|aud|service|url_?ref|u)$|current|success|cancel/;
const FETCHED_ADDRESS = /fetch|proxy|webhook|feed|import|remote|download|^(?:target|dest|load|include|file|path)$/;
const BARE_HOST = /^(?:[\w.-]{1,255}|\[::1\])(?=$|\/|:\d)/;

/** URLs that would make the server send a request to itself, to its network or to its cloud's metadata service. */
export const requestForgery: InspectorRule = {
  name: 'request_forgery',
  reads: ['query', 'header', 'cookie', 'body'],
  hints: [...words(String.raw`:/ :\ // \\ /\ \/ http: https: %3a`), ...BARE_HOST_HINTS],
  judge(field) {
    const value = urlTextOf(field.text.trim());
    let isTalk: boolean | undefined;

    for (const url of urlsIn(value)) {
      for (const [index, name] of url.hosts.entries()) {
        const host = internalHostOf(name);
        if (host === undefined && !(url.isFirst && SMUGGLING_SCHEMES.has(url.scheme))) continue;
        isTalk ??= isFreeText(field) || isProse(value);
        const severity = isTalk ? judgeInTalk(url, host) : judgeTarget(url, host, index > 0, field);
        if (severity === undefined) continue;
        const isCertain = severity === 'hard' && url.isFirst && !/\s/.test(value);
        return tempered({ severity: isCertain ? 'hard' : 'soft', excerpt: excerptOf(url, name) }, field);
      }
    }
    return undefined;
  },
};

/** Undoes a second layer of encoding, and supplies the scheme that many clients assume. */
function urlTextOf(text: string): string {
  if (/^[a-z]+%3a/i.test(text)) return decodePercentLayers(text);
  const host = BARE_HOST.exec(text)?.[0].toLowerCase() ?? '';
  if (!BARE_HOST_HINTS.some((hint) => host.includes(hint))) return text;
  // A name or an address alone is a setting, and `127.0.0.1/8` a range.
  const hasTarget = /^(?::\d|\/(?!\d{1,3}$))/.test(text.slice(host.length));
  return hasTarget || internalHostOf(host)?.network === 'metadata' ? `//${text}` : text;
}

/** Developers paste internal addresses all day, but they do not disguise them. */
function judgeInTalk(url: Url, host: InternalHost | undefined): Severity {
  if (host === undefined || url.scheme === '') return undefined;
  return host.spelling === 'disguised' || SMUGGLING_SCHEMES.has(url.scheme) ? 'soft' : undefined;
}

function judgeTarget(url: Url, host: InternalHost | undefined, isHidden: boolean, field: Field): Severity {
  if (host === undefined) return 'soft';
  if (SMUGGLING_SCHEMES.has(url.scheme)) return 'hard';
  if (host.network === 'metadata')
    return host.spelling === 'disguised' || CREDENTIALS_PATH.test(url.rest) ? 'hard' : 'soft';
  if (!FETCHING_SCHEMES.has(url.scheme)) return undefined;
  // `//2024/05` is a path with a slash too many, and `http://123` a slip of the hand.
  if (/^\d{1,8}$/.test(url.hosts[0] as string) && (url.scheme === '' || url.hosts[0] !== '0')) return undefined;
  if (host.spelling === 'disguised') return host.network === 'loopback' && url.scheme !== '' ? 'hard' : 'soft';
  return isHidden || isSuspectUse(url, host, field) ? 'soft' : undefined;
}

/** A plainly written internal address is honest more often than not, so its port, path or field must give it away. */
function isSuspectUse(
  { port, rest, isFirst, scheme }: Url,
  { network, spelling }: InternalHost,
  field: Field,
): boolean {
  const key = keyOf(field);
  if (!isFirst || BROWSER_ADDRESS.test(key) || field.kind === 'cookie' || field.kind === 'header') return false;
  if (SERVICE_PATH.test(rest) || FETCHED_ADDRESS.test(key)) return true;
  if (isNested(field) || (scheme === '' && rest === '' && !/ur[il]/.test(key))) return false;
  if (port !== undefined && port > 1024) return SERVICE_PORTS.has(port);
  // A page of an intranet or of a site in development has a path.
  return SERVICE_PORTS.has(port ?? 0) || rest.length <= 1 || (network === 'loopback' && spelling === 'alias');
}
