import type { IncomingMessage } from 'node:http';
import { formatAddress, isIPv4, readAddress } from '../../core/address.ts';
import type { ClientAddresses } from '../../http/address/client-address.ts';
import { type HttpRequest, headerOf } from '../../http/request.ts';

/** These describe one connection. The body's framing is among them because each side's is written afresh. */
const HOP_BY_HOP = new Set([
  'connection',
  'content-length',
  'keep-alive',
  'proxy-authenticate',
  'proxy-authorization',
  'proxy-connection',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
]);

/** `proxy` is no header at all, but becomes HTTP_PROXY in a CGI program. */
const NEVER_COPIED = new Set([
  'expect',
  'forwarded',
  'host',
  'proxy',
  'wardline-uninspected',
  'x-forwarded-for',
  'x-forwarded-host',
  'x-forwarded-proto',
  'x-real-ip',
]);

/** What apps believe about the client or the connection because a proxy says so. */
const PROXY_WORD =
  /^(?:(?:x-)?forwarded(?:-|$)|(?:x-|x-cluster-|true-|fastly-)?client-ip$|cf-connecting-ip|x-real-ip$|x-(?:url-)?scheme$|front-end-https$)/;

const SELDOM_WITH_BODY = new Set(['GET', 'HEAD', 'DELETE', 'OPTIONS', 'TRACE']);

export const WEBSOCKET_UPGRADE = ['Connection', 'Upgrade', 'Upgrade', 'websocket'] as const;

/** Names and values in turn, in the order and spelling in which they came. */
export function endToEndHeaders(message: IncomingMessage, keeps?: (name: string) => boolean): string[] {
  const { rawHeaders, headers } = message;
  const named = headers.connection?.split(',').map((name) => name.trim().toLowerCase());
  const kept: string[] = [];
  for (let index = 0; index < rawHeaders.length; index += 2) {
    const spelling = rawHeaders[index] ?? '';
    const name = spelling.toLowerCase();
    if (HOP_BY_HOP.has(name) || named?.includes(name) || keeps?.(name) === false) continue;
    kept.push(spelling, rawHeaders[index + 1] ?? '');
  }
  return kept;
}

function framingOf({ method, headers }: HttpRequest): string[] {
  if (headers['transfer-encoding'] !== undefined) return ['Transfer-Encoding', 'chunked'];
  // Given neither header, Node would send an empty body in chunks, which some servers refuse.
  const length = headerOf(headers, 'content-length') ?? (SELDOM_WITH_BODY.has(method) ? undefined : '0');
  return length === undefined ? [] : ['Content-Length', length];
}

/** `seen` is the request as the guard judged it. */
export function upstreamHeaders(
  request: IncomingMessage,
  seen: HttpRequest,
  addresses: ClientAddresses,
  host: string,
): string[] {
  const peer = readAddress(seen.peer ?? '');
  const isTrusted = peer !== undefined && addresses.isTrusted(peer);
  const believed = (name: string): string | undefined => (isTrusted ? headerOf(seen.headers, name) : undefined);
  const headers = endToEndHeaders(request, (name) => {
    // CGI and its heirs read X_Forwarded_For as X-Forwarded-For, and a proxy in front has let it by.
    const read = name.includes('_') ? name.replaceAll('_', '-') : name;
    if (NEVER_COPIED.has(read)) return false;
    return (isTrusted && read === name) || (read !== addresses.header && !PROXY_WORD.test(read));
  });
  headers.unshift('Host', host);

  const client = addresses.of(seen);
  if (peer && client) {
    const [last, first] = [formatAddress(peer), formatAddress(client)];
    const chain = believed(addresses.header);
    const before = addresses.header === 'x-forwarded-for' ? chain : first !== last && first;
    headers.push('X-Forwarded-For', before ? `${before}, ${last}` : last, 'X-Real-IP', first);
    if (chain && addresses.header === 'forwarded')
      headers.push('Forwarded', `${chain}, for=${isIPv4(peer) ? last : `"[${last}]"`}`);
  }
  const askedFor = believed('x-forwarded-host') ?? headerOf(seen.headers, 'host');
  if (askedFor) headers.push('X-Forwarded-Host', askedFor);
  headers.push('X-Forwarded-Proto', believed('x-forwarded-proto') ?? 'http', ...framingOf(seen));
  return headers;
}

export function clientHeaders(answer: IncomingMessage, request: IncomingMessage): string[] {
  const headers = endToEndHeaders(answer);
  const { 'content-length': length, trailer } = answer.headers;
  // Last, because Node re-encodes a Content-Disposition that comes after it, and then refuses its own result.
  if (length !== undefined) return [...headers, 'Content-Length', length];
  const isChunked =
    request.httpVersion === '1.1' &&
    request.method !== 'HEAD' &&
    answer.statusCode !== 204 &&
    answer.statusCode !== 304;
  return trailer !== undefined && isChunked ? [...headers, 'Trailer', trailer] : headers;
}

export function pairsOf(flat: readonly string[]): [string, string][] {
  return flat.flatMap((name, index) => (index % 2 === 0 ? [[name, flat[index + 1] ?? '']] : []));
}
