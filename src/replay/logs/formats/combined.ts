import { createEntry, type LoggedHeaders, statusOf } from '../entry.ts';
import { isForwardedList } from '../fields/address.ts';
import { closingQuote, isEscaped, unescapeBackslashes } from '../fields/escapes.ts';
import { headerSet, NO_HEADERS } from '../fields/known-headers.ts';
import { parseRequestLine } from '../fields/request-line.ts';
import { parseTime } from '../fields/time.ts';
import { parseClientFields } from './combined-client.ts';
import { CUT_OFF, type LogFormat, type Parsed } from './format.ts';

const REFERER = 1;
const USER_AGENT = 2;
const HOST = 4;
const FORWARDED_FOR = 8;
const HEADER_BY_BIT = ['referer', 'user-agent', 'host', 'x-forwarded-for'];
const KNOWN_HEADERS = Array.from({ length: 16 }, (_, bits) =>
  headerSet(HEADER_BY_BIT.filter((_name, bit) => bits & (1 << bit))),
);

const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;
const PLAIN_START = new RegExp(
  String.raw`^(${OCTET}\.${OCTET}\.${OCTET}\.${OCTET}) - - \[([^[\]]{26})\] ` +
    String.raw`"([A-Z]{3,16}) (/[!#-[\]-~]*) HTTP/[\d.]+" ([1-9]\d\d) \d+ (?=")`,
);
const STATUS_AND_SIZE = /" +(?:\d{3}|0|-1?)(?: +(?:\d+|-))?(?:[ \t]+|$)/y;
const TRAEFIK_FIELDS = /^\d+ (?:"[^"]*"|-) (?:"[^"]*"|-) \d+ms$/;
const FIRST_FIELD = /^(?:"([^"]*)"|((?:[^\s,]+, ?)*[^\s,]+)(?: |$))/;
const LABELLED_FORWARDED_FOR = /(?:xff|forwarded[-_]for)[=:] ?"([^"]*)"/i;

/** The common log format and all that extend it: nginx, Apache, ingress-nginx, Traefik. */
export const combined: LogFormat = { name: 'combined', parse };

function parse(line: string, mayBeCut: boolean): Parsed {
  return parsePlain(line, mayBeCut) ?? parseAnyShape(line, mayBeCut);
}

/** A short cut for nearly all lines of a real log. It gives what `parseAnyShape` would, sooner. */
function parsePlain(line: string, mayBeCut: boolean): Parsed {
  const fields = PLAIN_START.exec(line);
  if (!fields) return undefined;
  const headers: LoggedHeaders = {};
  const known = readHeaders(line, fields[0].length, headers, mayBeCut);
  if (known === undefined) return CUT_OFF;
  return createEntry({
    at: parseTime(fields[2] ?? ''),
    peer: fields[1],
    request: { method: fields[3] ?? '', target: fields[4] ?? '' },
    status: Number(fields[5]),
    headers,
    knownHeaders: KNOWN_HEADERS[known] ?? NO_HEADERS,
  });
}

function parseAnyShape(line: string, mayBeCut: boolean): Parsed {
  const timeEnd = line.indexOf('] "');
  const timeStart = timeEnd < 0 ? -1 : line.lastIndexOf('[', timeEnd);
  const client = timeStart > 0 ? parseClientFields(line.slice(0, timeStart)) : undefined;
  if (!client) return undefined;

  const requestEnd = endOfRequest(line, timeEnd + 3);
  if (requestEnd < 0) return mayBeCut ? CUT_OFF : 'it has no status after the request';
  const restStart = STATUS_AND_SIZE.lastIndex;
  const request = line.slice(timeEnd + 3, requestEnd);
  if (request.includes('] "')) return 'it is cut off and runs into another line';

  const headers: LoggedHeaders = {};
  let known = readHeaders(line, restStart, headers, mayBeCut);
  if (known === undefined) return CUT_OFF;
  if (client.host !== undefined) {
    headers.host = client.host;
    known |= HOST;
  }
  if (client.forwardedFor !== undefined) {
    headers['x-forwarded-for'] ??= client.forwardedFor;
    known |= FORWARDED_FOR;
  }
  return createEntry({
    at: parseTime(line.slice(timeStart + 1, timeEnd)),
    peer: client.peer,
    request: parseRequestLine(unescapeBackslashes(request)),
    status: statusAfter(line, requestEnd),
    headers,
    knownHeaders: KNOWN_HEADERS[known] ?? NO_HEADERS,
  });
}

/** Not every server escapes quotes in a request, so it ends at the first one that a status follows. */
function endOfRequest(line: string, from: number): number {
  for (let quote = line.indexOf('"', from); quote >= 0; quote = line.indexOf('"', quote + 1)) {
    STATUS_AND_SIZE.lastIndex = quote;
    if (STATUS_AND_SIZE.test(line) && !isEscaped(line, quote)) return quote;
  }
  return -1;
}

function statusAfter(line: string, requestEnd: number): number {
  let start = requestEnd + 2;
  while (line[start] === ' ') start++;
  return statusOf(line.slice(start, start + 3));
}

/** Fills in `headers`, and returns the bits of those that the line records; undefined if it is cut off among them. */
function readHeaders(line: string, from: number, headers: LoggedHeaders, mayBeCut: boolean): number | undefined {
  if (line[from] !== '"') return 0;
  const refererEnd = closingQuote(line, from + 1);
  if (refererEnd < 0) return mayBeCut ? undefined : 0;
  const referer = line.slice(from + 1, refererEnd);

  const agentStart = refererEnd + 3;
  const agentEnd = line[agentStart - 1] === '"' ? closingQuote(line, agentStart) : -1;
  if (agentEnd < 0) {
    if (!isForwardedList(referer)) return mayBeCut ? undefined : record(headers, 'referer', referer, REFERER);
    return record(headers, 'x-forwarded-for', referer, FORWARDED_FOR);
  }

  const agent = line.slice(agentStart, agentEnd);
  const known = record(headers, 'referer', referer, REFERER) | record(headers, 'user-agent', agent, USER_AGENT);
  if (agentEnd + 2 >= line.length) return known;

  const trailing = line.slice(agentEnd + 2);
  // Traefik drops headers unless told to keep them, and then writes "-" whether or not they came.
  if (trailing.endsWith('ms') && TRAEFIK_FIELDS.test(trailing)) {
    return (headers.referer ? REFERER : 0) | (headers['user-agent'] ? USER_AGENT : 0);
  }
  const forwardedFor = forwardedForIn(trailing);
  if (forwardedFor !== undefined) return known | record(headers, 'x-forwarded-for', forwardedFor, FORWARDED_FOR);
  return mayBeCut && trailing.startsWith('"') && closingQuote(trailing, 1) < 0 ? undefined : known;
}

function forwardedForIn(trailing: string): string | undefined {
  if (trailing === '"-"') return '-';
  const labelled = LABELLED_FORWARDED_FOR.exec(trailing)?.[1];
  if (labelled !== undefined) return labelled;
  const [, quoted, bare] = FIRST_FIELD.exec(trailing) ?? [];
  const field = quoted ?? bare;
  return field !== undefined && (quoted === '-' || isForwardedList(field)) ? field : undefined;
}

/** `-` is a header that did not come. An empty field is one that the log left out, which says nothing. */
function record(headers: LoggedHeaders, name: string, value: string, bit: number): number {
  if (value === '') return 0;
  if (value !== '-') headers[name] = unescapeBackslashes(value);
  return bit;
}
