import type { ClientRequest, IncomingMessage, ServerResponse } from 'node:http';
import { send } from '../../adapters/node/exchange.ts';
import { formatDuration } from '../../core/duration.ts';
import { messageOf } from '../../core/errors.ts';
import { type Reply, replyOf } from '../../http/reply.ts';
import { clientHeaders, pairsOf } from './headers.ts';
import { hasBody } from './incoming.ts';
import { tunnel } from './tunnel.ts';
import type { Outbound, Upstream } from './upstream.ts';

const IDEMPOTENT = new Set(['GET', 'HEAD', 'OPTIONS', 'TRACE', 'PUT', 'DELETE']);
const BAD_GATEWAY = replyOf(502, 'The site is not answering. Please try again shortly.\n');
const GATEWAY_TIMEOUT = replyOf(504, 'The site took too long to answer. Please try again shortly.\n');
const REQUEST_TIMEOUT = replyOf(408, 'The body of the request stopped coming.\n', { connection: 'close' });
/** Writing it sends a head at once. `flushHeaders` would too, but as UTF-8, which changes any byte above 127. */
const NOTHING = Buffer.alloc(0);

/** Times are in milliseconds. */
export interface RelayOptions {
  /** How long the app may take to begin its answer, counted from the last piece of the request. */
  readonly timeout: number;
  /** How long an answer or a WebSocket may then be silent. Default: for ever. */
  readonly idleTimeout?: number;
  /** Hears what went wrong with the app. */
  onFailure(problem: string): void;
}

export interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly outbound: Outbound;
  readonly isWebSocket: boolean;
  onAnswer(answer: IncomingMessage): void;
}

/** A connection tried over both IPv4 and IPv6 fails with a code and no message. */
const causeOf = (error: NodeJS.ErrnoException): string => error.message || String(error.code);

/** Takes one allowed request to the app, and its answer back. */
export class Relay {
  readonly #upstream: Upstream;
  readonly #options: RelayOptions;
  readonly #exchange: Exchange;
  #attempt: ClientRequest | undefined;
  #timer: NodeJS.Timeout | undefined;
  #state: 'asking' | 'answering' | 'over' = 'asking';

  constructor(upstream: Upstream, options: RelayOptions, exchange: Exchange) {
    this.#upstream = upstream;
    this.#options = options;
    this.#exchange = exchange;
  }

  start(): void {
    this.#timer = setTimeout(() => this.#timedOut(), this.#options.timeout);
    this.#exchange.response.on('close', () => this.#end());
    this.#ask('pooled');
  }

  #ask(connection: 'pooled' | 'new'): void {
    const { request, outbound, isWebSocket } = this.#exchange;
    let attempt: ClientRequest;
    try {
      attempt = this.#upstream.open(outbound, connection);
    } catch (cause) {
      this.#fail(BAD_GATEWAY, `could not be asked (${messageOf(cause)})`);
      return;
    }
    this.#attempt = attempt;
    let readBefore = 0;
    attempt.on('socket', (socket) => {
      readBefore = socket.bytesRead;
    });
    attempt.on('response', (answer) => this.#answer(answer));
    attempt.on('upgrade', (answer, socket, early) => {
      if (isWebSocket && answer.headers.upgrade?.toLowerCase() === 'websocket') return this.#upgrade(answer, early);
      socket.destroy();
      this.#fail(BAD_GATEWAY, 'switched to a protocol that was not asked for');
    });
    attempt.on('error', (error: NodeJS.ErrnoException) => {
      // Once there is an answer, its own end says whether it was whole.
      if (this.#state !== 'asking' || request.socket.destroyed) return;
      const wasStale = attempt.reusedSocket && (error.code === 'ECONNRESET' || error.code === 'EPIPE');
      // The app may have acted before it closed, so only what is harmless twice is sent again.
      const isRepeatable = IDEMPOTENT.has(outbound.method) && !hasBody(request);
      if (wasStale && isRepeatable && (attempt.socket?.bytesRead ?? 0) <= readBefore) this.#ask('new');
      else this.#fail(BAD_GATEWAY, `gave no answer (${causeOf(error)})`);
    });

    if (!hasBody(request)) {
      attempt.end();
      return;
    }
    if (request.readableLength === 0) attempt.write(NOTHING);
    request.on('data', () => this.#timer?.refresh()).pipe(attempt);
  }

  #answer(answer: IncomingMessage): void {
    const { request, response, onAnswer } = this.#exchange;
    const { statusCode = 0, statusMessage = '', headers } = answer;
    if (statusCode < 200 || (headers['transfer-encoding']?.toLowerCase() ?? 'chunked') !== 'chunked') {
      this.#fail(BAD_GATEWAY, 'answered with a status or transfer coding that cannot be passed on');
      return;
    }
    try {
      response.writeHead(statusCode, statusMessage.replace(/[^ -~\x80-\xff]/g, ''), clientHeaders(answer, request));
    } catch (cause) {
      this.#fail(BAD_GATEWAY, `sent a head that cannot be passed on (${messageOf(cause)})`);
      return;
    }
    this.#state = 'answering';
    onAnswer(answer);

    const { idleTimeout } = this.#options;
    clearTimeout(this.#timer);
    this.#timer = idleTimeout ? setTimeout(() => this.#cutOff(), idleTimeout) : undefined;
    if (idleTimeout) answer.on('data', () => this.#timer?.refresh());
    // An event stream's client waits for the head, which may come long before the first event.
    if (headers['content-length'] === undefined) response.write(NOTHING);
    answer.on('end', () => answer.rawTrailers.length > 0 && response.addTrailers(pairsOf(answer.rawTrailers)));
    answer.on('error', () => {
      if (this.#state === 'over') return;
      this.#blame('broke off an answer');
      this.#cutOff();
    });
    answer.pipe(response);
  }

  #upgrade(answer: IncomingMessage, early: Buffer): void {
    this.#state = 'over';
    clearTimeout(this.#timer);
    this.#exchange.onAnswer(answer);
    tunnel(this.#exchange.response, answer, early, this.#options.idleTimeout);
  }

  #timedOut(): void {
    const attempt = this.#attempt;
    const appKeepsUp = attempt?.socket?.connecting === false && !attempt.writableNeedDrain;
    if (!this.#exchange.request.complete && appKeepsUp) this.#fail(REQUEST_TIMEOUT);
    else this.#fail(GATEWAY_TIMEOUT, `gave no answer within ${formatDuration(this.#options.timeout)}`);
  }

  #fail(reply: Reply, problem?: string): void {
    this.#end();
    if (problem) this.#blame(problem);
    send(this.#exchange.response, reply);
  }

  /** If the client's connection went first, it is the proxy that has hung up on the app. */
  #blame(problem: string): void {
    if (!this.#exchange.request.socket.destroyed) this.#options.onFailure(problem);
  }

  /** Half an answer must not pass for a whole one. */
  #cutOff(): void {
    const { request, response } = this.#exchange;
    this.#end();
    // HTTP/1.0 has no chunks, so there an orderly close is how a body ends.
    if (request.httpVersion === '1.0' && !request.socket.destroyed) request.socket.resetAndDestroy();
    else response.destroy();
  }

  #end(): void {
    if (this.#state === 'over') return;
    this.#state = 'over';
    clearTimeout(this.#timer);
    this.#timer = undefined;
    // After a whole exchange this does nothing, since the connection is back in the pool.
    this.#attempt?.destroy();
    this.#exchange.request.unpipe().resume();
  }
}
