import type * as z from 'zod/mini';
import { type Principal, ROLES, type Role } from '../../access/roles.ts';
import type { Wardline } from '../../compose/api.ts';
import type { Runtime } from '../../compose/runtime.ts';
import type { Visit } from '../access/gate.ts';

export { type Principal, ROLES, type Role };

export type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';

/** What lives as long as the server does. */
export interface Site {
  readonly ward: Wardline;
  readonly runtime: Runtime;
  /** A line for the console to show on its overview, such as that its traffic is simulated. */
  readonly notice?: string;
  /** Aborts when the server begins to stop. */
  readonly stopping?: AbortSignal;
}

export interface Call<Params = unknown, Query = unknown, Body = unknown> extends Site {
  readonly params: Params;
  readonly query: Query;
  readonly body: Body;
  readonly principal: Principal;
  /** The principal's name. No route takes an actor from its input. */
  readonly actor: string;
  readonly request: Request;
  readonly visit: Visit;
}

export interface Route<
  Verb extends Method = Method,
  Path extends string = string,
  Params = unknown,
  Query = unknown,
  Body = unknown,
  Result = unknown,
> {
  readonly method: Verb;
  /** Below its table's prefix, with parameters in braces: `/cases/{id}`. */
  readonly path: Path;
  /** The operation's id, such as `listCases`. */
  readonly name: string;
  readonly tag: string;
  readonly summary: string;
  /** What a client's author needs to know besides. */
  readonly description?: string;
  /** The least role that may call it. */
  readonly role: Exclude<Role, 'service'> | 'anyone';
  /** Whether the service role may call it too. */
  readonly service?: true;
  /** Whether a call goes on the audit trail. Default: exports do, and writes other than a program's reports and checks. */
  readonly audited?: boolean;
  readonly params?: z.ZodMiniType<Params>;
  /** Numbers, booleans and lists are read from the query's text by their types here. */
  readonly query?: z.ZodMiniType<Query>;
  readonly body?: z.ZodMiniType<Body>;
  /** It describes the answer, and the tests hold the route to it. */
  readonly response: z.ZodMiniType;
  /** Default: 200. */
  readonly status?: 201 | 202;
  /** Other types in which it can answer, with a `Response` of its own. */
  readonly media?: readonly string[];
  /** The type of a body that it reads for itself, as it comes. It then has no `body`. */
  readonly streams?: string;
  /** It changes nothing although it is no GET, so an `Idempotency-Key` is ignored. */
  readonly readOnly?: true;
  /** Its answer holds a secret or a text in the clear, and so is never stored for an `Idempotency-Key`. */
  readonly secret?: true;
  handle(call: Call<Params, Query, Body>): Promise<Result | Response>;
}

/** Keeps a route's types, from which the console's client takes its own. */
export function route<
  const Verb extends Method,
  const Path extends string,
  Result,
  Params = undefined,
  Query = undefined,
  Body = undefined,
>(definition: Route<Verb, Path, Params, Query, Body, Result>): Route<Verb, Path, Params, Query, Body, Result> {
  return definition;
}

export interface RouteTable {
  readonly prefix: string;
  readonly routes: readonly Route[];
}

export function mayCall({ role, service }: Pick<Route, 'role' | 'service'>, { role: held }: Principal): boolean {
  if (role === 'anyone') return true;
  return held === 'service' ? service === true : ROLES.indexOf(held) >= ROLES.indexOf(role);
}
