import type { Submitted } from './fields.ts';
import type { Terms } from './settings.ts';
import type { Binding, FormTokens } from './tokens.ts';

/** The first three are what a script does, and are scored. The rest happen to people. */
export type FormFailure = 'trap_filled' | 'token_missing' | 'token_forged' | 'too_fast' | 'expired' | 'mismatch';

export interface Examined {
  readonly failure: FormFailure | null;
  /** When the token was issued, if that was for this very form and subject. */
  readonly issuedAt?: number;
}

export const SUSPICIONS: Readonly<Partial<Record<FormFailure, string>>> = {
  trap_filled: 'a field that people cannot see was filled in',
  token_missing: 'a form was sent without its token',
  token_forged: 'a form was sent with a forged token',
};

export function examine(
  { token, isTrapFilled }: Submitted,
  binding: Binding,
  tokens: FormTokens,
  { minAge, maxAge }: Terms,
  now: number,
): Examined {
  const reading = typeof token === 'string' ? tokens.read(token, binding) : 'forged';
  const issuedAt = typeof reading === 'object' && reading.fits ? reading.issuedAt : undefined;
  if (isTrapFilled) return { failure: 'trap_filled', issuedAt };
  if (token === undefined) return { failure: 'token_missing' };
  if (reading === 'forged') return { failure: 'token_forged' };
  if (reading === 'foreign') return { failure: 'expired' };
  if (issuedAt === undefined) return { failure: 'mismatch' };
  if (now - issuedAt < minAge) return { failure: 'too_fast', issuedAt };
  return { failure: now - issuedAt > maxAge ? 'expired' : null, issuedAt };
}
