import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { TypedWardline, Wardline } from '../compose/api.ts';
import type { PolicyInput, StateOf, TrackOf } from '../compose/policy-types.ts';
import { type RouteCheckOptions, routeCheck, type SignedIn } from '../compose/route-check.ts';
import { runtimeOf } from '../compose/runtime-of.ts';
import { InputError, messageOf } from '../core/errors.ts';
import { parseOptions } from '../core/input.ts';
import { type Decision, noticeOf, OUTAGE_NOTICE } from '../http/decision.ts';
import type { HttpRequest } from '../http/request.ts';
import type { Answer } from '../http/visit.ts';
import { printable } from '../text/printable.ts';

export type { Decision };

/** For node:http, Connect, and whatever else calls middleware in this way. */
export type Middleware<Request extends IncomingMessage = IncomingMessage> = (
  request: Request,
  response: ServerResponse,
  next: (error?: unknown) => void,
) => void;

export interface GuardOptions {
  /** Sees each decision, the many that allow included. If it fails, that is a warning and the decision stands. */
  onDecision?(decision: Decision, request: IncomingMessage): void;
  /**
   * Answers a stopped request in place of the plain-text notice. The status and `Retry-After` are already set.
   * If it throws or rejects, that is a warning and the notice is sent after all.
   */
  respond?(decision: Decision, request: IncomingMessage, response: ServerResponse): void;
}

export interface RouteGuardOptions<Request, State extends string, Track extends string>
  extends RouteCheckOptions<State, Track> {
  /** Who is signed in, such as `` (req) => req.user && `user:${req.user.id}` ``. A request with nobody passes. */
  subject(request: Request): SignedIn;
}

function requestOf(request: IncomingMessage & { originalUrl?: string }): HttpRequest {
  const { method = 'GET', headers, socket } = request;
  // Connect cuts the mount path off `url`.
  return { method, url: request.originalUrl ?? request.url ?? '/', headers, peer: socket.remoteAddress };
}

function answerOf(response: ServerResponse): Answer {
  const header = (name: string): string | readonly string[] | undefined => {
    const value = response.getHeader(name);
    return typeof value === 'number' ? String(value) : value;
  };
  return { status: response.statusCode, header };
}

/**
 * For a socket with no peer address. That is a Unix socket, which has none at this end either, or a client that has
 * gone, perhaps before Node has noticed. Such a client must not pass as a local one.
 */
function hasHungUp(socket: Socket): boolean {
  return socket.destroyed || socket.localAddress !== undefined;
}

/** Puts back the headers from before a failed answer. If some of it has left, cuts it off and returns false. */
function takeBack(response: ServerResponse, headers: OutgoingHttpHeaders): boolean {
  if (response.headersSent) {
    if (!response.writableEnded) response.destroy();
    return false;
  }
  for (const name of response.getHeaderNames()) response.removeHeader(name);
  for (const [name, value] of Object.entries(headers)) if (value !== undefined) response.setHeader(name, value);
  return true;
}

function prepare(response: ServerResponse, status: number, retryAfter: number | null): void {
  // A timeout earlier in the chain may have answered already.
  if (response.headersSent) return;
  response.statusCode = status;
  // A cache in front must not serve one client's refusal to another.
  response.setHeader('cache-control', 'no-store');
  if (retryAfter !== null) response.setHeader('retry-after', retryAfter);
}

function sendText(response: ServerResponse, text: string): void {
  if (response.headersSent) return void response.end();
  response.setHeader('content-type', 'text/plain; charset=utf-8');
  response.end(text);
}

/**
 * Refuses attacks and stopped clients, and learns from the app's answers. Mount it before everything else.
 *
 * @example
 * const protect = guard(ward);
 * createServer((req, res) => protect(req, res, () => res.end('Hello')));
 */
export function guard(ward: Wardline, options: GuardOptions = {}): Middleware {
  const { guard: door, engine } = runtimeOf(ward);
  for (const [name, value] of Object.entries(parseOptions(options, 'options', ['onDecision', 'respond']))) {
    if (value !== undefined && typeof value !== 'function') throw new InputError(name, 'expected a function.');
  }
  const { onDecision, respond } = options;

  /** Under node:http nothing catches an error, so a fault that a stranger's request can reach would end the process. */
  function attempt(name: string, call: () => unknown, recover?: () => void): void {
    const failed = (cause: unknown): void => {
      engine.warn({ code: 'listener_failed', message: `${name} failed: ${printable(messageOf(cause), 500)}`, cause });
      recover?.();
    };
    try {
      const result = call();
      if (result instanceof Promise) result.catch(failed);
    } catch (cause) {
      failed(cause);
    }
  }

  function learnFrom(response: ServerResponse, seen: HttpRequest): void {
    let learnt = false;
    const learn = (): void => {
      if (learnt || !response.headersSent) return;
      learnt = true;
      door.answered(seen, answerOf(response), engine.now());
    };
    // An answer never finishes if its client reads the status and hangs up.
    response.on('finish', learn).on('close', learn);
  }

  function refuse(decision: Decision, request: IncomingMessage, response: ServerResponse): void {
    const sendNotice = (): void => {
      prepare(response, decision.status, decision.retryAfter);
      sendText(response, noticeOf(decision, door.policy.urlBytes));
    };
    if (!respond) {
      sendNotice();
      return;
    }
    const headers = response.getHeaders();
    prepare(response, decision.status, decision.retryAfter);
    attempt(
      'respond',
      () => respond(decision, request, response),
      () => {
        if (takeBack(response, headers)) sendNotice();
      },
    );
  }

  return (request, response, next) => {
    const seen = requestOf(request);
    if (seen.peer === undefined && hasHungUp(request.socket)) {
      request.socket.destroy();
      return;
    }
    const decision = door.check(seen, engine.now());
    if (onDecision) attempt('onDecision', () => onDecision(decision, request));
    if (decision.action !== 'allow') return refuse(decision, request, response);
    learnFrom(response, seen);
    next();
  };
}

/**
 * Answers 403 when the signed-in subject is in a state or a worse one. It reads the store on each request.
 * If `subject` throws or gives something invalid, it answers 500 and warns: an error never lets a request through.
 *
 * @example
 * app.use('/post', routeGuard(ward, { state: 'restricted', subject: (req) => req.user && `user:${req.user.id}` }));
 */
export function routeGuard<
  Given extends PolicyInput,
  Request extends IncomingMessage = IncomingMessage,
  Track extends TrackOf<Given> | 'default' = 'default',
>(ward: TypedWardline<Given>, options: RouteGuardOptions<Request, StateOf<Given, Track>, Track>): Middleware<Request> {
  const { subject: subjectOf } = parseOptions(options, 'options', ['subject', 'state', 'track', 'outage']);
  if (typeof subjectOf !== 'function')
    throw new InputError('subject', 'expected a function that names who is signed in.');
  const check = routeCheck(runtimeOf(ward), options);

  return async (request, response, next) => {
    const status = await check(() => options.subject(request));
    if (status === 0) return next();
    prepare(response, status, null);
    sendText(response, status === 403 ? 'This account may not do that.\n' : OUTAGE_NOTICE);
  };
}
