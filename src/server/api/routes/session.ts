import * as z from 'zod/mini';
import { isPassword, LONGEST_PASSWORD, SHORTEST_PASSWORD } from '../../../access/passwords.ts';
import { endSession, SESSION_LASTS, setPassword } from '../../../access/sessions.ts';
import { InputError } from '../../../core/errors.ts';
import { NOTES } from '../../../engine/policy/fields.ts';
import { cookieFor, SESSION_COOKIE } from '../../access/cookies.ts';
import { csrfTokenOf } from '../../access/forgery.ts';
import { type Identity, unauthorized, type Visit } from '../../access/gate.ts';
import { rememberDevice, setUpAndSignIn, signInByPassword, signInByToken, throttled } from '../../access/sign-in.ts';
import { Problem } from '../problem.ts';
import { ROLES, route } from '../route.ts';

const tag = 'Session';
const secret = z.string().check(z.maxLength(4 * LONGEST_PASSWORD));
const name = z.string().check(z.maxLength(256));

export const NEW_PASSWORD = z.string().check(z.maxLength(4 * LONGEST_PASSWORD));
NOTES.add(NEW_PASSWORD, { description: `${SHORTEST_PASSWORD} to ${LONGEST_PASSWORD} characters.` });

const SESSION = z.object({
  name: z.string(),
  role: z.enum(ROLES),
  via: z.enum(['session', 'token', 'host']),
  user: z.nullable(z.string()),
  canResetPassword: z.boolean(),
  csrfToken: z.string(),
  expiresAt: z.nullable(z.number()),
});

async function sessionOf(visit: Visit, identity: Identity | undefined) {
  if (!identity) throw unauthorized();
  const { name, role, via, user, session } = identity;
  return {
    /** What the records call them. */
    name,
    role,
    /** Only a `session` can be ended. */
    via,
    /** The name that they sign in with; null for a token or a host's user, who have no password here. */
    user: user?.name ?? null,
    /** They came by a link, and may set a password without the current one. */
    canResetPassword: session?.proof === 'link',
    csrfToken: await csrfTokenOf(visit, identity),
    expiresAt: session ? session.started_at + SESSION_LASTS : null,
  };
}

export const SESSION_ROUTES = [
  route({
    method: 'POST',
    path: '/session',
    name: 'signIn',
    tag,
    summary: "Signs in with a name and password, or with a sign-in link's token or an API token, and sets a cookie.",
    role: 'anyone',
    secret: true,
    body: z.strictObject({ name: z.optional(name), password: z.optional(secret), token: z.optional(secret) }),
    response: SESSION,
    async handle({ visit, body: { name, password, token } }) {
      if (token !== undefined) {
        if ((name ?? password) !== undefined) throw new InputError('token', 'cannot go with a name or password.');
        return sessionOf(visit, await signInByToken(visit, token.trim()));
      }
      if (name === undefined || password === undefined)
        throw new InputError(name === undefined ? 'name' : 'password', 'is required, unless a token is given.');
      return sessionOf(visit, await signInByPassword(visit, name, password));
    },
  }),
  route({
    method: 'GET',
    path: '/session',
    name: 'getSession',
    tag,
    summary: 'Whom the credentials name, and the token that writes with a cookie send as x-csrf-token.',
    role: 'viewer',
    service: true,
    response: SESSION,
    handle: ({ visit }) => sessionOf(visit, visit.identity),
  }),
  route({
    method: 'DELETE',
    path: '/session',
    name: 'signOut',
    tag,
    summary: 'Ends the session.',
    role: 'viewer',
    service: true,
    audited: true,
    secret: true,
    response: z.object({ ended: z.boolean() }),
    async handle({ visit, runtime }) {
      const session = visit.identity?.session;
      if (session) await endSession(runtime.engine, session);
      visit.cookies.push(cookieFor(visit, SESSION_COOKIE, '', 0));
      return { ended: session !== undefined };
    },
  }),
  route({
    method: 'PUT',
    path: '/session/password',
    name: 'changePassword',
    tag,
    summary:
      "Changes one's own password and ends one's other sessions. After a sign-in link, the current one is not needed.",
    role: 'viewer',
    service: true,
    audited: true,
    secret: true,
    body: z.strictObject({ currentPassword: z.optional(secret), password: NEW_PASSWORD }),
    response: SESSION,
    async handle({ visit, runtime, body: { currentPassword = '', password } }) {
      const { user, session } = visit.identity ?? {};
      if (!user || !session) throw new Problem(409, 'conflict', 'Only a user who is signed in has a password here.');
      const isProven =
        session.proof === 'link' ||
        (await throttled(visit, [['session', user.id]], () => isPassword(currentPassword, user.password)));
      if (!isProven) throw new InputError('currentPassword', 'is wrong.');
      const identity =
        (await setPassword(runtime.engine, user, session, password)) && (await visit.gate.identify(visit));
      if (!identity) throw unauthorized();
      await rememberDevice(visit, identity);
      return sessionOf(visit, identity);
    },
  }),
  route({
    method: 'POST',
    path: '/setup',
    name: 'setUp',
    tag,
    summary: "Makes the first admin with the set-up link's token, and signs them in.",
    role: 'anyone',
    status: 201,
    secret: true,
    body: z.strictObject({ token: secret, name, password: NEW_PASSWORD }),
    response: SESSION,
    handle: async ({ visit, body: { token, ...user } }) => sessionOf(visit, await setUpAndSignIn(visit, token, user)),
  }),
];
