import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { requestOf, send } from '../../adapters/node/exchange.ts';
import type { Wardline } from '../../compose/api.ts';
import { Door, type Stop } from '../../compose/door.ts';
import { runtimeOf } from '../../compose/runtime-of.ts';
import { readAddress } from '../../core/address.ts';
import type { ClientAddresses } from '../../http/address/client-address.ts';
import { type Reply, replyOf } from '../../http/reply.ts';
import { type HttpRequest, headerOf } from '../../http/request.ts';
import { HeldReplies } from './held-replies.ts';
import { DIALECTS, type Dialect, type ProxyName } from './proxies.ts';

const REPLY_HEADER = 'wardline-reply';
const REPLY_PATH = /^[^?]*\/reply(?:\?|$)/;
const CLIENT_HEADER = 'x-forwarded-for';
const NOT_ALLOWED = replyOf(403, 'This request is not allowed.\n');
const MISCONFIGURED = replyOf(500, 'The site cannot check requests, because its proxy is not set up for it.\n');

export interface ForwardAuthOptions {
  readonly proxy: ProxyName;
  /** With the same trusted proxies as the ward's. Nobody else may ask. */
  readonly addresses: ClientAddresses;
  /** Whether the site is known to have no such URL. That stands in for its 404, which the proxy does not report. */
  isAbsent?(url: string): boolean;
}

/** The request that a check asks about, or the name of a header that the check lacks. */
function originalOf(check: HttpRequest, dialect: Dialect, clientHeader: string): HttpRequest | string {
  const { [dialect.method]: method, [dialect.target]: url, [CLIENT_HEADER]: client, ...rest } = check.headers;
  if (typeof method !== 'string' || method === '') return dialect.method;
  if (typeof url !== 'string' || url === '') return dialect.target;
  if (!client) return CLIENT_HEADER;
  const headers = { ...rest, host: rest['x-forwarded-host'], [clientHeader]: client };
  return { method, url, headers, peer: check.peer };
}

/**
 * Tells a proxy whether to let a request through. Under any prefix, a path that ends in `/reply` gives nginx the denial
 * that it could not pass on, and every other path is a check. The query is never read: Caddy puts the client's there.
 */
export function forwardAuth(ward: Wardline, { proxy, addresses, isAbsent }: ForwardAuthOptions): RequestListener {
  const dialect = DIALECTS[proxy];
  const door = new Door<undefined>(ward, {});
  const held = new HeldReplies();
  const warn = (message: string): void => runtimeOf(ward).engine.warn({ code: 'proxy_settings', message });

  function deny(response: ServerResponse, given: Reply): void {
    // A solved challenge is a success to the page's script alone. The proxy would take it as leave to call the app.
    const reply = given.status < 300 ? { ...given, status: 403 } : given;
    if (dialect.relaysDenials) {
      send(response, reply);
      return;
    }
    // With no body, nginx can keep the connection.
    send(response, { status: 403, headers: { ...reply.headers, [REPLY_HEADER]: held.hold(reply) }, body: '' });
  }

  function judge(request: HttpRequest, response: ServerResponse): void {
    const conclude = (stop: Stop | undefined): void => {
      if (stop) {
        deny(response, stop.reply);
        return;
      }
      if (isAbsent?.(request.url)) door.answered(request, { status: 404 }, undefined);
      response.writeHead(204, { 'cache-control': 'no-store' }).end();
    };
    const outcome = door.enter(request, undefined);
    if (outcome instanceof Promise) void outcome.then(conclude);
    else conclude(outcome);
  }

  return (incoming: IncomingMessage, response: ServerResponse) => {
    const check = requestOf(incoming);
    if (!check) return;
    // A Unix socket counts as loopback.
    const { peer = '127.0.0.1' } = check;
    const address = readAddress(peer);
    if (!address || !addresses.isTrusted(address)) {
      warn(`A check from ${peer} was refused. If that is your ${proxy}, add it to trustProxy.`);
      return send(response, NOT_ALLOWED);
    }
    if (!dialect.relaysDenials && REPLY_PATH.test(check.url))
      return send(response, held.take(headerOf(check.headers, REPLY_HEADER) ?? '') ?? NOT_ALLOWED);

    const request = originalOf(check, dialect, addresses.header);
    if (typeof request !== 'string') return judge(request, response);
    warn(`A check without ${request} was refused. See that the proxy is ${proxy}, and that it sends this header.`);
    deny(response, MISCONFIGURED);
  };
}
