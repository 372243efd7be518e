import { createEntry, type LoggedHeaders, statusOf } from '../entry.ts';
import { peerBeforePort, splitHops } from '../fields/address.ts';
import { jsonObjectOf, textOf } from '../fields/json.ts';
import { headerSet } from '../fields/known-headers.ts';
import { requestOf } from '../fields/request-line.ts';
import { timeOf } from '../fields/time.ts';
import type { LogFormat, Parsed } from './format.ts';

const HEADER_PREFIX = 'request_';

/** Traefik's JSON access log. Its default format is an extension of the combined one. */
export const traefikJson: LogFormat = { name: 'traefik-json', parse };

function parse(line: string): Parsed {
  const record = jsonObjectOf(line);
  if (typeof record?.RequestPath !== 'string' || !(record.ClientAddr || record.ClientHost)) return undefined;

  const headers: LoggedHeaders = {};
  for (const key of Object.keys(record)) {
    if (!key.startsWith(HEADER_PREFIX) || record[key] === 'REDACTED') continue;
    headers[key.slice(HEADER_PREFIX.length).toLowerCase()] = textOf(record[key]);
  }
  const host = textOf(record.RequestAddr) || textOf(record.RequestHost);
  if (host !== '') headers.host = host;

  // ClientHost is the forwarded-for header when there was one; ClientAddr is always the connection.
  const client = textOf(record.ClientHost);
  const peer = record.ClientAddr ? peerBeforePort(textOf(record.ClientAddr)) : splitHops(client).peer;
  if (client !== '' && client !== peer) headers['x-forwarded-for'] ??= client;
  return createEntry({
    at: timeOf(record.StartUTC ?? record.StartLocal ?? record.time),
    peer,
    request: requestOf(textOf(record.RequestMethod), record.RequestPath),
    status: statusOf(record.DownstreamStatus) || statusOf(record.OriginStatus),
    headers,
    // Which headers are kept is configuration that the log does not show.
    knownHeaders: headerSet(Object.keys(headers)),
  });
}
