import { createHash, createHmac, timingSafeEqual } from 'node:crypto';

/** For secrets that were drawn at random, and so cannot be guessed from a quick hash. */
export const hashOf = (secret: string): string => createHash('sha256').update(secret).digest('base64url');

export const signatureOf = (key: string, ...parts: readonly string[]): string =>
  createHmac('sha256', key).update(JSON.stringify(parts)).digest('base64url');

/** Its time tells neither where they differ nor how long either is. */
export const isSame = (one: string, other: string): boolean =>
  timingSafeEqual(Buffer.from(hashOf(one)), Buffer.from(hashOf(other)));
