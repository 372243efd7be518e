import { IncomingMessage } from 'node:http';
import { type Reply, replyOf } from '../../http/reply.ts';
import { percentDecode } from '../../text/percent-decode.ts';

const ABSOLUTE_FORM = /^https?:\/\/([^/?#]*)(.*)$/is;
const HOST = /^(?:[\w.~%!$&'()*+;=-]*|\[[\da-f:.]+\])(?::\d*)?$/i;
const PARENT_SEGMENT = /[/\\]\.\.(?:[/\\;#]|$)/;

const badRequest = (problem: string): Reply => replyOf(400, `${problem}\n`);

export function hasBody({ headers }: IncomingMessage): boolean {
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
}

/**
 * Only a WebSocket takes over its connection. Any other protocol, such as h2c, would carry requests past the guard, so
 * that offer is ignored and its request served as usual. Node 20 has no option for this, but goes by this property.
 */
export class ProxiedMessage extends IncomingMessage {
  declare offersUpgrade: boolean;

  get upgrade(): boolean {
    if (!this.offersUpgrade) return false;
    if (this.method === 'CONNECT') return true;
    return this.method === 'GET' && this.headers.upgrade?.toLowerCase() === 'websocket' && !hasBody(this);
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}

/** Turns `GET http://host/path` into a path and a Host, so that the guard and the app read the same request. */
export function toOriginForm(request: IncomingMessage): void {
  if (request.url?.startsWith('/')) return;
  const [, host, rest] = ABSOLUTE_FORM.exec(request.url ?? '') ?? [];
  if (rest === undefined) return;
  request.url = rest.startsWith('/') ? rest : `/${rest}`;
  request.headers.host = host;
}

/** The answer to a request that cannot be passed on, or that the app might read otherwise than the guard. */
export function objectionTo(request: IncomingMessage, basePath: string): Reply | undefined {
  const { method, url = '', headers } = request;
  if (method === 'CONNECT') return replyOf(501, 'This proxy opens no tunnels.\n');
  if (!url.startsWith('/') && !(url === '*' && method === 'OPTIONS')) return badRequest('The target is not a path.');
  if (!HOST.test(headers.host ?? '')) return badRequest('The Host header does not name one host.');
  if ((headers['transfer-encoding']?.toLowerCase() ?? 'chunked') !== 'chunked')
    return replyOf(501, 'The only transfer coding supported is chunked.\n');
  if (headers['content-type']?.includes(',') && new Set(request.headersDistinct['content-type']).size > 1)
    return badRequest('The Content-Type headers disagree.');
  if (basePath && PARENT_SEGMENT.test(percentDecode(url.split('?', 1)[0] ?? '')))
    return badRequest('The path must not have a ".." segment.');
  return undefined;
}
