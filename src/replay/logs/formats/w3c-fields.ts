import { type Column, columnsByName, headerColumn } from './layout.ts';

const COLUMNS = columnsByName({
  date: ['date', 'date-utc', 'date-local'],
  time: ['time', 'time-utc', 'time-local', 'timestamp(ms)', 'timestamp', 'datetime'],
  peer: ['c-ip', 'c-dns'],
  method: ['cs-method'],
  target: ['cs-uri', 'cs-url'],
  path: ['cs-uri-stem', 'cs-uri-path'],
  query: ['cs-uri-query'],
  status: ['sc-status'],
  'header:host': ['x-host-header', 'cs(host)', 'cs-host'],
  'header:referer': ['cs(referer)', 'cs(referrer)', 'cs-referer'],
  'header:user-agent': ['cs(user-agent)', 'cs-user-agent'],
  'header:x-forwarded-for': ['x-forwarded-for', 'cs(x-forwarded-for)', 'xff', 'originalip', 'original-ip'],
});

const FIELDS_DIRECTIVE = /^#Fields:/i;
const REQUEST_HEADER = /^cs\(([\w-]+)\)$/;

/** The lower-case field names of a `#Fields` directive; undefined for any other line. */
export function fieldNamesIn(directive: string): string[] | undefined {
  if (!FIELDS_DIRECTIVE.test(directive)) return undefined;
  return directive.slice('#Fields:'.length).trim().toLowerCase().split(/\s+/);
}

export function w3cColumn(name: string): Column | undefined {
  const header = REQUEST_HEADER.exec(name)?.[1];
  return COLUMNS.get(name) ?? (header === undefined ? undefined : headerColumn(header));
}

export function isCloudFront(names: readonly string[]): boolean {
  return names.some((name) => name.startsWith('x-edge-') || name === 'x-host-header');
}
