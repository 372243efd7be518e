import { isJsonObject, type JsonObject, jsonObjectOf, textOf } from '../fields/json.ts';
import type { LogFormat } from './format.ts';
import { type Column, columnsByName, Layout } from './layout.ts';
import { nginxColumn } from './nginx-variables.ts';

/** Keys as people spell them, in lower case and without punctuation. Nested keys are joined. */
const SPELLINGS = columnsByName({
  time: words('msec timeiso8601 timestamp timelocal time ts datetime date'),
  peer: words(
    'remoteaddr remoteaddress remoteip clientip clientaddr clientaddress sourceip srcip remotehost ip client remote src',
  ),
  request: words('request requestline req'),
  method: words('requestmethod method verb'),
  target: words('requesturi urloriginal requesturl url uri path requestpath uripath urlpath'),
  query: words('args querystring query requestquery uriquery urlquery'),
  status: words('status statuscode responsestatus responsestatuscode responsecode response code'),
  'header:host': words('host vhost requesthost servername domain'),
  'header:referer': words('referer referrer requestreferer requestreferrer'),
  'header:user-agent': words('useragent useragentoriginal requestuseragent agent ua'),
  'header:x-forwarded-for': words('xforwardedfor xforwardfor forwardedfor xforwarded xff proxyaddxforwardedfor'),
});
/** Words before a key that add nothing to its meaning, as in `http_method` and `httpRequest.remoteIp`. */
const NAMESPACES = ['http', 'httprequest', 'request', 'requestheaders', 'nginx', 'nginxaccess', 'fields'];
/** Keys that start like a header's variable but hold something else. */
const NOT_HEADERS = new Set(['http_version', 'http_protocol']);
const MAX_DEPTH = 3;
const MAX_KEYS = 256;

/** One JSON object a line, from an nginx `log_format` or any logger with the usual keys. */
export function createNginxJson(): LogFormat {
  let current: { readonly keys: readonly string[]; readonly layout: Layout } | undefined;
  return {
    name: 'nginx-json',
    isFallback: true,
    parse(line) {
      const record = jsonObjectOf(line);
      if (!record) return undefined;
      const keys: string[] = [];
      const values: string[] = [];
      flatten(record, '', MAX_DEPTH, keys, values);
      if (current?.keys.length !== keys.length || current.keys.some((key, index) => key !== keys[index])) {
        current = { keys, layout: new Layout(keys.map(columnOf), (value) => value) };
      }
      const { layout } = current;
      return layout.missing ? `it is JSON with no known key for the ${layout.missing}` : layout.read(values);
    },
  };
}

function flatten(record: JsonObject, prefix: string, depth: number, keys: string[], values: string[]): void {
  for (const key of Object.keys(record)) {
    if (keys.length >= MAX_KEYS) return;
    const value = record[key];
    if (!isJsonObject(value)) {
      keys.push(prefix + key);
      values.push(textOf(value));
    } else if (depth > 1) flatten(value, `${prefix}${key.slice(0, 64)}.`, depth - 1, keys, values);
  }
}

function columnOf(key: string): Column | undefined {
  const lowerCase = key.toLowerCase();
  const word = lowerCase.replace(/[^a-z\d]/g, '');
  const exact = SPELLINGS.get(word);
  if (exact) return exact;
  for (const namespace of NAMESPACES) {
    const column = word.startsWith(namespace) ? SPELLINGS.get(word.slice(namespace.length)) : undefined;
    // request_time is a duration.
    if (column && !(column.role === 'time' && namespace.endsWith('request'))) return column;
  }
  return NOT_HEADERS.has(lowerCase) ? undefined : nginxColumn(lowerCase);
}

function words(list: string): string[] {
  return list.split(' ');
}
