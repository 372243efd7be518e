import { HOUR, MINUTE } from '../core/duration.ts';
import type { Engine } from '../engine/engine.ts';
import { randomSecret } from '../engine/secret.ts';
import type { RowOf } from '../store/contract.ts';
import { hashPassword } from './passwords.ts';
import { hashOf } from './secrets.ts';
import { LINKS, SESSIONS, USERS } from './tables.ts';
import { changingUsers, endAccess, requireUser, type User, type UserRow, userOfRow } from './users.ts';

const IDLE_FOR = 2 * HOUR;
export const SESSION_LASTS = 12 * HOUR;

export type SessionRow = RowOf<typeof SESSIONS>;
export type Proof = 'password' | 'link' | 'token' | 'adminToken';

const sessionRow = (secret: string, proof: Proof, holder: string, now: number): SessionRow => ({
  hash: hashOf(secret),
  proof,
  holder,
  started_at: now,
  seen_at: now,
});

/** Gives the cookie's secret. `holderOf` gets it too, for a holder that must not be stored as it is. */
export async function openTokenSession(engine: Engine, proof: Proof, holderOf: (secret: string) => string) {
  const secret = randomSecret();
  const row = sessionRow(secret, proof, holderOf(secret), engine.now());
  await engine.store.transaction((transaction) => transaction.insert(SESSIONS, [row]));
  return secret;
}

/** Undefined if the user has gone, or their password has changed, while it was being checked. */
export function openUserSession(engine: Engine, proof: Proof, { id, password }: UserRow): Promise<string | undefined> {
  return changingUsers(engine, async (transaction) => {
    const [secret, now] = [randomSecret(), engine.now()];
    if ((await transaction.update(USERS, { id, password }, { signed_in_at: now })) === 0) return undefined;
    await transaction.insert(SESSIONS, [sessionRow(secret, proof, id, now)]);
    return secret;
  });
}

export async function findSession({ store, now: clock }: Engine, secret: string): Promise<SessionRow | undefined> {
  const now = clock();
  const inForce = { seen_at: { gt: now - IDLE_FOR }, started_at: { gt: now - SESSION_LASTS } };
  return (await store.find(SESSIONS, { where: { hash: hashOf(secret), ...inForce } }))[0];
}

/** Reading must work while writes fail, so nobody waits for this. */
export function keepAlive({ store, now: clock }: Engine, { hash, seen_at }: SessionRow): void {
  const now = clock();
  if (now - seen_at >= MINUTE)
    store.transaction((transaction) => transaction.update(SESSIONS, { hash }, { seen_at: now })).catch(() => {});
}

export async function endSession({ store }: Engine, { hash }: SessionRow): Promise<void> {
  await store.transaction((transaction) => transaction.remove(SESSIONS, { hash }));
}

/** Ends the user's links and other sessions. False if this session has ended meanwhile. */
export async function setPassword(engine: Engine, user: UserRow, session: SessionRow, given: string): Promise<boolean> {
  const password = await hashPassword(given, user.name);
  return changingUsers(engine, async (transaction) => {
    if ((await transaction.count(SESSIONS, { hash: session.hash })) === 0) return false;
    await transaction.update(USERS, { id: user.id }, { password });
    await endAccess(transaction, user);
    await transaction.insert(SESSIONS, [{ ...session, proof: 'password' }]);
    return true;
  });
}

/** For a password that somebody else may know: it, every session and any link stop working. */
export function lockOut(engine: Engine, name: string): Promise<User> {
  return changingUsers(engine, async (transaction) => {
    const row = await requireUser(transaction, name);
    await transaction.update(USERS, { id: row.id }, { password: null });
    await endAccess(transaction, row);
    return userOfRow(transaction, { ...row, password: null });
  });
}

export async function removeExpired({ store, now: clock }: Engine): Promise<void> {
  const now = clock();
  const [idle, expired] = [{ seen_at: { lte: now - IDLE_FOR } }, { expires_at: { lte: now } }];
  if ((await store.count(SESSIONS, idle)) + (await store.count(LINKS, expired)) === 0) return;
  await store.transaction(async (transaction) => {
    await transaction.remove(SESSIONS, idle);
    await transaction.remove(LINKS, expired);
  });
}
