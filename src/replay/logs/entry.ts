import { NO_HEADERS } from './fields/known-headers.ts';
import type { RequestLine } from './fields/request-line.ts';
import type { LogEntry } from './types.ts';

export type LoggedHeaders = Record<string, string>;

export interface Entry extends LogEntry {
  /** The length of its line, by which buffers bound their memory. */
  size: number;
}

export interface EntryFields {
  /** NaN when the time could not be read. */
  readonly at: number;
  /** Undefined when the field is no address. */
  readonly peer: string | undefined;
  /** Undefined when the client did not speak HTTP. */
  readonly request: RequestLine | undefined;
  readonly status: number;
  readonly headers: LoggedHeaders;
  readonly knownHeaders: ReadonlySet<string>;
}

const ABSOLUTE_URL = /^[a-z][a-z\d+.-]{0,15}:\/\/([^/?]*)/i;
const DEFAULT_PORT = /:(?:80|443)$/;

/** The entry that these fields make, or why they make none. */
export function createEntry({ at, peer, request, status, headers, knownHeaders }: EntryFields): Entry | string {
  if (Number.isNaN(at)) return 'its time is not a date';
  if (peer === undefined) return 'its client is not an address';
  // The server gave up before the headers, so their absence says nothing.
  if (!request) return { at, peer, method: '', url: '', status, headers, knownHeaders: NO_HEADERS, size: 0 };

  let url = request.target;
  const absolute = url.startsWith('/') ? null : ABSOLUTE_URL.exec(url);
  if (absolute) {
    if (absolute[1]) headers.host = absolute[1].replace(DEFAULT_PORT, '');
    url = url.slice(absolute[0].length);
    if (!url.startsWith('/')) url = `/${url}`;
  }
  return { at, peer, method: request.method, url, status, headers, knownHeaders, size: 0 };
}

export function statusOf(value: unknown): number {
  const status = typeof value === 'string' || typeof value === 'number' ? Number(value) : 0;
  return Number.isInteger(status) && status >= 100 && status <= 999 ? status : 0;
}

/** Logs write `-` or nothing for a value that was not there. */
export function isPresent(value: string | undefined): value is string {
  return value !== undefined && value !== '' && value !== '-';
}
