import { createEntry, type Entry, isPresent, type LoggedHeaders, statusOf } from '../entry.ts';
import { peerOf, splitHops } from '../fields/address.ts';
import { encodePath } from '../fields/escapes.ts';
import { headerSet } from '../fields/known-headers.ts';
import { parseRequestLine, type RequestLine, requestOf } from '../fields/request-line.ts';
import { parseTime } from '../fields/time.ts';
import { CUT_OFF } from './format.ts';

/**
 * What a column holds. `time` is a whole timestamp, or the time of day beside a `date`. `request` is the request line,
 * `target` a path with its query, and `path` one without, which the server may have decoded.
 */
export type Role =
  'time' | 'date' | 'peer' | 'request' | 'method' | 'target' | 'path' | 'query' | 'status' | HeaderRole;
export type HeaderRole = `header:${string}`;

export interface Column {
  readonly role: Role;
  /** Of several columns with one role, the lowest rank is read. */
  readonly rank: number;
}

/** Undoes a log's own escaping. */
export type Decode = (value: string, role: Role) => string;

const HEADER = 'header:';
const FORWARDED_FOR = 'header:x-forwarded-for';

/** A table from a format's column names to their meaning. Earlier names are preferred. */
export function columnsByName(names: Partial<Record<Role, readonly string[]>>): ReadonlyMap<string, Column> {
  return new Map(
    Object.entries(names).flatMap(([role, spellings = []]) =>
      spellings.map((name, rank): [string, Column] => [name, { role: role as Role, rank }]),
    ),
  );
}

export function headerColumn(name: string): Column {
  return { role: `${HEADER}${name.toLowerCase().replaceAll('_', '-')}`, rank: 0 };
}

/** Makes entries from rows of values, for every format whose columns are named somewhere. */
export class Layout {
  /** What the columns lack to describe a request, as a phrase. */
  readonly missing: string | undefined;
  readonly #positions = new Map<Role, number>();
  readonly #headers: readonly (readonly [name: string, role: Role])[];
  readonly #knownHeaders: ReadonlySet<string>;
  readonly #lastPosition: number;
  readonly #decode: Decode;

  constructor(columns: readonly (Column | undefined)[], decode: Decode) {
    for (const [position, column] of columns.entries()) {
      if (!column) continue;
      const rival = columns[this.#positions.get(column.role) ?? -1];
      if (!rival || column.rank < rival.rank) this.#positions.set(column.role, position);
    }
    const headerRoles = [...this.#positions.keys()].filter((role) => role.startsWith(HEADER));
    this.#headers = headerRoles.map((role) => [role.slice(HEADER.length), role]);
    this.#knownHeaders = headerSet(this.#headers.map(([name]) => name));
    this.#lastPosition = columns.length - 1;
    this.#decode = decode;

    const lacks = (...roles: Role[]) => !roles.some((role) => this.#positions.has(role));
    if (lacks('peer', FORWARDED_FOR)) this.missing = 'client address';
    else if (lacks('time')) this.missing = 'time';
    else if (lacks('request', 'target', 'path')) this.missing = 'request or URL';
  }

  /** `lastMayBeCut` distrusts the final column; `at` stands in for the time columns. */
  read(values: readonly string[], lastMayBeCut = false, at = this.#time(values)): Entry | string {
    const cutRole = lastMayBeCut ? this.#roleAt(this.#lastPosition) : undefined;
    if (cutRole && !this.#canSpare(cutRole, values)) return CUT_OFF;

    const headers: LoggedHeaders = {};
    for (const [name, role] of this.#headers) {
      const value = role === cutRole ? '' : this.#value(values, role);
      if (value !== '') headers[name] = value;
    }
    const client = this.#positions.has('peer') ? this.#value(values, 'peer') : (headers['x-forwarded-for'] ?? '');
    const { peer, forwardedFor } = client.includes(',')
      ? splitHops(client)
      : { peer: peerOf(client), forwardedFor: '' };
    if (forwardedFor) headers['x-forwarded-for'] ??= forwardedFor;
    const knownHeaders = cutRole
      ? headerSet(this.#headers.filter(([, role]) => role !== cutRole).map(([name]) => name))
      : this.#knownHeaders;
    const status = statusOf(this.#value(values, 'status'));
    return createEntry({ at, peer, request: this.#request(values), status, headers, knownHeaders });
  }

  #roleAt(position: number): Role | undefined {
    return [...this.#positions].find(([, candidate]) => candidate === position)?.[0];
  }

  /** Whether the row still tells who asked for what, when this column may be only the start of its value. */
  #canSpare(role: Role, values: readonly string[]): boolean {
    if (role === 'status') return statusOf(this.#value(values, role)) !== 0;
    return role.startsWith(HEADER) && (role !== FORWARDED_FOR || values[this.#lastPosition] === '-');
  }

  #value(values: readonly string[], role: Role): string {
    const position = this.#positions.get(role);
    const value = position === undefined ? undefined : values[position];
    return isPresent(value) ? this.#decode(value, role) : '';
  }

  #time(values: readonly string[]): number {
    const time = this.#value(values, 'time');
    const date = this.#value(values, 'date');
    return parseTime(date !== '' && time[2] === ':' ? `${date} ${time}` : time);
  }

  #request(values: readonly string[]): RequestLine | undefined {
    const requestLine = parseRequestLine(this.#value(values, 'request'));
    if (requestLine) return requestLine;
    const method = this.#positions.has('method') ? this.#value(values, 'method') : 'GET';
    const target = this.#value(values, 'target') || encodePath(this.#value(values, 'path')) || this.#bareTarget(values);
    const query = target === '' || target.includes('?') ? '' : this.#value(values, 'query');
    return requestOf(method, query === '' || query.startsWith('?') ? target + query : `${target}?${query}`);
  }

  /** Some JSON logs use `request` for the target alone. */
  #bareTarget(values: readonly string[]): string {
    const request = this.#value(values, 'request');
    return request.startsWith('/') ? request : '';
  }
}
