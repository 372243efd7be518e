import { parseTime } from '../core/time.ts';
import type { Columns, Reader, Row, Table, Where } from '../store/contract.ts';

type Log = Columns & { readonly seq: 'serial' };

interface PageRequest<Of extends Log> {
  readonly where: Where<Of>;
  /** The `next` of the page before. */
  readonly before?: number;
  readonly limit: number;
  /** A test that the store cannot make, so that the log is read to find its rows. */
  readonly matches?: (row: Row<Of>) => boolean;
  /** After reading this many rows, a search gives a short page. Default: no end. */
  readonly mostRead?: number;
}

const SEARCH_STEP = 200;

/** Both ends count, and a bare day is included to its end. */
export function periodOf({ from, to }: Record<string, unknown>): { gte?: number; lte?: number } | undefined {
  if (from === undefined && to === undefined) return undefined;
  return {
    gte: from === undefined ? undefined : parseTime(from, 'from'),
    lte: to === undefined ? undefined : parseTime(to, 'to'),
  };
}

/** One page of a log, newest first. `next` is null on the last. */
export async function pageOf<Of extends Log>(
  reader: Reader,
  table: Table<Of>,
  { where, before, limit, matches, mostRead = Number.POSITIVE_INFINITY }: PageRequest<Of>,
): Promise<{ rows: Row<Of>[]; next: number | null }> {
  const step = matches ? SEARCH_STEP : limit + 1;
  const found: Row<Of>[] = [];
  let lt = before;
  for (let read = 0; read < mostRead; read += step) {
    const query = { where: { ...where, seq: { lt } }, orderBy: ['seq'], descending: true, limit: step } as const;
    const rows = await reader.find(table, query);
    found.push(...(matches ? rows.filter(matches) : rows));
    if (found.length > limit) return { rows: found.slice(0, limit), next: Number(found[limit - 1]?.seq) };
    if (rows.length < step) return { rows: found, next: null };
    lt = Number(rows.at(-1)?.seq);
    await new Promise(setImmediate);
  }
  return { rows: found, next: lt ?? null };
}
