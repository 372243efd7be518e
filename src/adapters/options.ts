import { type RouteCheck, type RouteCheckOptions, routeCheck, type SignedIn } from '../compose/route-check.ts';
import { runtimeOf } from '../compose/runtime-of.ts';
import { InputError } from '../core/errors.ts';
import { parseOptions } from '../core/input.ts';

export interface RouteGuardOptions<Request, State extends string, Track extends string>
  extends RouteCheckOptions<State, Track> {
  /** Who is signed in, such as `` (req) => req.user && `user:${req.user.id}` ``. A request with nobody passes. */
  subject(request: Request): SignedIn;
}

const FUNCTIONS = ['onDecision', 'respond', 'subject'];

/** `more` are the options of one adapter, which it checks itself. */
export function checkGuardOptions(options: unknown, ...more: string[]): void {
  const given = parseOptions(options, 'options', [...FUNCTIONS, ...more]);
  for (const name of FUNCTIONS) {
    if (given[name] !== undefined && typeof given[name] !== 'function')
      throw new InputError(name, 'expected a function.');
  }
}

export function routeCheckOf(ward: object, options: RouteCheckOptions): RouteCheck {
  const { subject } = parseOptions(options, 'options', ['subject', 'state', 'track', 'outage']);
  if (typeof subject !== 'function')
    throw new InputError('subject', 'expected a function that names who is signed in.');
  return routeCheck(runtimeOf(ward), options);
}
