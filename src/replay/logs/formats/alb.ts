import { createEntry, isPresent, type LoggedHeaders, statusOf } from '../entry.ts';
import { peerBeforePort } from '../fields/address.ts';
import { closingQuote, unescapeBackslashes } from '../fields/escapes.ts';
import { headerSet } from '../fields/known-headers.ts';
import { parseRequestLine } from '../fields/request-line.ts';
import { parseTime } from '../fields/time.ts';
import { CUT_OFF, type LogFormat, type Parsed } from './format.ts';

// [type] time balancer client:port target:port, three timings, status, target's status, two sizes, "request"
const FIELDS = /^(?:[a-z\d]{2,5} )?(\d{4}-\d\d-\d\dT\S+) \S+ (\S+:\d+) \S+ (?:-?[\d.]+ ){3}(\d+|-) \S+ \d+ \d+ "/;
const WITH_AGENT = headerSet(['host', 'user-agent']);
const WITHOUT_AGENT = headerSet(['host']);

/** AWS Application Load Balancers, and Classic ones, whose lines lack the leading type. */
export const alb: LogFormat = { name: 'alb', parse };

function parse(line: string, mayBeCut: boolean): Parsed {
  const fields = FIELDS.exec(line);
  if (!fields) return undefined;
  const [start, time = '', client = '', status] = fields;
  const requestEnd = closingQuote(line, start.length);
  if (requestEnd < 0) return CUT_OFF;

  // Classic logs from before 2015 end after the request.
  const agentEnd = line[requestEnd + 2] === '"' ? closingQuote(line, requestEnd + 3) : -1;
  if (agentEnd < 0 && mayBeCut) return CUT_OFF;
  const agent = agentEnd < 0 ? undefined : line.slice(requestEnd + 3, agentEnd);
  const headers: LoggedHeaders = isPresent(agent) ? { 'user-agent': unescapeBackslashes(agent) } : {};
  return createEntry({
    at: parseTime(time),
    peer: peerBeforePort(client),
    request: parseRequestLine(unescapeBackslashes(line.slice(start.length, requestEnd))),
    status: statusOf(status),
    headers,
    knownHeaders: agent === undefined ? WITHOUT_AGENT : WITH_AGENT,
  });
}
