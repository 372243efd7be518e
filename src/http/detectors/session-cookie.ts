import { tagOf } from '../window-counters.ts';

/** A session as the guard knows it. The id itself is never kept. */
export interface SessionCookie {
  readonly name: string;
  readonly hash: number;
}

// Shorter values are placeholders that many clients share, such as `deleted`.
const SHORTEST_ID = 16;
const [HIGH, LOW] = [tagOf('session high'), tagOf('session low')];

/** 53 bits under the process's own seed. */
const hashOf = (id: string): number => (tagOf(id, HIGH) >>> 11) * 2 ** 32 + (tagOf(id, LOW) >>> 0);

/** The first session cookie in a Cookie header. `names` are in lower case and without a `__Host-` or `__Secure-`. */
export function sessionIn(header: string, names: ReadonlySet<string>): SessionCookie | undefined {
  for (const pair of header.split(';')) {
    const equals = pair.indexOf('=');
    const name = pair.slice(0, Math.max(0, equals)).trim();
    if (!names.has(plainNameOf(name))) continue;
    const id = pair.slice(equals + 1).trim();
    if (id.length >= SHORTEST_ID) return { name, hash: hashOf(id) };
  }
  return undefined;
}

export const plainNameOf = (name: string): string => name.toLowerCase().replace(/^__(?:host|secure)-/, '');

/** Whether Set-Cookie headers give this cookie another value. */
export function isReplaced({ name, hash }: SessionCookie, setCookie: string | readonly string[] = []): boolean {
  return [setCookie]
    .flat()
    .map((line) => line.split(';', 1)[0]?.trim() ?? '')
    .some((pair) => pair.startsWith(`${name}=`) && hashOf(pair.slice(name.length + 1)) !== hash);
}
