import type { Columns, Reader, Row, Table, Where } from '../../store/contract.ts';

export type AnyRow = Row<Columns>;

const PAGE = 500;
const SLICE = 100;

/** The matching rows of any table by keyset, with a pause for other work after each page. */
export async function* pagesOf<Of extends Columns>(
  reader: Reader,
  table: Table<Of>,
  where: Where<Of> = {},
  [column, ...rest]: readonly string[] = table.key,
): AsyncGenerator<Row<Of>[]> {
  if (column === undefined) return;
  const given = where[column];
  // A single value has no next page, so the rest of the key has to do the paging.
  if (given !== undefined && typeof given !== 'object' && rest.length > 0)
    return yield* pagesOf(reader, table, where, rest);
  for (let bounded = where; ; await new Promise(setImmediate)) {
    const rows = await reader.find(table, { where: bounded, orderBy: [column], limit: PAGE });
    const last = rows[PAGE - 1]?.[column];
    if (last === undefined) return yield rows;
    yield rest.length === 0 ? rows : rows.filter((row) => row[column] !== last);
    if (rest.length > 0) yield* pagesOf(reader, table, { ...where, [column]: last }, rest);
    bounded = { ...where, [column]: { ...(typeof given === 'object' && given), gt: last } };
  }
}

/** The order in which an index has the rows that share a value of `column`. In any other, each page would sort them all. */
export function orderWithin({ key, indexes, columns }: Table, column: string): readonly string[] {
  const isFit = (on: readonly string[]): boolean =>
    on[0] === column && on.slice(1).every((name) => !columns[name]?.endsWith('?'));
  const index = isFit(key) ? undefined : indexes.find(({ on }) => isFit(on));
  return index ? [...new Set([...index.on.slice(1), ...key])] : key;
}

/** A few items at a time, with the place of the first, and a pause for other work in between. */
export async function* inSlices<Item>(items: readonly Item[]): AsyncGenerator<[slice: Item[], start: number]> {
  for (let start = 0; start < items.length; start += SLICE) {
    if (start > 0) await new Promise(setImmediate);
    yield [items.slice(start, start + SLICE), start];
  }
}

export function cellsOf(row: AnyRow, columns: readonly string[]): Where<Columns> {
  return Object.fromEntries(columns.map((column) => [column, row[column]])) as Where<Columns>;
}
