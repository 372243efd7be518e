import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { InputError } from '../core/errors.ts';

export const SHORTEST_PASSWORD = 12;
export const LONGEST_PASSWORD = 256;
const FEWEST_DIFFERENT = 5;

/** 32 MiB for each hash. A stored hash names its own cost, so this can rise. */
const COST = { N: 2 ** 15, r: 8, p: 3 };
const KEY_BYTES = 32;
/** Node has four threads for such work, and the host's files and DNS need some. */
const AT_ONCE = 2;
const MOST_WAITING = 32;

let running = 0;
const waiting: (() => void)[] = [];

/** Whether so many hashes are waiting that a stranger's should be turned away. */
export const isHashingBusy = (): boolean => waiting.length >= MOST_WAITING;

async function derive(password: string, salt: string, cost: typeof COST): Promise<Buffer> {
  if (running < AT_ONCE) running++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    const options = { ...cost, maxmem: 256 * cost.N * cost.r };
    return await new Promise((resolve, reject) =>
      scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, key) =>
        error ? reject(error) : resolve(key),
      ),
    );
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}

/** Checks a new password and gives what is stored of it. No error repeats it. */
export async function hashPassword(password: string, name: string): Promise<string> {
  const { length } = [...password];
  if (length < SHORTEST_PASSWORD || length > LONGEST_PASSWORD)
    throw new InputError('password', `must have ${SHORTEST_PASSWORD} to ${LONGEST_PASSWORD} characters.`);
  if (new Set(password.toLowerCase().replaceAll(name, name.charAt(0))).size < FEWEST_DIFFERENT)
    throw new InputError('password', 'is too easy to guess.', 'A few unrelated words make a good one.');
  const salt = randomBytes(16).toString('base64url');
  const key = await derive(password, salt, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt, key.toString('base64url')].join('$');
}

/** It takes as long with no stored hash, so its time does not tell who has one. */
export async function isPassword(password: string, stored: string | null | undefined): Promise<boolean> {
  const [, N = COST.N, r = COST.r, p = COST.p, salt = '', key = ''] = stored?.split('$') ?? [];
  const derived = await derive(password, salt, { N: Number(N), r: Number(r), p: Number(p) });
  const expected = Buffer.from(key, 'base64url');
  return expected.length === KEY_BYTES && timingSafeEqual(derived, expected);
}
