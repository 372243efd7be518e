import { DAY } from '../core/duration.ts';
import { InputError } from '../core/errors.ts';
import type { Engine } from '../engine/engine.ts';
import { randomSecret } from '../engine/secret.ts';
import type { Reader, Transaction } from '../store/contract.ts';
import { hashOf } from './secrets.ts';
import { LINKS, USERS } from './tables.ts';
import { addUser, changingUsers, countAdmins, type NewUser, requireUser, type User, type UserRow } from './users.ts';

const LASTS = DAY;
const NOBODY = '';

export interface OneTimeLink {
  /** The console's address with the secret in its fragment, which a browser sends to no server. */
  readonly url: string;
  readonly expiresAt: number;
}

async function issue(transaction: Transaction, holder: string, page: string, now: number): Promise<OneTimeLink> {
  const secret = randomSecret();
  const expiresAt = now + LASTS;
  await transaction.insert(LINKS, [{ hash: hashOf(secret), holder, expires_at: expiresAt }]);
  return { url: `${page}?token=${secret}`, expiresAt };
}

/** `base` is the console's address with no slash at its end. The user's earlier link stops working. */
export function signInLink(engine: Engine, name: string, base: string): Promise<OneTimeLink> {
  return changingUsers(engine, async (transaction) => {
    const { id } = await requireUser(transaction, name);
    await transaction.remove(LINKS, { holder: id });
    return issue(transaction, id, `${base}/#/sign-in`, engine.now());
  });
}

/** Null once there is an admin. Processes that start together each get one, and the first to be used ends them all. */
export async function setUpLink(engine: Engine, base: string): Promise<OneTimeLink | null> {
  if ((await countAdmins(engine.store)) > 0) return null;
  return changingUsers(engine, (transaction) => issue(transaction, NOBODY, `${base}/#/setup`, engine.now()));
}

async function holderOf(reader: Reader, secret: string, now: number): Promise<string | undefined> {
  return (await reader.find(LINKS, { where: { hash: hashOf(secret), expires_at: { gt: now } } }))[0]?.holder;
}

/** Uses up a sign-in link. */
export async function redeemLink(engine: Engine, secret: string): Promise<UserRow | undefined> {
  const id = await holderOf(engine.store, secret, engine.now());
  if (!id) return undefined;
  return changingUsers(engine, async (transaction) => {
    if ((await transaction.remove(LINKS, { hash: hashOf(secret) })) === 0) return undefined;
    return (await transaction.find(USERS, { where: { id } }))[0];
  });
}

export async function isSetUpLink(reader: Reader, secret: string, now: number): Promise<boolean> {
  return (await holderOf(reader, secret, now)) === NOBODY && (await countAdmins(reader)) === 0;
}

/** Makes the first admin. A name or password that is refused does not use up the link. */
export function setUp(engine: Engine, secret: string, user: Omit<NewUser, 'role'>): Promise<User> {
  return addUser(engine, { ...user, role: 'admin' }, async (transaction) => {
    if (!(await isSetUpLink(transaction, secret, engine.now())))
      throw new InputError('token', 'has just been used.', 'Sign in instead.', 'conflict');
    await transaction.remove(LINKS, { holder: NOBODY });
  });
}
