import { parseChoice, parseOptions } from '../core/input.ts';
import { parseSubject, type SubjectInput } from '../core/subject.ts';
import type { Engine } from '../engine/engine.ts';
import type { Columns, Row, Table, Where } from '../store/contract.ts';
import { optional, parseId, parseLimit } from './input.ts';

export interface ListFilter<Status extends string> {
  readonly subject?: SubjectInput;
  readonly track?: string;
  readonly status?: Status;
  /** The id of the last one on the page before. */
  readonly after?: string;
  /** Default: 100. */
  readonly limit?: number;
}

type Listed = Columns & { readonly [Name in 'id' | 'subject' | 'track' | 'status']: 'text' };

/** A page of cases, reports or appeals, oldest first. `people` are the columns of subjects that it can be narrowed by. */
export async function listRows<Of extends Listed>(
  engine: Engine,
  table: Table<Of>,
  statuses: readonly string[],
  given: unknown,
  people: readonly string[] = ['subject'],
): Promise<Row<Of>[]> {
  engine.checkOpen();
  const filter = parseOptions(given, 'filter', [...people, 'track', 'status', 'after', 'limit']);
  const limit = parseLimit(filter.limit);
  const status = optional(filter.status, 'status', (value, field) => parseChoice(value, field, statuses));
  const track = optional(filter.track, 'track', (name) => engine.trackNamed(name).name);
  const id = { gt: optional(filter.after, 'after', parseId) };
  const named = people.flatMap((name) =>
    filter[name] === undefined ? [] : [[name, parseSubject(filter[name], name)]],
  );
  // Given an equality on the status or track, SQLite would walk that index instead of the few rows of one person.
  const is = (value?: string) => (named.length > 0 && value !== undefined ? { gte: value, lte: value } : value);
  const where = { ...Object.fromEntries(named), track: is(track), status: is(status), id };
  return engine.store.find(table, { where: where as Where<Of>, orderBy: ['id'], limit });
}
