import type { FastifyPluginCallback, FastifyReply, FastifyRequest, RawServerBase } from 'fastify';
import type { TypedWardline, Wardline } from '../compose/api.ts';
import { Door, type Stop } from '../compose/door.ts';
import type { PolicyInput, StateOf, TrackOf } from '../compose/policy-types.ts';
import type { SignedIn } from '../compose/route-check.ts';
import { routeReply } from '../compose/route-check.ts';
import type { Decision } from '../http/decision.ts';
import type { Reply } from '../http/reply.ts';
import type { HttpRequest } from '../http/request.ts';
import { discardUnread, learnFrom, requestOf } from './node/exchange.ts';
import { readBody } from './node/read-body.ts';
import { checkGuardOptions, type RouteGuardOptions, routeCheckOf } from './options.ts';
import { ownReplyTo } from './own-reply.ts';

export type { Decision, RouteGuardOptions };

export interface GuardOptions {
  /** Who is signed in, so that findings reach the account too. It is asked only about a request that has some. */
  subject?(request: FastifyRequest): SignedIn;
  /** Sees each decision, the many that allow included. If it fails, that is a warning and the decision stands. */
  onDecision?(decision: Decision, request: FastifyRequest): void;
  /**
   * Calls `reply.send` in place of the notice or block page, but not the challenge page. The status and `Retry-After`
   * are already set. If it throws or rejects, that is a warning and the notice is sent after all.
   */
  respond?(decision: Decision, request: FastifyRequest, reply: FastifyReply): void;
}

/** For `onRequest`, `preValidation` or `preHandler`. It fits any route, and leaves the route's own types as they are. */
export type Hook = (request: object, reply: object, done: () => void) => void;

// What fastify-plugin would set. Without `skip-override` the hook would apply to the plugin's own routes: to none.
const PLUGIN_MARKS = {
  [Symbol.for('skip-override')]: true,
  [Symbol.for('fastify.display-name')]: 'wardline',
  [Symbol.for('plugin-meta')]: { name: 'wardline', fastify: '5.x' },
};

function send(reply: FastifyReply, { status, headers, body }: Reply): void {
  // The handler's timeout may have answered already.
  if (!reply.sent) reply.code(status).headers(headers).send(body);
}

/**
 * A plugin that refuses attacks and stopped clients, and learns from the app's answers. It covers every route of the
 * instance that registers it, and its 404s. Register it once, before other plugins.
 *
 * @example
 * await app.register(guard(ward));
 */
export function guard(
  ward: Wardline,
  options: GuardOptions = {},
): FastifyPluginCallback<Record<never, never>, RawServerBase> {
  checkGuardOptions(options);
  const { onDecision, respond, subject } = options;
  const door = new Door<FastifyRequest>(ward, {
    readBody: ({ raw }, limit) => readBody(raw, limit),
    onDecision,
    subject,
  });

  function refuse(stop: Stop, reply: FastifyReply): void {
    discardUnread(reply.request.raw, reply.raw);
    const own = respond && ownReplyTo(stop);
    if (!own) {
      send(reply, stop.reply);
      return;
    }
    const before = reply.getHeaders();
    reply.code(own.head.status).headers(own.head.headers);
    const sendNotice = (): void => {
      if (reply.raw.headersSent) {
        if (!reply.sent) reply.raw.destroy();
        return;
      }
      for (const name of Object.keys(reply.getHeaders())) if (!(name in before)) reply.removeHeader(name);
      send(reply, stop.reply);
    };
    door.attempt('respond', () => respond(own.decision, reply.request, reply), sendNotice);
  }

  function proceed(stop: Stop | undefined, seen: HttpRequest, reply: FastifyReply, done: () => void): void {
    if (stop) {
      refuse(stop, reply);
    } else {
      // Not an `onResponse` hook, which misses an answer that is cut off and makes Fastify time every request.
      learnFrom(door, seen, reply.request, reply.raw);
      done();
    }
  }

  // With a callback, so that a request without a body costs no promise.
  function onRequest(request: FastifyRequest, reply: FastifyReply, done: () => void): void {
    const seen = requestOf(request.raw);
    if (!seen) return;
    const outcome = door.enter(seen, request);
    if (outcome instanceof Promise)
      void outcome.then((stop) => request.raw.socket.destroyed || proceed(stop, seen, reply, done));
    else proceed(outcome, seen, reply, done);
  }

  const plugin: FastifyPluginCallback = (app, _options, done) => {
    app.addHook('onRequest', onRequest);
    done();
  };
  // An HTTP/2 server's requests and answers have all that the guard uses.
  return Object.assign(plugin, PLUGIN_MARKS) as FastifyPluginCallback<Record<never, never>, RawServerBase>;
}

/**
 * A hook that answers 403 when the signed-in subject is in a state or a worse one, and 500 if `subject` fails.
 *
 * @example
 * const preHandler = routeGuard(ward, { state: 'restricted', subject: ({ user }) => user && `user:${user.id}` });
 * app.post('/posts', { preHandler }, post);
 */
export function routeGuard<
  Given extends PolicyInput,
  Request extends object = FastifyRequest,
  Track extends TrackOf<Given> | 'default' = 'default',
>(ward: TypedWardline<Given>, options: RouteGuardOptions<Request, StateOf<Given, Track>, Track>): Hook {
  const check = routeCheckOf(ward, options);
  // After an async hook Fastify goes on to the handler unless the reply has ended, which a slow `onSend` delays.
  return (request, reply, done) => {
    void check(() => options.subject(request as Request)).then((status) =>
      status === 0 ? done() : send(reply as FastifyReply, routeReply(status)),
    );
  };
}
