import { createHash } from 'node:crypto';
import { canonicalJson } from '../schema/plain.ts';

/** A short name for some JSON values, taken together. */
export const digestOf = (...values: readonly unknown[]): string =>
  createHash('sha256').update(canonicalJson(values)).digest('base64url');
