import { InputError } from '../core/errors.ts';
import { quoted } from '../text/printable.ts';

// No colon, so that a user is never taken for a token or a subject. No other alphabets, so that no two names look alike.
const NAME = /^[a-z\d][\w.@+-]{0,63}$/i;
const RESERVED = ['anonymous', 'upkeep'];

/** Names are kept in lower case. Undefined for what cannot be one. */
export function readName(value: unknown): string | undefined {
  const name = typeof value === 'string' ? value.trim() : '';
  return NAME.test(name) ? name.toLowerCase() : undefined;
}

export function parseName(value: unknown): string {
  const name = readName(value);
  if (name === undefined)
    throw new InputError('name', `${quoted(value)} is not a name.`, 'Use up to 64 of a-z, 0-9 and . _ @ + -.');
  if (RESERVED.includes(name)) throw new InputError('name', `${quoted(name)} is one of Wardline's own in the records.`);
  return name;
}

/** What the records call a token. */
export const tokenActor = (name: string): string => `token:${name}`;
