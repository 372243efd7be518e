import * as z from 'zod/mini';

const DEFAULT_LIMIT = 100;

export const limit = z.optional(z.int().check(z.gte(1), z.lte(1000)));

/** Users and tokens page by name. */
export const BY_NAME = z.strictObject({ limit, after: z.optional(z.string().check(z.regex(/^[\w.@+-]{1,64}$/))) });

export const pageSchema = (item: z.ZodMiniType) => z.object({ items: z.array(item), next: z.nullable(z.string()) });

/** Reads one more than it gives, to know whether there is a next page. */
export async function readPage<Item>(
  read: (limit: number) => Promise<Item[]>,
  cursorOf: (item: Item) => string,
  size = DEFAULT_LIMIT,
): Promise<{ items: Item[]; next: string | null }> {
  const found = await read(size + 1);
  const last = found.length > size ? found[size - 1] : undefined;
  return { items: found.slice(0, size), next: last === undefined ? null : cursorOf(last) };
}
