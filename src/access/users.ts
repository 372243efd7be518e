import { randomUUID } from 'node:crypto';
import { InputError, WardlineError } from '../core/errors.ts';
import { parseChoice, parseLabel } from '../core/input.ts';
import { addressOfSubject, parseSubject } from '../core/subject.ts';
import type { Engine } from '../engine/engine.ts';
import type { Reader, RowOf, Transaction } from '../store/contract.ts';
import { quoted } from '../text/printable.ts';
import { parseName, readName, tokenActor } from './names.ts';
import { hashPassword } from './passwords.ts';
import { ROLES, type Role } from './roles.ts';
import { LINKS, SESSIONS, TIES, USERS } from './tables.ts';

export type UserRow = RowOf<typeof USERS>;

export interface User {
  readonly name: string;
  readonly role: Role;
  /** Who they are on the site, such as `user:42`. The records then call them that. */
  readonly subject: string | null;
  readonly hasPassword: boolean;
  readonly createdAt: number;
  readonly signedInAt: number | null;
}

export interface NewUser {
  readonly name: string;
  readonly role: string;
  readonly subject?: string | null;
  /** Without one they sign in by link. */
  readonly password?: string;
}

const conflict = (field: string, problem: string, remedy?: string): WardlineError =>
  new WardlineError('conflict', problem, { field, remedy });

/** All changes to users take turns, so that two admins cannot each remove the other. */
export function changingUsers<Result>(engine: Engine, work: (transaction: Transaction) => Promise<Result>) {
  engine.checkOpen();
  return engine.store.transaction(async (transaction) => {
    await transaction.lock([USERS.name]);
    return work(transaction);
  });
}

export async function userOfRow(reader: Reader, row: UserRow): Promise<User> {
  const [tie] = await reader.find(TIES, { where: { user_id: row.id } });
  return {
    name: row.name,
    role: row.role as Role,
    subject: tie?.subject ?? null,
    hasPassword: row.password !== null,
    createdAt: row.created_at,
    signedInAt: row.signed_in_at,
  };
}

export async function findUser(reader: Reader, given: string): Promise<UserRow | undefined> {
  const name = readName(given);
  return name === undefined ? undefined : (await reader.find(USERS, { where: { name } }))[0];
}

export async function requireUser(reader: Reader, name: string): Promise<UserRow> {
  const row = await findUser(reader, name);
  if (!row) throw new WardlineError('not_found', `There is no user named ${quoted(name)}.`, { field: 'name' });
  return row;
}

export const countAdmins = (reader: Reader): Promise<number> => reader.count(USERS, { role: 'admin' });

async function checkNotLastAdmin(reader: Reader, { name, role }: UserRow, field: string): Promise<void> {
  if (role === 'admin' && (await countAdmins(reader)) === 1)
    throw conflict(field, `${quoted(name)} is the last admin.`, 'Make somebody else one first.');
}

async function tie(transaction: Transaction, { id }: UserRow, given: string | null): Promise<void> {
  await transaction.remove(TIES, { user_id: id });
  if (given === null) return;
  const subject = parseLabel(parseSubject(given), 'subject');
  if (addressOfSubject(subject) || subject.startsWith(tokenActor('')))
    throw new InputError('subject', `${quoted(subject)} is not an account.`, 'Give one such as user:42.');
  if ((await transaction.count(TIES, { subject })) > 0)
    throw conflict('subject', `Another user is tied to ${quoted(subject)}.`);
  await transaction.insert(TIES, [{ subject, user_id: id }]);
}

/** `before` runs first in the same transaction, and may refuse. */
export async function addUser(
  engine: Engine,
  given: NewUser,
  before?: (transaction: Transaction) => Promise<void>,
): Promise<User> {
  const name = parseName(given.name);
  const role = parseChoice(given.role, 'role', ROLES);
  const password = given.password === undefined ? null : await hashPassword(given.password, name);
  const row = { name, id: randomUUID(), role, password, created_at: engine.now(), signed_in_at: null };
  return changingUsers(engine, async (transaction) => {
    await before?.(transaction);
    if (await findUser(transaction, name)) throw conflict('name', `There is already a user named ${quoted(name)}.`);
    await transaction.insert(USERS, [row]);
    await tie(transaction, row, given.subject ?? null);
    return userOfRow(transaction, row);
  });
}

export function changeUser(engine: Engine, name: string, changes: Partial<Pick<NewUser, 'role' | 'subject'>>) {
  return changingUsers(engine, async (transaction) => {
    const row = await requireUser(transaction, name);
    const role = parseChoice(changes.role ?? row.role, 'role', ROLES);
    if (role !== 'admin') await checkNotLastAdmin(transaction, row, 'role');
    await transaction.update(USERS, { id: row.id }, { role });
    if (changes.subject !== undefined) await tie(transaction, row, changes.subject);
    return userOfRow(transaction, { ...row, role });
  });
}

export async function endAccess(transaction: Transaction, { id }: UserRow): Promise<void> {
  await transaction.remove(SESSIONS, { holder: id });
  await transaction.remove(LINKS, { holder: id });
}

export function removeUser(engine: Engine, name: string): Promise<User> {
  return changingUsers(engine, async (transaction) => {
    const row = await requireUser(transaction, name);
    await checkNotLastAdmin(transaction, row, 'name');
    const user = await userOfRow(transaction, row);
    await endAccess(transaction, row);
    await tie(transaction, row, null);
    await transaction.remove(USERS, { id: row.id });
    return user;
  });
}

/** In the order of their names. */
export async function listUsers(reader: Reader, { after, limit }: { after?: string; limit?: number }): Promise<User[]> {
  const rows = await reader.find(USERS, { where: { name: { gt: after } }, orderBy: ['name'], limit });
  return Promise.all(rows.map((row) => userOfRow(reader, row)));
}
