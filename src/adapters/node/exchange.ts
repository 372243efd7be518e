import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { Door } from '../../compose/door.ts';
import type { Reply } from '../../http/reply.ts';
import type { HttpRequest } from '../../http/request.ts';
import type { Answer } from '../../http/visit.ts';
import type { Head } from '../own-reply.ts';

/** Undefined for a client that has hung up, whose connection is then closed. */
export function requestOf(request: IncomingMessage & { originalUrl?: string }): HttpRequest | undefined {
  const { method = 'GET', headers, socket } = request;
  const peer = socket.remoteAddress;
  // A Unix socket has no address at either end. A client that has gone has none either, and must not pass as a local one.
  if (peer === undefined && (socket.destroyed || socket.localAddress !== undefined)) return void socket.destroy();
  // Connect cuts the mount path off `url`.
  return { method, url: request.originalUrl ?? request.url ?? '/', headers, peer };
}

/** On HTTP/1, headers that were given to `writeHead` alone are kept only in the text that was sent. */
function sentHeader(
  { _header: sent }: ServerResponse & { _header?: unknown },
  name: string,
): string | string[] | undefined {
  if (typeof sent !== 'string') return undefined;
  const values = sent
    .split('\r\n')
    .filter((line) => line.slice(0, name.length + 1).toLowerCase() === `${name}:`)
    .map((line) => line.slice(name.length + 1).trim());
  return values.length > 1 ? values : values[0];
}

function answerOf(response: ServerResponse): Answer {
  const header = (name: string): string | readonly string[] | undefined => {
    const value = response.getHeader(name) ?? sentHeader(response, name);
    return typeof value === 'number' ? String(value) : value;
  };
  return { status: response.statusCode, header };
}

/** Node discards a body that nobody has read, but takes the guard's asking for more of it for reading. */
function discard(request: IncomingMessage): void {
  if (request.readableFlowing === null) request.resume();
}

/** Keeps the connection of a stopped request usable. */
export function discardUnread(request: IncomingMessage, response: ServerResponse): void {
  if (!request.complete) response.once('finish', () => discard(request));
}

/** Tells the door of the app's answer, once it has been given. */
export function learnFrom<Raw>(door: Door<Raw>, request: HttpRequest, raw: Raw, response: ServerResponse): void {
  let learnt = false;
  const learn = (): void => {
    if (learnt || !response.headersSent) return;
    learnt = true;
    discard(response.req);
    door.answered(request, answerOf(response), raw);
  };
  // An answer never finishes if its client reads the status and hangs up.
  response.on('finish', learn).on('close', learn);
}

export function setHead(response: ServerResponse, { status, headers }: Head): void {
  // A timeout earlier in the chain may have answered already.
  if (response.headersSent) return;
  response.statusCode = status;
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
}

export function send(response: ServerResponse, reply: Reply): void {
  const body = response.headersSent ? undefined : reply.body;
  setHead(response, reply);
  response.end(body);
}

/** Puts back the headers from before a failed answer. If some of it has left, cuts it off and returns false. */
export function takeBack(response: ServerResponse, headers: OutgoingHttpHeaders): boolean {
  if (response.headersSent) {
    if (!response.writableEnded) response.destroy();
    return false;
  }
  for (const name of response.getHeaderNames()) response.removeHeader(name);
  for (const [name, value] of Object.entries(headers)) if (value !== undefined) response.setHeader(name, value);
  return true;
}
