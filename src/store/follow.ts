import {
  type Cells,
  type Columns,
  type Followed,
  type Query,
  type Reader,
  type Scannable,
  serialOf,
  type Table,
  type Where,
} from './contract.ts';

/** Follows a table in a store with one writer at a time, where rows commit in the order of their serials. */
export async function followBySerial<Of extends Columns>(
  reader: Reader,
  table: Table<Of>,
  cursor: number | undefined,
  limit: number,
): Promise<Followed<Of>> {
  const serial = serialOf(table);
  if (serial === undefined) throw new TypeError(`The table ${table.name} has no serial key to follow.`);
  if (cursor === undefined) {
    const [last] = await reader.find(table, { orderBy: [serial], descending: true, limit: 1 });
    return { rows: [], cursor: Number(last?.[serial] ?? 0) };
  }
  const rows = await reader.find(table, { where: { [serial]: { gt: cursor } } as Where<Of>, orderBy: [serial], limit });
  return { rows, cursor: Number(rows.at(-1)?.[serial] ?? cursor) };
}

/** Scans a store that has no quicker way than `find`. */
export async function scanByFinding<Of extends Columns, Names extends readonly Scannable<Of>[]>(
  reader: Reader,
  table: Table<Of>,
  columns: Names,
  query: Query<Of>,
): Promise<Cells<Of, Names>[]> {
  return (await reader.find(table, query)).map((row) => columns.map((column) => row[column]) as Cells<Of, Names>);
}
