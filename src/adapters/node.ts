import type { IncomingMessage, ServerResponse } from 'node:http';
import type { TypedWardline, Wardline } from '../compose/api.ts';
import { Door, type Stop } from '../compose/door.ts';
import type { PolicyInput, StateOf, TrackOf } from '../compose/policy-types.ts';
import type { SignedIn } from '../compose/route-check.ts';
import { routeReply } from '../compose/route-check.ts';
import type { Decision } from '../http/decision.ts';
import { discardUnread, learnFrom, requestOf, send, setHead, takeBack } from './node/exchange.ts';
import { readBody } from './node/read-body.ts';
import { checkGuardOptions, type RouteGuardOptions, routeCheckOf } from './options.ts';
import { ownReplyTo } from './own-reply.ts';

export type { Decision, RouteGuardOptions };

/** For node:http, Connect, and whatever else calls middleware in this way. */
export type Middleware<Request extends IncomingMessage = IncomingMessage> = (
  request: Request,
  response: ServerResponse,
  next: (error?: unknown) => void,
) => void;

export interface GuardOptions {
  /** Who is signed in, so that findings reach the account too. It is asked only about a request that has some. */
  subject?(request: IncomingMessage): SignedIn;
  /** Sees each decision, the many that allow included. If it fails, that is a warning and the decision stands. */
  onDecision?(decision: Decision, request: IncomingMessage): void;
  /**
   * Answers a stopped request in place of the notice or block page, but not the challenge page. The status and `Retry-After` are already set.
   * If it throws or rejects, that is a warning and the notice is sent after all.
   */
  respond?(decision: Decision, request: IncomingMessage, response: ServerResponse): void;
}

/**
 * Refuses attacks and stopped clients, and learns from the app's answers. Mount it before everything else.
 *
 * @example
 * const protect = guard(ward);
 * createServer((req, res) => protect(req, res, () => res.end('Hello')));
 */
export function guard(ward: Wardline, options: GuardOptions = {}): Middleware {
  checkGuardOptions(options);
  const { onDecision, respond, subject } = options;
  const door = new Door(ward, { readBody, onDecision, subject });

  function refuse(stop: Stop, request: IncomingMessage, response: ServerResponse): void {
    discardUnread(request, response);
    const own = respond && ownReplyTo(stop);
    if (!own) {
      send(response, stop.reply);
      return;
    }
    const before = response.getHeaders();
    setHead(response, own.head);
    door.attempt(
      'respond',
      () => respond(own.decision, request, response),
      () => takeBack(response, before) && send(response, stop.reply),
    );
  }

  return (request, response, next) => {
    const seen = requestOf(request);
    if (!seen) return;
    const proceed = (stop: Stop | undefined): void => {
      if (stop) {
        refuse(stop, request, response);
      } else {
        learnFrom(door, seen, request, response);
        next();
      }
    };
    const outcome = door.enter(seen, request);
    if (!(outcome instanceof Promise)) return proceed(outcome);
    // Not inside the promise, so that the app's errors surface as they would without the guard.
    void outcome.then((stop) => request.socket.destroyed || process.nextTick(proceed, stop));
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
  const check = routeCheckOf(ward, options);

  return async (request, response, next) => {
    const status = await check(() => options.subject(request));
    if (status === 0) return next();
    send(response, routeReply(status));
  };
}
