import * as z from 'zod/mini';
import { InputError } from '../../core/errors.ts';
import { parseLabel } from '../../core/input.ts';
import { parseSubject } from '../../core/subject.ts';
import { parseTime } from '../../core/time.ts';
import { setting } from '../../engine/policy/fields.ts';

/** These routes ignore a bad filter, so their schemas take anything. */
export const filter = (description: string) => setting(z.unknown(), description);

export const LIMIT = { limit: filter('From 1 to 200. Default: 50.') };
export const PERIOD = {
  from: filter('An ISO date or time, in UTC unless it has an offset.'),
  to: filter('The same. A date includes its day.'),
};
export const LISTING = {
  principal_id: filter("A user's id, or any subject."),
  ...PERIOD,
  ...LIMIT,
  cursor: filter('The last id that was seen.'),
};

function unlessBad<Value>(given: unknown, parse: (text: string) => Value): Value | undefined {
  try {
    return typeof given === 'string' && given !== '' ? parse(given) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export const labelOf = (given: unknown, longest?: number): string | undefined =>
  unlessBad(given, (text) => parseLabel(text, 'filter', longest));

export const idOf = (given: unknown): number | undefined =>
  unlessBad(given, (text) => (/^[1-9]\d{0,14}$/.test(text) ? Number(text) : undefined));

export const limitOf = (given: unknown): number =>
  unlessBad(given, (text) => (/^-?\d+$/.test(text) ? Math.min(Math.max(Number(text), 1), 200) : undefined)) ?? 50;

export function flagOf(given: unknown): boolean | undefined {
  const word = typeof given === 'object' ? '' : String(given);
  return word === 'true' || word === '1' ? true : word === 'false' || word === '0' ? false : undefined;
}

export function timeOf(given: unknown, end: 'from' | 'to'): number | undefined {
  return unlessBad(given, (text) => {
    // A plus that was not encoded arrives as a space.
    const time = text.slice(0, 40).replace(/(:\d\d(?:\.\d+)?) (\d\d:\d\d)$/, '$1+$2');
    return parseTime(/[T ][\d:.]+$/.test(time) ? `${time}Z` : time, end);
  });
}

/** The earlier package knew only users, by their bare ids. */
export const principalOf = (subject: string | null): string | null => subject?.replace(/^user:/, '') ?? null;

export function listingOf(query: { readonly [Name in keyof typeof LISTING]?: unknown }) {
  const subject = (text: string) => unlessBad(query.principal_id, () => parseSubject(text));
  return {
    subject: subject(String(query.principal_id)) ?? subject(`user:${query.principal_id}`),
    from: timeOf(query.from, 'from'),
    to: timeOf(query.to, 'to'),
    limit: limitOf(query.limit),
  };
}
