import * as z from 'zod/mini';
import { InputError } from '../../../core/errors.ts';
import { setting, whole } from '../../../engine/policy/fields.ts';
import { quoted } from '../../../text/printable.ts';
import { noted } from './shape.ts';

export const PAGE_SIZE = 50;

export interface Page<Item> {
  readonly items: Item[];
  /** Null on the last page. */
  readonly next: string | null;
}

/** The part of a list's query that chooses the page. */
export const paging = {
  limit: z._default(noted(whole(1, 1000), 'The most items on the page.'), PAGE_SIZE),
  after: setting(z.string().check(z.minLength(1), z.maxLength(256)), 'The "next" of the page before.'),
};

export const pageOf = (item: z.ZodMiniType): z.ZodMiniType =>
  z.strictObject({
    items: z.array(item),
    next: noted(z.nullable(z.string()), 'Give it as "after" for the next page. Null on the last.'),
  });

export const badCursor = (after: string): InputError =>
  new InputError('after', `${quoted(after)} is not a place in this list.`, 'Give the "next" of the page before.');

/** For lists that go by a serial number. */
export function serialOf(after: string | undefined): number | undefined {
  if (after === undefined) return undefined;
  if (/^[1-9]\d{0,14}$/.test(after)) return Number(after);
  throw badCursor(after);
}

/** Asks for one item more than fits, which shows whether there is a next page. */
export async function page<Item>(
  limit: number,
  read: (limit: number) => Promise<Item[]>,
  placeOf: (item: Item) => string | number,
): Promise<Page<Item>> {
  const found = await read(limit + 1);
  const last = found.length > limit ? found[limit - 1] : undefined;
  return { items: found.slice(0, limit), next: last === undefined ? null : String(placeOf(last)) };
}
