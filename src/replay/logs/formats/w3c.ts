import { isAddress } from '../fields/address.ts';
import { CUT_OFF, type LogFormat, type Parsed } from './format.ts';
import { Layout, type Role } from './layout.ts';
import { fieldNamesIn, isCloudFront, w3cColumn } from './w3c-fields.ts';

interface Fields {
  readonly layout: Layout;
  readonly count: number;
  /** Whether the day comes from the `#Date` directive. */
  readonly lacksDate: boolean;
}

const IIS_START = 'date time s-ip cs-method cs-uri-stem cs-uri-query s-port cs-username c-ip cs(user-agent)';
const IIS_END = 'sc-status sc-substatus sc-win32-status time-taken';
/** What IIS logs unless told otherwise, for an excerpt that has lost its directives. Version 8.5 added the referer. */
const IIS_DEFAULTS = [`${IIS_START} cs(referer) ${IIS_END}`, `${IIS_START} ${IIS_END}`].map((names) =>
  fieldsOf(names.split(' ')),
);
const IIS_LINE = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d \S+ [A-Z]/;
const IIS_CLIENT_POSITION = 8;
const DATE_DIRECTIVE = /^#(?:Start-)?Date: *(\S+)/i;
const VALUE = /"((?:[^"]|"")*)"(?=[ \t]|$)|[^ \t]+/g;

/** The W3C extended format of IIS, HTTP.sys and others. A `#Fields` directive describes the lines that follow it. */
export function createW3c(): LogFormat {
  let fields: Fields | undefined;
  let day = '';
  return {
    name: 'w3c',
    directive(line) {
      const names = fieldNamesIn(line);
      if (names) fields = isCloudFront(names) ? undefined : fieldsOf(names);
      day = DATE_DIRECTIVE.exec(line)?.[1] ?? day;
    },
    parse(line, mayBeCut): Parsed {
      if (!fields) return parseIisDefault(line, mayBeCut);
      if (fields.layout.missing) return `the #Fields directive names no ${fields.layout.missing}`;
      const values = split(line);
      if (values.length !== fields.count) {
        if (mayBeCut && values.length < fields.count) return CUT_OFF;
        return `it has ${values.length} of the ${fields.count} fields that #Fields names`;
      }
      if (fields.lacksDate) values.unshift(day);
      return fields.layout.read(values, mayBeCut && !line.endsWith('"'));
    },
  };
}

function parseIisDefault(line: string, mayBeCut: boolean): Parsed {
  if (!IIS_LINE.test(line)) return undefined;
  const values = split(line);
  if (!isAddress(values[IIS_CLIENT_POSITION] ?? '')) return undefined;
  const fields = IIS_DEFAULTS.find(({ count }) => count === values.length);
  const entry = fields?.layout.read(values, mayBeCut);
  // A line that lost its last field has the older layout's length, with the referer where the status would be.
  return typeof entry === 'object' && entry.status === 0 ? undefined : entry;
}

function fieldsOf(names: readonly string[]): Fields {
  const columns = names.map(w3cColumn);
  const lacksDate = !columns.some((column) => column?.role === 'date');
  if (lacksDate) columns.unshift(w3cColumn('date'));
  return { layout: new Layout(columns, decode), count: names.length, lacksDate };
}

function split(line: string): string[] {
  if (line.includes('\t') && !line.includes('"')) return line.trimEnd().split('\t');
  if (!line.includes('"')) return line.trimEnd().split(/ +/);
  return Array.from(line.matchAll(VALUE), ([whole, quoted]) => quoted?.replaceAll('""', '"') ?? whole);
}

/** IIS writes a space as `+`. In a query or a referer there were no spaces, so there it is the client's own. */
function decode(value: string, role: Role): string {
  if (role === 'query' || role === 'target' || role === 'time' || role === 'header:referer') return value;
  if (!value.includes('+') || value.includes(' ')) return value;
  const spaced = value.replaceAll('+', ' ');
  // Crawlers name themselves with "+http://…".
  return role === 'header:user-agent' ? spaced.replace(/([ (]) (?=http)/g, '$1+') : spaced;
}
