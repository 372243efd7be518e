import type { Columns, Reader, Row, Table, Where } from '../../store/contract.ts';

export type AnyRow = Row<Columns>;

const PAGE = 500;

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

export function cellsOf(row: AnyRow, columns: readonly string[]): Where<Columns> {
  return Object.fromEntries(columns.map((column) => [column, row[column]])) as Where<Columns>;
}
