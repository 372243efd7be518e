import { MINUTE, parseDuration } from '../core/duration.ts';
import { WardlineError } from '../core/errors.ts';
import { parseChoice } from '../core/input.ts';
import type { Engine } from '../engine/engine.ts';
import { randomSecret } from '../engine/secret.ts';
import type { Reader, RowOf } from '../store/contract.ts';
import { quoted } from '../text/printable.ts';
import { parseName, readName } from './names.ts';
import { ROLES, type Role } from './roles.ts';
import { hashOf } from './secrets.ts';
import { SESSIONS, TOKENS } from './tables.ts';

/** Lets a scanner for leaked secrets know one. */
const PREFIX = 'wlt_';

export const looksLikeToken = (text: string): boolean => text.startsWith(PREFIX);

export type TokenRow = RowOf<typeof TOKENS>;

export interface Token {
  readonly name: string;
  readonly role: Role;
  readonly createdAt: number;
  readonly createdBy: string;
  readonly expiresAt: number | null;
  /** To the minute. */
  readonly usedAt: number | null;
}

export interface NewToken {
  readonly name: string;
  readonly role: string;
  /** Such as `90d`. Default: until it is revoked. */
  readonly duration?: string;
}

const tokenOfRow = (row: TokenRow): Token => ({
  name: row.name,
  role: row.role as Role,
  createdAt: row.created_at,
  createdBy: row.created_by,
  expiresAt: row.expires_at,
  usedAt: row.used_at,
});

/** The result holds the token itself, which cannot be had again. */
export async function addToken(engine: Engine, given: NewToken, actor: string): Promise<Token & { token: string }> {
  const token = PREFIX + randomSecret();
  const now = engine.now();
  const row = {
    name: parseName(given.name),
    hash: hashOf(token),
    role: parseChoice(given.role, 'role', ROLES),
    created_at: now,
    created_by: actor,
    expires_at: given.duration === undefined ? null : now + parseDuration(given.duration, 'duration'),
    used_at: null,
  };
  await engine.store.transaction(async (transaction) => {
    await transaction.lock([TOKENS.name]);
    if ((await transaction.count(TOKENS, { name: row.name })) > 0)
      throw new WardlineError('conflict', `There is already a token named ${quoted(row.name)}.`, { field: 'name' });
    await transaction.insert(TOKENS, [row]);
  });
  return { ...tokenOfRow(row), token };
}

export function revokeToken({ store }: Engine, name: string): Promise<Token> {
  return store.transaction(async (transaction) => {
    await transaction.lock([TOKENS.name]);
    const [row] = await transaction.find(TOKENS, { where: { name: readName(name) ?? '' } });
    if (!row) throw new WardlineError('not_found', `There is no token named ${quoted(name)}.`, { field: 'name' });
    await transaction.remove(TOKENS, { name: row.name });
    await transaction.remove(SESSIONS, { holder: row.hash });
    return tokenOfRow(row);
  });
}

/** In the order of their names. */
export async function listTokens(reader: Reader, { after, limit }: { after?: string; limit?: number }) {
  return (await reader.find(TOKENS, { where: { name: { gt: after } }, orderBy: ['name'], limit })).map(tokenOfRow);
}

/** The token in force with this hash. It is read each time, so a revocation holds at once in every process. */
export async function acceptToken({ store, now: clock }: Engine, hash: string): Promise<TokenRow | undefined> {
  const [row] = await store.find(TOKENS, { where: { hash } });
  const now = clock();
  if (!row || (row.expires_at !== null && row.expires_at <= now)) return undefined;
  // Reading must work while writes fail, so nobody waits for this.
  if (row.used_at === null || now - row.used_at >= MINUTE)
    store.transaction((transaction) => transaction.update(TOKENS, { hash }, { used_at: now })).catch(() => {});
  return row;
}
