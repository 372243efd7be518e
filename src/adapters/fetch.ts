import type { TypedWardline, Wardline } from '../compose/api.ts';
import { Door, type Stop } from '../compose/door.ts';
import type { PolicyInput, StateOf, TrackOf } from '../compose/policy-types.ts';
import { type RouteCheckOptions, routeReply, type SignedIn } from '../compose/route-check.ts';
import { InputError } from '../core/errors.ts';
import type { Decision } from '../http/decision.ts';
import type { Answer } from '../http/visit.ts';
import { answerOf, FAILURE, ownResponse, requestOf, responseOf } from './fetch/exchange.ts';
import { PEER_OPTIONS, PEER_REMEDY, type PeerOptions, peerFinder } from './fetch/peer.ts';
import { readBody } from './fetch/read-body.ts';
import { checkGuardOptions, routeCheckOf } from './options.ts';
import { ownReplyTo } from './own-reply.ts';

export type { Decision };

/** A request, and whatever the server passes after it. */
type Call = [request: Request, ...rest: unknown[]];

export interface Guard<Given extends Call = [request: Request]> {
  /** As middleware: the answer to a stopped request, or undefined to go on. */
  (...given: Given): Promise<Response | undefined>;
  /** Gives a handler that calls this one, with the same arguments, for the requests that are let through. */
  wrap<Result extends Response | undefined>(
    handler: (...given: Given) => Result | Promise<Result>,
  ): (...given: Given) => Promise<Result | Response>;
  wrap<Taken extends [...Given, ...unknown[]], Result extends Response | undefined>(
    handler: (...taken: Taken) => Result | Promise<Result>,
  ): (...taken: Taken) => Promise<Result | Response>;
}

export interface GuardOptions<Given extends Call = [request: Request]> extends PeerOptions<Given> {
  /** Who is signed in, so that findings reach the account too. It is asked only about a request that has some. */
  subject?(request: Request): SignedIn;
  /** Sees each decision, the many that allow included. If it fails, that is a warning and the decision stands. */
  onDecision?(decision: Decision, request: Request): void;
  /**
   * Answers a stopped request in place of the notice or block page, but not the challenge page. `init` holds the status
   * and `Retry-After`. If it throws or rejects, that is a warning and the notice is sent after all.
   */
  respond?(decision: Decision, request: Request, init: ResponseInit): Response | Promise<Response>;
}

export interface RouteGuardOptions<Given extends Call, State extends string, Track extends string>
  extends RouteCheckOptions<State, Track> {
  /** Who is signed in, such as `user:42`. A request with nobody passes. */
  subject(...given: Given): SignedIn;
}

type Handler = () => Response | undefined | Promise<Response | undefined>;

/** Gives both forms of a guard. `run` gets no handler when it is middleware. */
function guardOf<Given extends Call>(run: (given: Given, handler?: Handler) => Promise<Response | undefined>) {
  function wrap(handler: (...given: Given) => ReturnType<Handler>) {
    if (typeof handler !== 'function') throw new InputError('handler', 'expected a function.');
    return (...given: Given) => run(given, () => handler(...given));
  }
  return Object.assign((...given: Given) => run(given), { wrap }) as Guard<Given>;
}

/**
 * Refuses attacks and stopped clients. Only a wrapped handler's answers are seen, which the detectors of probes, 404s
 * and failed logins need. Either `peer` or `peerHeader` is required.
 *
 * @example
 * const protect = guard(ward, { peerHeader: 'x-real-ip' });
 * export default { fetch: protect.wrap((request) => new Response('Hello')) };
 */
export function guard<Given extends Call = [request: Request]>(
  ward: Wardline,
  options: GuardOptions<Given> & ({ peer: unknown } | { peerHeader: string }),
): Guard<Given> {
  checkGuardOptions(options, ...PEER_OPTIONS);
  if (options?.peer === undefined && options?.peerHeader === undefined)
    throw new InputError('peer', 'is required, since a Request does not say who sent it.', PEER_REMEDY);
  const { onDecision, respond, subject } = options;
  const peerOf = peerFinder<Given>(ward, options);
  const door = new Door<Request>(ward, { readBody, onDecision, subject });

  async function refuse(stop: Stop, request: Request): Promise<Response> {
    const own = respond && ownReplyTo(stop);
    return (own && (await ownResponse(door, () => respond(own.decision, request, own.head)))) ?? responseOf(stop.reply);
  }

  return guardOf<Given>(async (given, handler) => {
    const [request] = given;
    const seen = requestOf(request, peerOf(request, given));
    const stop = await door.enter(seen, request);
    if (stop) return refuse(stop, request);
    if (!handler) return void door.answered(seen, undefined, request);
    let answer: Answer | undefined = FAILURE;
    try {
      const response = await handler();
      // A handler that has upgraded the connection gives none.
      answer = response && answerOf(response);
      return response;
    } finally {
      door.answered(seen, answer, request);
    }
  });
}

/**
 * Answers 403 when the signed-in subject is in a state or a worse one, and 500 if `subject` fails.
 *
 * @example
 * export const POST = routeGuard(ward, { state: 'restricted', subject: whoIsSignedIn }).wrap(post);
 */
export function routeGuard<
  Policy extends PolicyInput,
  Given extends Call = [request: Request],
  Track extends TrackOf<Policy> | 'default' = 'default',
>(ward: TypedWardline<Policy>, options: RouteGuardOptions<Given, StateOf<Policy, Track>, Track>): Guard<Given> {
  const check = routeCheckOf(ward, options);
  return guardOf<Given>(async (given, handler) => {
    const status = await check(() => options.subject(...given));
    return status === 0 ? handler?.() : responseOf(routeReply(status));
  });
}
