import type { Context, Env, MiddlewareHandler } from 'hono';
import type { StatusCode } from 'hono/utils/http-status';
import type { TypedWardline, Wardline } from '../compose/api.ts';
import { Door, type Stop } from '../compose/door.ts';
import type { PolicyInput, StateOf, TrackOf } from '../compose/policy-types.ts';
import type { SignedIn } from '../compose/route-check.ts';
import { routeReply } from '../compose/route-check.ts';
import type { Decision } from '../http/decision.ts';
import type { Reply } from '../http/reply.ts';
import type { HttpRequest } from '../http/request.ts';
import { answerOf, bodyOf, FAILURE, requestOf as fetchRequestOf, ownResponse } from './fetch/exchange.ts';
import { PEER_OPTIONS, type PeerOptions, peerFinder } from './fetch/peer.ts';
import { nodeBindingsOf, readBody } from './hono/read-body.ts';
import { discardUnread, learnFrom, requestOf as nodeRequestOf } from './node/exchange.ts';
import { checkGuardOptions, type RouteGuardOptions, routeCheckOf } from './options.ts';
import { ownReplyTo } from './own-reply.ts';

export type { Decision, RouteGuardOptions };

/** `peer` or `peerHeader` is needed only where @hono/node-server is not the server. */
export interface GuardOptions<E extends Env = Env> extends PeerOptions<[context: Context<E>]> {
  /** Who is signed in, so that findings reach the account too. It is asked only about a request that has some. */
  subject?(context: Context<E>): SignedIn;
  /** Sees each decision, the many that allow included. If it fails, that is a warning and the decision stands. */
  onDecision?(decision: Decision, context: Context<E>): void;
  /**
   * Answers a stopped request in place of the notice or block page, but not the challenge page. The context has the
   * status and `Retry-After` already. If it throws or rejects, that is a warning and the notice is sent after all.
   */
  respond?(decision: Decision, context: Context<E>): Response | Promise<Response>;
}

/** Through the context, so that the headers of earlier middleware, such as CORS, are kept. */
function send(context: Context, reply: Reply): Response {
  return context.newResponse(bodyOf(reply), reply.status as StatusCode, reply.headers);
}

const hungUp = (context: Context): Response => context.body(null, 400);

/**
 * Refuses attacks and stopped clients, and learns from the app's answers. Mount it once, before everything else.
 *
 * @example
 * app.use(guard(ward));
 */
export function guard<E extends Env = Env>(ward: Wardline, options: GuardOptions<E> = {}): MiddlewareHandler<E> {
  checkGuardOptions(options, ...PEER_OPTIONS);
  const { onDecision, respond, subject } = options;
  const peerOf = peerFinder(ward, options);
  const hasOwnPeer = options.peer !== undefined || options.peerHeader !== undefined;
  const door = new Door<Context<E>>(ward, { readBody, onDecision, subject });

  function requestOf(context: Context<E>): HttpRequest | undefined {
    const { raw } = context.req;
    const incoming = nodeBindingsOf(context)?.incoming;
    if (!incoming) return fetchRequestOf(raw, peerOf(raw, [context]));
    // Node's request has the URL as it was sent. That of a `Request` has lost its dot segments.
    const seen = nodeRequestOf(incoming);
    return seen && hasOwnPeer ? { ...seen, peer: peerOf(raw, [context]) } : seen;
  }

  async function refuse(stop: Stop, context: Context<E>): Promise<Response> {
    const own = respond && ownReplyTo(stop);
    if (!own) return send(context, stop.reply);
    context.status(own.head.status as StatusCode);
    for (const [name, value] of Object.entries(own.head.headers)) context.header(name, value);
    return (await ownResponse(door, () => respond(own.decision, context))) ?? send(context, stop.reply);
  }

  return async (context, next) => {
    const seen = requestOf(context);
    if (!seen) return hungUp(context);
    const outcome = door.enter(seen, context);
    const stop = outcome instanceof Promise ? await outcome : outcome;
    const { incoming, outgoing } = nodeBindingsOf(context) ?? {};
    if (incoming?.socket.destroyed) return hungUp(context);
    if (stop) {
      if (incoming && outgoing) discardUnread(incoming, outgoing);
      return refuse(stop, context);
    }
    if (outgoing) {
      // This also sees an answer that a handler writes to Node's response itself.
      learnFrom(door, seen, context, outgoing);
      return next();
    }
    try {
      return await next();
    } finally {
      door.answered(seen, context.finalized ? answerOf(context.res) : FAILURE, context);
    }
  };
}

/**
 * Answers 403 when the signed-in subject is in a state or a worse one, and 500 if `subject` fails.
 *
 * @example
 * app.post('/posts', routeGuard(ward, { state: 'restricted', subject: (c) => c.get('subject') }), post);
 */
export function routeGuard<
  Given extends PolicyInput,
  E extends Env = Env,
  Track extends TrackOf<Given> | 'default' = 'default',
>(
  ward: TypedWardline<Given>,
  options: RouteGuardOptions<Context<E>, StateOf<Given, Track>, Track>,
): MiddlewareHandler<E> {
  const check = routeCheckOf(ward, options);
  return async (context, next) => {
    const status = await check(() => options.subject(context));
    return status === 0 ? next() : send(context, routeReply(status));
  };
}
