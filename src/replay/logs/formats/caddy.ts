import { createEntry, type LoggedHeaders, statusOf } from '../entry.ts';
import { peerBeforePort, peerOf } from '../fields/address.ts';
import { isJsonObject, type JsonObject, jsonObjectOf, textOf } from '../fields/json.ts';
import { EveryHeaderExcept, headerSet } from '../fields/known-headers.ts';
import { requestOf } from '../fields/request-line.ts';
import { timeOf } from '../fields/time.ts';
import type { LogFormat, Parsed } from './format.ts';

/** Caddy redacts credentials, and Go takes the transfer encoding out of the headers. */
const WITHHELD = new Set(['cookie', 'authorization', 'proxy-authorization', 'transfer-encoding']);
const EVERY_HEADER = new EveryHeaderExcept(WITHHELD);
const ONLY_HOST = headerSet(['host']);
const ACCESS_LOGGER = 'http.log.access';
const CONSOLE_START = /^([^\t]{10,40})\t[A-Za-z]+\t(http\.log\.access[^\t]*)\t[^\t]*\t(?=\{)/;

/** Caddy 2, from its `json` or `console` encoder. */
export const caddy: LogFormat = { name: 'caddy', parse };

function parse(line: string): Parsed {
  const record = jsonObjectOf(line) ?? consoleRecordOf(line);
  if (!record) return undefined;
  // Error and debug lines repeat requests that the access logger has too.
  if (
    typeof record.logger === 'string' &&
    record.logger.startsWith('http.') &&
    !record.logger.startsWith(ACCESS_LOGGER)
  ) {
    return 'it is from another Caddy logger than the access log';
  }
  const { request } = record;
  if (!isJsonObject(request) || typeof request.uri !== 'string') return undefined;
  if (!('remote_ip' in request || 'remote_addr' in request || 'client_ip' in request)) return undefined;

  const headers = isJsonObject(request.headers) ? headersOf(request.headers) : {};
  if (request.host) headers.host = textOf(request.host);
  const client = textOf(request.client_ip);
  const peer = request.remote_addr
    ? peerBeforePort(textOf(request.remote_addr))
    : peerOf(textOf(request.remote_ip) || client);
  if (client !== '' && client !== peer) headers['x-forwarded-for'] ??= client;
  return createEntry({
    at: timeOf(record.ts ?? record.time ?? record.timestamp),
    peer,
    request: requestOf(textOf(request.method), request.uri),
    status: statusOf(record.status),
    headers,
    knownHeaders: isJsonObject(request.headers) ? EVERY_HEADER : ONLY_HOST,
  });
}

function consoleRecordOf(line: string): JsonObject | undefined {
  const start = CONSOLE_START.exec(line);
  const record = start && jsonObjectOf(line.slice(start[0].length));
  return record ? { ...record, ts: start[1], logger: start[2] } : undefined;
}

function headersOf(logged: JsonObject): LoggedHeaders {
  const headers: LoggedHeaders = {};
  for (const key of Object.keys(logged)) {
    const name = key.toLowerCase();
    const values = logged[key];
    const value = Array.isArray(values) ? values.map(textOf).join(name === 'cookie' ? '; ' : ', ') : textOf(values);
    if (!(WITHHELD.has(name) && (value === '' || value === 'REDACTED'))) headers[name] = value;
  }
  return headers;
}
