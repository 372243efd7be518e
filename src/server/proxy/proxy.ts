import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { requestOf, send } from '../../adapters/node/exchange.ts';
import { readBody } from '../../adapters/node/read-body.ts';
import type { Wardline } from '../../compose/api.ts';
import { Door, type Stop } from '../../compose/door.ts';
import { SECOND } from '../../core/duration.ts';
import type { ClientAddresses } from '../../http/address/client-address.ts';
import type { Reply } from '../../http/reply.ts';
import type { HttpRequest } from '../../http/request.ts';
import { createHttpServer } from '../listener.ts';
import { upstreamHeaders, WEBSOCKET_UPGRADE } from './headers.ts';
import { objectionTo, ProxiedMessage, toOriginForm } from './incoming.ts';
import { Relay, type RelayOptions } from './relay.ts';
import { responseToHandshake } from './tunnel.ts';
import { Upstream } from './upstream.ts';

/** How long an unwanted body is still taken. Closing on a client that is sending can lose it the answer. */
const LINGER = 5 * SECOND;

export interface ReverseProxyOptions extends RelayOptions {
  readonly upstream: URL;
  /** With the same trusted proxies as the ward's. */
  readonly addresses: ClientAddresses;
  /** Whether the app gets the upstream's name as Host, in place of the one that the client sent. */
  readonly rewriteHost?: boolean;
}

function discardBody(request: IncomingMessage): void {
  request.resume();
  if (!request.complete) setTimeout(() => request.complete || request.socket.destroy(), LINGER).unref();
}

/** A server, not yet listening, that passes to the upstream whatever the guard allows. */
export function createReverseProxy(ward: Wardline, options: ReverseProxyOptions): Server {
  const upstream = new Upstream(options.upstream);
  const awaitingContinue = new WeakSet<ServerResponse>();
  const handshakes = new WeakSet<ServerResponse>();
  const uninspected = new WeakMap<ServerResponse, readonly string[]>();

  /** Only once the head has passed the guard, so that a stopped client never sends its body. */
  const askForBody = (response: ServerResponse): void => {
    if (awaitingContinue.delete(response)) response.writeContinue();
  };
  const door = new Door<ServerResponse>(ward, {
    readBody(response, limit) {
      askForBody(response);
      return readBody(response.req, limit);
    },
    onDecision: (decision, response) =>
      decision.uninspected.length > 0 && uninspected.set(response, decision.uninspected),
  });

  function refuse(response: ServerResponse, reply: Reply): void {
    send(response, reply);
    response.req.resume();
  }

  function pass(request: IncomingMessage, response: ServerResponse, seen: HttpRequest): void {
    const host = (!options.rewriteHost && request.headers.host) || upstream.host;
    const headers = upstreamHeaders(request, seen, options.addresses, host);
    const unread = uninspected.get(response);
    // A part's name may hold a header's or a rule's.
    if (unread) headers.push('Wardline-Uninspected', unread.join(', ').replace(/[^ -~]/g, '?'));
    const isWebSocket = handshakes.has(response);
    if (isWebSocket) headers.push(...WEBSOCKET_UPGRADE);
    const outbound = { method: seen.method, path: seen.url === '*' ? '*' : upstream.basePath + seen.url, headers };
    const onAnswer = (answer: IncomingMessage): void =>
      door.answered(seen, { status: answer.statusCode ?? 0, header: (name) => answer.headers[name] }, response);
    askForBody(response);
    new Relay(upstream, options, { request, response, outbound, isWebSocket, onAnswer }).start();
  }

  function serve(request: IncomingMessage, response: ServerResponse): void {
    toOriginForm(request);
    const seen = requestOf(request);
    if (!seen) return;
    response.on('finish', () => discardBody(request));
    const proceed = (stop: Stop | undefined): void => {
      if (request.socket.destroyed) return;
      // The guard comes first, so that an attack counts even where it could not have been passed on.
      const reply = stop?.reply ?? objectionTo(request, upstream.basePath);
      if (reply) refuse(response, reply);
      else pass(request, response, seen);
    };
    const outcome = door.enter(seen, response);
    if (outcome instanceof Promise) void outcome.then(proceed);
    else proceed(outcome);
  }

  // An upload may take as long as it likes while it keeps coming.
  const server = createHttpServer({ IncomingMessage: ProxiedMessage, requestTimeout: 0 });
  const takeHandshake = (request: IncomingMessage, _socket: unknown, early: Buffer): void => {
    const response = responseToHandshake(request, early);
    if (!response) return;
    handshakes.add(response);
    server.emit('request', request, response);
  };
  return server
    .on('request', (request, response) => {
      // Pipelined requests wait their turn, or one connection could open thousands to the app.
      if (response.socket) serve(request, response);
      else response.once('socket', () => process.nextTick(serve, request, response));
    })
    .on('checkContinue', (request, response) => {
      awaitingContinue.add(response);
      server.emit('request', request, response);
    })
    .on('upgrade', takeHandshake)
    .on('connect', takeHandshake)
    .on('close', () => upstream.close());
}
