import { SECOND } from '../../core/duration.ts';
import type { Arrival } from './arrival.ts';

export const SESSION_COOKIE = 'wardline_session';
export const DEVICE_COOKIE = 'wardline_device';

/** A browser sends one for each path that has set it, the longest path first. */
export function cookieOf({ headers }: Request, name: string): string | undefined {
  const pairs = headers.get('cookie')?.split(';') ?? [];
  return pairs
    .map((pair) => pair.trim())
    .find((pair) => pair.startsWith(`${name}=`))
    ?.slice(name.length + 1);
}

/** `lasts` is in milliseconds, and 0 removes it. */
export function cookieFor({ prefix, isSecure }: Arrival, name: string, value: string, lasts: number): string {
  // A mount path with a parameter is the client's own text.
  const path = prefix.replace(/[^!-:<-~]/g, (character) => encodeURIComponent(character)) || '/';
  const attributes = `Path=${path}; Max-Age=${lasts / SECOND}; HttpOnly; SameSite=Strict`;
  return `${name}=${value}; ${attributes}${isSecure ? '; Secure' : ''}`;
}
