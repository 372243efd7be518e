import { isSetUpLink, redeemLink, setUp } from '../../access/links.ts';
import { readName } from '../../access/names.ts';
import { isHashingBusy, isPassword } from '../../access/passwords.ts';
import { hashOf, isSame } from '../../access/secrets.ts';
import { endSession, findSession, openTokenSession, openUserSession, SESSION_LASTS } from '../../access/sessions.ts';
import { acceptToken } from '../../access/tokens.ts';
import { findUser, type NewUser, requireUser, type UserRow, userOfRow } from '../../access/users.ts';
import { DAY, SECOND } from '../../core/duration.ts';
import { randomSecret } from '../../engine/secret.ts';
import { Problem } from '../api/problem.ts';
import { record } from './audit.ts';
import { cookieFor, cookieOf, DEVICE_COOKIE, SESSION_COOKIE } from './cookies.ts';
import { type Identity, unauthorized, type Visit } from './gate.ts';
import type { ThrottleKey } from './throttle.ts';

const DEVICE_LASTS = 365 * DAY;

/** Runs a try at a secret, which gives something if the secret was right. */
export async function throttled<Result>({ gate }: Visit, keys: readonly ThrottleKey[], attempt: () => Promise<Result>) {
  const now = gate.engine.now();
  const seconds = Math.ceil(gate.throttle.waitFor(keys, now) / SECOND);
  if (seconds > 0) {
    const detail = `Too many tries have failed. Try again in ${seconds} ${seconds === 1 ? 'second' : 'seconds'}.`;
    throw new Problem(429, 'throttled', detail, { headers: { 'retry-after': String(seconds) } });
  }
  gate.throttle.begin(keys, now);
  const result = await attempt();
  if (result) gate.throttle.succeed(keys);
  return result;
}

const addressKeys = ({ client }: Visit): ThrottleKey[] => (client === undefined ? [] : [['address', client]]);

/** It goes with the password, so that nobody who knew an old one keeps a store of fresh counts. */
const signDevice = ({ gate }: Visit, user: UserRow | undefined, device: string): Promise<string> =>
  gate.sign('device', user?.id ?? '', user?.password ?? '', device);

export async function rememberDevice(visit: Visit, { user }: Identity): Promise<void> {
  if (!user) return;
  const device = randomSecret();
  const value = `${device}.${await signDevice(visit, user, device)}`;
  visit.cookies.push(cookieFor(visit, DEVICE_COOKIE, value, DEVICE_LASTS));
}

/** A browser in which this user has signed in before has a count of its own, which no stranger can run up. */
async function keysFor(visit: Visit, name: string, user: UserRow | undefined): Promise<ThrottleKey[]> {
  const [device = '', signature = ''] = cookieOf(visit.request, DEVICE_COOKIE)?.split('.') ?? [];
  const isKnown = isSame(signature, await signDevice(visit, user, device));
  return isKnown ? [['device', device]] : [...addressKeys(visit), ['name', readName(name) ?? '']];
}

async function refuse(visit: Visit, action: string, problem: Problem, actor = 'anonymous'): Promise<never> {
  await record(visit, { actor, via: 'session', action, outcome: 'denied', code: problem.body.code });
  throw problem;
}

async function admit(visit: Visit, action: string, cookie: string | undefined): Promise<Identity> {
  const { gate, request } = visit;
  const identity = cookie && (await gate.ofCookie(cookie));
  if (!identity) throw unauthorized();
  const earlier = await findSession(gate.engine, cookieOf(request, SESSION_COOKIE) ?? '');
  if (earlier) await endSession(gate.engine, earlier);
  visit.cookies.push(cookieFor(visit, SESSION_COOKIE, cookie, SESSION_LASTS));
  const { name, role, user, session } = identity;
  await rememberDevice(visit, identity);
  const details = { with: session?.proof ?? null };
  await record(visit, { actor: name, role, via: 'session', action, target: user?.name, details });
  return identity;
}

export async function signInByPassword(visit: Visit, name: string, password: string): Promise<Identity> {
  const { engine } = visit.gate;
  const user = await findUser(engine.store, name);
  const keys = await keysFor(visit, name, user);
  if (isHashingBusy() && keys[0]?.[0] !== 'device')
    throw new Problem(429, 'throttled', 'Many are signing in. Try again shortly.', { headers: { 'retry-after': '5' } });
  const isRight = await throttled(visit, keys, () => isPassword(password, user?.password));
  if (user && isRight) return admit(visit, 'signIn', await openUserSession(engine, 'password', user));
  // A name that is nobody's is not recorded: it may be a password in the wrong field.
  const actor = user && ((await userOfRow(engine.store, user)).subject ?? user.name);
  return refuse(visit, 'signIn', unauthorized('The name or the password is wrong.'), actor);
}

/** A link's secret and an API token cannot be guessed, so no wait stands in their way. The first admin's token may be weak. */
export async function signInByToken(visit: Visit, token: string): Promise<Identity> {
  const { gate } = visit;
  const { engine } = gate;
  const user = await redeemLink(engine, token);
  if (user) return admit(visit, 'signIn', await openUserSession(engine, 'link', user));
  const row = await acceptToken(engine, hashOf(token));
  if (row) return admit(visit, 'signIn', await openTokenSession(engine, 'token', () => row.hash));
  if (await throttled(visit, [['address', visit.client ?? '']], async () => gate.isAdminToken(token)))
    return admit(visit, 'signIn', await openTokenSession(engine, 'adminToken', (cookie) => gate.adminHolder(cookie)));
  return refuse(visit, 'signIn', unauthorized('This link or token is wrong, used or expired.', 'token'));
}

export async function setUpAndSignIn(visit: Visit, token: string, user: Omit<NewUser, 'role'>): Promise<Identity> {
  const { engine } = visit.gate;
  if (!(await isSetUpLink(engine.store, token, engine.now()))) {
    await throttled(visit, [['address', visit.client ?? '']], async () => false);
    const detail = 'This set-up link is wrong, used or expired. Until there is an admin, each start prints a new one.';
    return refuse(visit, 'setUp', unauthorized(detail, 'token'));
  }
  const { name } = await setUp(engine, token, user);
  return admit(visit, 'setUp', await openUserSession(engine, 'password', await requireUser(engine.store, name)));
}
