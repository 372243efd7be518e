import { createHmac } from 'node:crypto';

/** Keyed digests that every process on a store agrees on. */
export type Digest = (purpose: 'audit' | 'canary' | 'placeholder' | 'seal', ...parts: readonly string[]) => Buffer;

export const digestWith =
  (secret: string): Digest =>
  (purpose, ...parts) =>
    createHmac('sha256', secret)
      .update(JSON.stringify(['ai', purpose, ...parts]))
      .digest();

/** Consonants only, so that no token spells a word or passes for a number. */
export function lettersOf(bytes: Uint8Array, length: number): string {
  return Array.from(bytes.subarray(0, length), (byte) => 'bcdfghjkmnprstvw'[byte & 15]).join('');
}
