import { randomBytes } from 'node:crypto';

let lastTime = -1;
let count = 0;

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0').slice(-digits);

/** A version 7 UUID. Ids sort by `at`, then in the order that this process made them, so a list pages by id alone. */
export function newId(at: number): string {
  count = at === lastTime ? count + 1 : 0;
  lastTime = at;
  const [time, place] = [hex(at, 12), hex(count, 6)];
  return `${time.slice(0, 8)}-${time.slice(8)}-7${place.slice(0, 3)}-8${place.slice(3)}-${randomBytes(6).toString('hex')}`;
}

export const isId = (text: string): boolean => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/.test(text);
