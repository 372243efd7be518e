import { randomBytes } from 'node:crypto';
import { InputError } from '../core/errors.ts';
import { META, type Store } from '../store/contract.ts';

const SHORTEST = 16;

/** The secret from an option or the environment, if there is one. It is never repeated in an error. */
export function givenSecret(option: unknown): string | undefined {
  const [field, value] =
    option === undefined ? ['WARDLINE_SECRET', process.env.WARDLINE_SECRET || undefined] : ['secret', option];
  if (value === undefined || (typeof value === 'string' && value.length >= SHORTEST)) return value;
  throw new InputError(
    field,
    `expected text of at least ${SHORTEST} characters.`,
    'Make one with "openssl rand -base64 32".',
  );
}

export const randomSecret = (): string => randomBytes(32).toString('base64url');

/** A secret that every process on this store shares. The first to ask makes it. */
export async function storedSecret(store: Store, name = 'secret'): Promise<string> {
  const where = { name };
  const [found] = await store.find(META, { where });
  if (found) return found.value;
  return store.transaction(async (transaction) => {
    await transaction.lock([where.name]);
    const [row = { ...where, value: randomSecret() }] = await transaction.find(META, { where });
    await transaction.upsert(META, [row]);
    return row.value;
  });
}
