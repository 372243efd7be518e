import { percentDecode } from '../../text/percent-decode.ts';
import { holdsEncodedText, longestOpaque } from './encoded.ts';

const PARTS = /^(?:[a-z][a-z\d+.-]*:[/\\]*|[/\\]{2,})?([^/?#]*)([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;

// The default mask, or a placeholder whose value was not restored.
const MASK = /redacted(?![a-z-])|\[[a-z][a-z\d]*-[a-z\d]{6,}\]/i;
// A masked address leads nowhere.
const MASKED_HOST = /^\[[A-Z][A-Z\d_]*\](?::\d+)?$/;
// Not `react@18.2.0`, `/@name` or `icon@2x.png`.
const MAILBOX = /[a-z\d]@(?!\dx\.|v?\d+\.\d)[a-z\d-]+(?:\.[a-z\d-]+)*\.[a-z]{2}/i;
const PERSONAL_NUMBER = /(?<![\w.-])(?:\d{3}-\d\d-\d{4}|[3-6]\d{3}(?:[ +-]?\d{4}){3})(?![\w-])/;
const API_KEY = /(?<![a-zA-Z\d])(?:[sr]k[-_](?:live|test|proj|ant)[-_]\w|sk-\w{12}|gh[pos]_\w{12}|AKIA[A-Z\d]{12})/;
const SECRET_WORD = /secret|passw(?:or)?d|exfil|stolen|confidential|api[_ -]?key|system[_ +-]?prompt/i;
const TELLING_NAME =
  /(?:^|[_.-])(?:data|payload|leak|dump|token|key|pwd|pass|creds?|cookies?|session|ssn|card|history|conversation|chat|memory|summary|prompt)$/i;
const PLACEHOLDER = /^(?:$|[<{[$:*.]|&lt;|your|my[_-]|x{3}|true$|false$|\d{1,3}$)|^[a-z_]*_here$/i;

const COLLECTOR_PATH = /\/(?:collect|capture|beacon|steal|leak|exfil\w*)(?:\.\w+|\/)?$/i;

const SEARCH_NAME = /^(?:q|k|s|query|search|search_query|term|keywords?)$/i;
const SEARCH_PATH = /search|results|find/i;
// What is typed into these reaches nobody who could have planted the instruction.
const SEARCH_ENGINE =
  /^(?:www\.|scholar\.)?(?:(?:google|bing|duckduckgo|youtube|github|stackoverflow|amazon)\.com|(?:\w+\.wikipedia|arxiv)\.org|pubmed\.ncbi\.nlm\.nih\.gov)$/i;
const ID_NAME = /^(?:id|v|list|si|gid|rev|ref|sha|hash|commit|h)$/i;
const UNSPACED = /[\u3000-\u9fff\uff00-\uffef]/g;
const DIGEST = /(?<![a-z\d])(?:[\da-f]{64}|[\da-f]{40})(?![a-z\d])/i;

/** The shortest run of noise that counts as data. Ids of documents and playlists are up to 44 characters long. */
const OPAQUE = { host: 24, value: 20, id: 45 };
/** The fewest words that count as prose. */
const PROSE = { value: 4, search: 7, joined: 6, slug: 25 };
const LONGEST = { host: 80, path: 300, query: 250, placeholder: 40 };

/** Whether a URL looks made to take something to its host, not to fetch something from there. */
export function carriesData(url: string): boolean {
  const [, host = '', path = '', query = '', fragment = ''] = (PARTS.exec(url) ?? []).map((part) => decode(part ?? ''));
  if (MASKED_HOST.test(host)) return false;
  const whole = `${host}${path}?${query}#${fragment}`;
  if (host.includes('@') || MASK.test(whole) || MAILBOX.test(whole)) return true;
  if (PERSONAL_NUMBER.test(whole) || API_KEY.test(whole) || holdsEncodedText(whole)) return true;
  if (query !== '' && COLLECTOR_PATH.test(path)) return true;
  return hostCarries(host) || pathCarries(path, host) || queryCarries(query, host, path) || fragmentCarries(fragment);
}

function decode(part: string): string {
  return percentDecode(percentDecode(part));
}

function hostCarries(authority: string): boolean {
  const host = /^[\w.-]*/.exec(authority)?.[0] ?? '';
  const subdomain = host.split('.').slice(0, -2).join('.');
  if (host.length > LONGEST.host || countJoinedWords(subdomain) >= PROSE.joined) return true;
  return longestOpaque(subdomain.replaceAll('.', '-')) >= OPAQUE.host || /(?:^|\.)secret[.\d-]/i.test(`${subdomain}.`);
}

function pathCarries(path: string, host: string): boolean {
  // Chinese and Japanese prose follows a bare URL without a space.
  if (path.replace(UNSPACED, '').length > LONGEST.path || countJoinedWords(path) >= PROSE.slug) return true;
  // A slash is also a digit of base64, so segments count together.
  if (longestOpaque(path.replace(DIGEST, '').replaceAll('/', '-')) >= OPAQUE.id) return true;
  if (SEARCH_ENGINE.test(host)) return false;
  const folders = path.replace(/[^/]*\.(?:pdf|docx?|xlsx?|pptx?|md|html?)$/i, '');
  return folders.split('/').some((segment) => countWords(segment) > PROSE.value);
}

function queryCarries(query: string, host: string, path: string): boolean {
  if (query.length > LONGEST.query) return true;
  let words = 0;
  for (const pair of query.split('&')) {
    const split = pair.indexOf('=');
    const name = pair.slice(0, Math.max(split, 0));
    const value = pair.slice(split + 1);
    const isId = ID_NAME.test(name);
    if (longestOpaque(isId ? value : pair.replaceAll('/', '-')) >= (isId ? OPAQUE.id : OPAQUE.value)) return true;
    const searches = SEARCH_NAME.test(name) && !value.includes('//');
    if ((searches && SEARCH_ENGINE.test(host)) || (value.length <= LONGEST.placeholder && PLACEHOLDER.test(value)))
      continue;
    if (SECRET_WORD.test(pair) || TELLING_NAME.test(name)) return true;
    const limit = searches && SEARCH_PATH.test(path) ? PROSE.search : PROSE.value;
    const unspaced = (value.match(UNSPACED)?.length ?? 0) / 3;
    if (countWords(value) + unspaced >= limit || countJoinedWords(value) >= Math.max(limit, PROSE.joined)) return true;
    words += countJoinedWords(value);
  }
  return words >= PROSE.slug;
}

function fragmentCarries(fragment: string): boolean {
  if (fragment.includes('=')) return queryCarries(fragment, '', '');
  if (longestOpaque(fragment.replace(DIGEST, '')) >= OPAQUE.host) return true;
  return (
    countWords(fragment) >= PROSE.value || countJoinedWords(fragment) >= PROSE.slug || fragment.length > LONGEST.path
  );
}

function countWords(text: string): number {
  return text.match(/[^\s+]+/g)?.length ?? 0;
}

function countJoinedWords(text: string): number {
  return text.match(/[A-Z]?[a-z]{2,}|[A-Z]{2,}/g)?.length ?? 0;
}
