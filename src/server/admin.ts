import { setMaxListeners } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { type OneTimeLink, setUpLink, signInLink } from '../access/links.ts';
import type { Principal, Role } from '../access/roles.ts';
import { recordDeed } from '../access/trail.ts';
import { addUser, findUser } from '../access/users.ts';
import type { Wardline } from '../compose/api.ts';
import { runtimeOf } from '../compose/runtime-of.ts';
import { InputError } from '../core/errors.ts';
import { parseFlag, parseLabel, parseOptions } from '../core/input.ts';
import { expectFunction } from '../engine/policy/host-code.ts';
import { expectMethods, type NoticeLogger } from '../notify/options.ts';
import { parseBaseUrl } from './access/arrival.ts';
import { createApp } from './app.ts';
import { type Handler, mount, parsePrefix } from './mount/mount.ts';

export interface AdminOptions<Context = IncomingMessage> {
  /** The path that it answers under, such as `/wardline`. Default: where Express or Connect mounted it, else the root. */
  readonly prefix?: string;
  /** Its address as a browser sees it, prefix included, for links and cookies. Default: worked out from each request. */
  readonly publicUrl?: string;
  /** The address of the public statement page, for links to it. Default: `statement` below this handler. */
  readonly statementUrl?: string;
  /** A line for the console to show on its overview, such as `Staging`. Default: none. */
  readonly notice?: string;
  /** A first admin's bearer token. Default: `WARDLINE_ADMIN_TOKEN`, or none. */
  readonly adminToken?: string;
  /** A bearer token that opens /metrics and nothing else. Default: `WARDLINE_METRICS_TOKEN`, or none. */
  readonly metricsToken?: string;
  /** Opens /metrics to anyone, unless there is a metrics token. Default: false, so it takes a viewer or that token. */
  readonly openMetrics?: boolean;
  /** Gets a line for each request, through `info` and `warn` in pino's style. Default: none. */
  readonly logger?: NoticeLogger;
  /**
   * The host's own sign-in: gives who is asking, or nothing. `context` is Node's request, or what was passed to `fetch`.
   * Wardline's own tokens and users work beside it.
   */
  authenticate?(
    request: Request,
    context: Context,
  ): Principal | null | undefined | Promise<Principal | null | undefined>;
}

/** Without `publicUrl`, a link is only the part from the prefix on. */
export interface Admin<Context = IncomingMessage> extends Handler<Context> {
  /** A link that makes the first admin, once and within a day. Null if there is an admin. */
  setUpLink(): Promise<OneTimeLink | null>;
  /** A link that signs a user in, once and within a day. Given `role`, it adds the user if there is none of this name. */
  signInLink(name: string, options?: { readonly role?: Role }): Promise<OneTimeLink>;
  /** Call it when the server begins to stop. `/healthz` then answers 503, and requests that wait are answered. */
  close(): void;
}

const OPTION_NAMES = [
  'prefix',
  'publicUrl',
  'statementUrl',
  'notice',
  'adminToken',
  'metricsToken',
  'openMetrics',
  'logger',
  'authenticate',
];
const SHORTEST_STRONG = 24;
const FEWEST_DIFFERENT = 10;

function parseToken(token: unknown, field: string): string | undefined {
  if (token === undefined || (typeof token === 'string' && /^[!-~](?:[ -~]*[!-~])?$/.test(token))) return token;
  throw new InputError(field, 'expected printable ASCII, as a header can carry.');
}

function checkAdminToken(given: unknown, field: string, ward: Wardline): void {
  const token = parseToken(given, field);
  if (token === undefined) return;
  if (token.length >= SHORTEST_STRONG && new Set(token).size >= FEWEST_DIFFERENT) return;
  const message = `${field} is easy to guess, and gives full control. Make one with "openssl rand -base64 32".`;
  runtimeOf(ward).engine.warn({ code: 'weak_token', message });
}

/**
 * The console and the API, to mount in an app. Mount it before the guard, so that a ban cannot lock its admins out.
 *
 * @example
 * app.use('/wardline', createAdmin(ward));
 */
export function createAdmin<Context = IncomingMessage>(
  ward: Wardline,
  options: AdminOptions<Context> = {},
): Admin<Context> {
  parseOptions(options, 'options', OPTION_NAMES);
  const runtime = runtimeOf(ward);
  const { engine } = runtime;
  const prefix = parsePrefix(options.prefix);
  const [publicUrl, statementUrl] = (['publicUrl', 'statementUrl'] as const).map((field) =>
    options[field] === undefined ? undefined : parseBaseUrl(options[field], field),
  );
  const { authenticate, adminToken = process.env.WARDLINE_ADMIN_TOKEN?.trim() || undefined } = options;
  if (authenticate !== undefined) expectFunction(authenticate, 'authenticate');
  checkAdminToken(adminToken, options.adminToken === undefined ? 'WARDLINE_ADMIN_TOKEN' : 'adminToken', ward);
  const { logger, metricsToken = process.env.WARDLINE_METRICS_TOKEN?.trim() || undefined } = options;
  parseToken(metricsToken, options.metricsToken === undefined ? 'WARDLINE_METRICS_TOKEN' : 'metricsToken');
  expectMethods(logger, 'logger', ['info', 'warn']);

  const notice = options.notice === undefined ? undefined : parseLabel(options.notice, 'notice', 300);

  const stopper = new AbortController();
  // Each request that waits for a decision listens to it.
  setMaxListeners(0, stopper.signal);
  const settings = {
    authenticate,
    adminToken,
    metricsToken,
    openMetrics: parseFlag(options.openMetrics, 'openMetrics'),
    logger,
    publicUrl,
    statementUrl,
  };
  const base = publicUrl ?? prefix ?? '';
  return Object.assign(mount(createApp({ ward, runtime, notice, stopping: stopper.signal }, settings), prefix, true), {
    setUpLink: () => setUpLink(engine, base),
    async signInLink(name: string, given?: { readonly role?: Role }) {
      parseOptions(given, 'options', ['role']);
      const role = given?.role;
      const deed = { actor: 'the host app', via: 'host', target: name } as const;
      if (role !== undefined && !(await findUser(engine.store, name))) {
        await addUser(engine, { name, role });
        await recordDeed(engine, { ...deed, action: 'addUser', details: { role } });
      }
      const link = await signInLink(engine, name, base);
      await recordDeed(engine, { ...deed, action: 'createSignInLink' });
      return link;
    },
    close: () => stopper.abort(),
  });
}
