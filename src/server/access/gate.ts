import { tokenActor } from '../../access/names.ts';
import { type Principal, ROLES, type Role } from '../../access/roles.ts';
import { hashOf, isSame, signatureOf } from '../../access/secrets.ts';
import { findSession, keepAlive, type SessionRow } from '../../access/sessions.ts';
import { USERS } from '../../access/tables.ts';
import { acceptToken, looksLikeToken } from '../../access/tokens.ts';
import { type UserRow, userOfRow } from '../../access/users.ts';
import type { Runtime } from '../../compose/runtime.ts';
import { messageOf } from '../../core/errors.ts';
import { parseChoice, parseLabel } from '../../core/input.ts';
import type { Engine } from '../../engine/engine.ts';
import { storedSecret } from '../../engine/secret.ts';
import { Problem } from '../api/problem.ts';
import { type Arrival, arrivalOf, type Mounting } from './arrival.ts';
import { cookieOf, SESSION_COOKIE } from './cookies.ts';
import { Pace } from './pace.ts';
import { Throttle } from './throttle.ts';

export interface GateOptions {
  authenticate?(
    request: Request,
    context: unknown,
  ): Principal | null | undefined | Promise<Principal | null | undefined>;
  readonly adminToken?: string;
  /** Neither ends in a slash. */
  readonly publicUrl?: string;
  readonly statementUrl?: string;
}

export interface Identity extends Principal {
  readonly via: 'session' | 'token' | 'host';
  readonly session?: SessionRow;
  readonly user?: UserRow;
}

/** One request's dealings with the gate. */
export interface Visit extends Arrival {
  readonly gate: Gate;
  readonly request: Request;
  readonly context: unknown;
  /** For the answer to set. */
  readonly cookies: string[];
  identity?: Identity;
}

const FIRST_ADMIN: Principal = { name: tokenActor('WARDLINE_ADMIN_TOKEN'), role: 'admin' };

export const unauthorized = (detail = 'Sign in, or send a bearer token.', field?: string): Problem =>
  new Problem(401, 'unauthorized', detail, { field, headers: { 'www-authenticate': 'Bearer' } });

export const bearerOf = ({ headers }: Request): string | undefined =>
  /^bearer +(.+)$/i.exec(headers.get('authorization') ?? '')?.[1];

/** Finds whom a request's credentials name. It remembers none, so a revocation holds at once in every process. */
export class Gate {
  readonly engine: Engine;
  readonly options: GateOptions;
  readonly throttle = new Throttle();
  readonly #pace = new Pace();
  readonly #runtime: Runtime;
  #secret: string | undefined;

  constructor(runtime: Runtime, options: GateOptions) {
    this.#runtime = runtime;
    this.engine = runtime.engine;
    this.options = options;
  }

  visit(request: Request, mounting: Mounting): Visit {
    const arrival = arrivalOf(this.#runtime, request, mounting, this.options.publicUrl);
    return { ...arrival, gate: this, request, context: mounting.context, cookies: [] };
  }

  async sign(...parts: readonly string[]): Promise<string> {
    this.#secret ??= await storedSecret(this.engine.store, 'access secret');
    return signatureOf(this.#secret, ...parts);
  }

  isAdminToken(token: string): boolean {
    const { adminToken } = this.options;
    return !!adminToken && isSame(token, adminToken);
  }

  /** Keyed by the cookie, so that the store gives no hold on a weak token. It changes when the token does. */
  adminHolder(cookie: string): string {
    return signatureOf(cookie, this.options.adminToken ?? '');
  }

  async require(visit: Visit): Promise<Identity> {
    const identity = await this.identify(visit);
    if (!identity) throw unauthorized();
    if (identity.session) keepAlive(this.engine, identity.session);
    visit.identity = identity;
    return identity;
  }

  /** For a try at a bearer token that a person chose, and so may be weak. */
  paced<Result>({ client = '', request }: Visit, attempt: () => Promise<Result>): Promise<Result | undefined> {
    return this.#pace.run(client, request.signal, attempt);
  }

  async identify(visit: Visit): Promise<Identity | undefined> {
    const { request, context } = visit;
    this.engine.checkOpen();
    const bearer = bearerOf(request);
    if (bearer !== undefined) {
      const holder = looksLikeToken(bearer) && (await this.#tokenHolder(hashOf(bearer)));
      if (holder) return { ...holder, via: 'token' };
      // One that is not Wardline's may be the host's. It never falls back on a session.
      return this.paced<Identity | undefined>(visit, async () =>
        this.isAdminToken(bearer) ? { ...FIRST_ADMIN, via: 'token' } : this.#askHost(request, context),
      );
    }
    const cookie = cookieOf(request, SESSION_COOKIE);
    return (await this.#askHost(request, context)) ?? (cookie ? this.ofCookie(cookie) : undefined);
  }

  async ofCookie(cookie: string): Promise<Identity | undefined> {
    const session = await findSession(this.engine, cookie);
    const holder = session && (await this.#sessionHolder(session, cookie));
    return holder && { ...holder, via: 'session', session };
  }

  async #sessionHolder({ proof, holder }: SessionRow, cookie: string): Promise<Omit<Identity, 'via'> | undefined> {
    if (proof === 'adminToken') return holder === this.adminHolder(cookie) ? FIRST_ADMIN : undefined;
    if (proof === 'token') return this.#tokenHolder(holder);
    const { store } = this.engine;
    const [user] = await store.find(USERS, { where: { id: holder } });
    if (!user) return undefined;
    const { name, subject, role } = await userOfRow(store, user);
    return { name: subject ?? name, role, user };
  }

  async #tokenHolder(hash: string): Promise<Principal | undefined> {
    const row = await acceptToken(this.engine, hash);
    return row && { name: tokenActor(row.name), role: row.role as Role };
  }

  async #askHost(request: Request, context: unknown): Promise<Identity | undefined> {
    try {
      const given = await this.options.authenticate?.(request, context);
      if (!given) return undefined;
      return { name: parseLabel(given.name, 'name'), role: parseChoice(given.role, 'role', ROLES), via: 'host' };
    } catch (cause) {
      this.engine.warn({ code: 'guard_failed', message: `"authenticate" failed: ${messageOf(cause)}`, cause });
      throw new Problem(500, 'authentication_failed', "The host's authentication failed. Its log has the cause.");
    }
  }
}
