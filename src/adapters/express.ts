import type { NextFunction, Request, Response } from 'express';
import type { TypedWardline, Wardline } from '../compose/api.ts';
import type { PolicyInput, StateOf, TrackOf } from '../compose/policy-types.ts';
import type { SignedIn } from '../compose/route-check.ts';
import type { Decision } from '../http/decision.ts';
import { guard as nodeGuard, routeGuard as nodeRouteGuard } from './node.ts';
import type { RouteGuardOptions } from './options.ts';

export type { Decision, RouteGuardOptions };

/** Generic, so that the handlers beside it keep the types of their route's parameters and body. */
export type Middleware = <Params, Answer, Body, Query, Locals extends Record<string, unknown>>(
  request: Request<Params, Answer, Body, Query, Locals>,
  response: Response<Answer, Locals>,
  next: NextFunction,
) => void;

export interface GuardOptions {
  /** Who is signed in, so that findings reach the account too. It is asked only about a request that has some. */
  subject?(request: Request): SignedIn;
  /** Sees each decision, the many that allow included. If it fails, that is a warning and the decision stands. */
  onDecision?(decision: Decision, request: Request): void;
  /**
   * Answers a stopped request in place of the notice or block page, but not the challenge page. The status and
   * `Retry-After` are already set. If it throws or rejects, that is a warning and the notice is sent after all.
   */
  respond?(decision: Decision, request: Request, response: Response): void;
}

/**
 * Refuses attacks and stopped clients, and learns from the app's answers. Mount it once, before everything else.
 *
 * @example
 * app.use(guard(ward));
 */
export function guard(ward: Wardline, options: GuardOptions = {}): Middleware {
  return nodeGuard(ward, options);
}

/**
 * Answers 403 when the signed-in subject is in a state or a worse one, and 500 if `subject` fails.
 *
 * @example
 * app.post('/posts', routeGuard(ward, { state: 'restricted', subject: (req) => req.user && `user:${req.user.id}` }), post);
 */
export function routeGuard<Given extends PolicyInput, Track extends TrackOf<Given> | 'default' = 'default'>(
  ward: TypedWardline<Given>,
  options: RouteGuardOptions<Request, StateOf<Given, Track>, Track>,
): Middleware {
  return nodeRouteGuard(ward, options) as Middleware;
}
