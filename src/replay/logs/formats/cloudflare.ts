import { createEntry, type LoggedHeaders, statusOf } from '../entry.ts';
import { peerOf } from '../fields/address.ts';
import { isJsonObject, type JsonObject, jsonObjectOf, textOf } from '../fields/json.ts';
import { headerSet } from '../fields/known-headers.ts';
import { requestOf } from '../fields/request-line.ts';
import { timeOf } from '../fields/time.ts';
import type { LogFormat, Parsed } from './format.ts';

const HEADER_FIELDS = [
  ['ClientRequestHost', 'host'],
  ['ClientRequestUserAgent', 'user-agent'],
  ['ClientRequestReferer', 'referer'],
] as const;

/** Cloudflare Logpush and Logpull, with times in `unixnano`, `unix` or `rfc3339`. */
export const cloudflare: LogFormat = { name: 'cloudflare', parse };

function parse(line: string): Parsed {
  const record = jsonObjectOf(line);
  if (typeof record?.ClientIP !== 'string') return undefined;
  const target = targetOf(record);
  if (target === undefined) return 'it has neither ClientRequestURI nor ClientRequestPath';

  const headers: LoggedHeaders = {};
  const known: string[] = [];
  const add = (name: string, value: unknown) => {
    known.push(name);
    if (textOf(value) !== '') headers[name] = textOf(value);
  };
  for (const [field, name] of HEADER_FIELDS) if (field in record) add(name, record[field]);
  if (isJsonObject(record.RequestHeaders)) {
    for (const [name, value] of Object.entries(record.RequestHeaders)) add(name.toLowerCase(), value);
  }
  return createEntry({
    at: timeOf(record.EdgeStartTimestamp ?? record.EdgeEndTimestamp ?? record.Datetime),
    peer: peerOf(record.ClientIP),
    request: requestOf(textOf(record.ClientRequestMethod ?? 'GET'), target),
    status: statusOf(record.EdgeResponseStatus) || statusOf(record.OriginResponseStatus),
    headers,
    knownHeaders: headerSet(known),
  });
}

function targetOf({ ClientRequestURI: uri, ClientRequestPath: path, ClientRequestQuery: query }: JsonObject) {
  if (typeof uri === 'string') return uri;
  return typeof path === 'string' ? path + textOf(query) : undefined;
}
