import { InputError } from '../core/errors.ts';
import { parseChoice, parseOptions } from '../core/input.ts';
import { parseSubject, type SubjectInput } from '../core/subject.ts';
import type { Engine } from '../engine/engine.ts';
import type { Columns, Row, Table, Where } from '../store/contract.ts';
import { optional, parseId, parseLimit } from './input.ts';

export const LIST_ORDERS = ['oldest', 'newest'] as const;

export interface ListFilter<Status extends string> {
  readonly subject?: SubjectInput;
  readonly track?: string;
  readonly status?: Status;
  /** Default: `oldest`. With `newest` and a status other than pending, cases and appeals go by when they were decided. */
  readonly order?: (typeof LIST_ORDERS)[number];
  /** The id of the last one on the page before. */
  readonly after?: string;
  /** Default: 100. */
  readonly limit?: number;
}

type Listed = Columns & { readonly [Name in 'id' | 'subject' | 'track' | 'status']: 'text' };

/** The latest decision first. A bulk decision gives many rows one time, so a page can begin in the middle of them. */
async function lastDecided<Of extends Listed>(
  { store }: Engine,
  table: Table<Of>,
  where: object,
  after: string | undefined,
  limit: number,
): Promise<Row<Of>[]> {
  const find = (where: object, limit: number) =>
    store.find(table, { where: where as Where<Of>, orderBy: ['decided_at', 'id'], descending: true, limit });
  if (after === undefined) return find({ ...where, decided_at: { gte: 0 } }, limit);
  const at = (await find({ id: after }, 1))[0]?.decided_at;
  if (typeof at !== 'number') throw new InputError('after', 'is not in this list.', 'Start again from the first page.');
  const tied = await find({ ...where, decided_at: at, id: { lt: after } }, limit);
  return tied.length === limit
    ? tied
    : [...tied, ...(await find({ ...where, decided_at: { lt: at } }, limit - tied.length))];
}

/** A page of cases, reports or appeals. `people` are the columns of subjects that it can be narrowed by. */
export async function listRows<Of extends Listed>(
  engine: Engine,
  table: Table<Of>,
  statuses: readonly string[],
  given: unknown,
  people: readonly string[] = ['subject'],
): Promise<Row<Of>[]> {
  engine.checkOpen();
  const filter = parseOptions(given, 'filter', [...people, 'track', 'status', 'order', 'after', 'limit']);
  const limit = parseLimit(filter.limit);
  const isDecidable = 'decided_at' in table.columns;
  const choices = isDecidable ? [...statuses, 'decided'] : statuses;
  const status = optional(filter.status, 'status', (value, field) => parseChoice(value, field, choices));
  const descending = parseChoice(filter.order ?? 'oldest', 'order', LIST_ORDERS) === 'newest';
  const track = optional(filter.track, 'track', (name) => engine.trackNamed(name).name);
  const after = optional(filter.after, 'after', parseId);
  const named = people.flatMap((name) =>
    filter[name] === undefined ? [] : [[name, parseSubject(filter[name], name)]],
  );
  const byDecision = descending && isDecidable && status !== undefined && status !== 'pending';
  // Given an equality on the status or track, SQLite would walk that index instead of the few rows of one person,
  // or of the one that is in order. It does neither for a range.
  const is = (value: string | undefined, asRange: boolean) =>
    asRange && value !== undefined ? { gte: value, lte: value } : value;
  const where = {
    ...Object.fromEntries(named),
    track: is(track, named.length > 0 || byDecision),
    ...(status === 'decided' ? { decided_at: { gte: 0 } } : { status: is(status, named.length > 0) }),
  };
  if (byDecision) return lastDecided(engine, table, where, after, limit);
  const id = descending ? { lt: after } : { gt: after };
  return engine.store.find(table, { where: { ...where, id } as Where<Of>, orderBy: ['id'], descending, limit });
}
