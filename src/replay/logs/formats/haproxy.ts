import { createEntry, statusOf } from '../entry.ts';
import { peerBeforePort } from '../fields/address.ts';
import { characterOf } from '../fields/escapes.ts';
import { headerSet } from '../fields/known-headers.ts';
import { parseRequestLine } from '../fields/request-line.ts';
import { parseTime } from '../fields/time.ts';
import { CUT_OFF, type LogFormat } from './format.ts';
import { CaptureNames } from './haproxy-captures.ts';

const CONNECTION = /^(\S+:\d+) \[(\d\d\/[^\]]{18,32})\] (\S+) /;
// backend/server, five timers, status, size, two cookies, termination state, connections, queues, captures, "request"
const EXCHANGE =
  /\S+ [\d+-]+(?:\/[\d+-]+){4} (-?\d+) \S+ \S+ \S+ \S{4} [\d/+]+ [\d/]+ (?:\{([^}]*)\} )?(?:\{[^}]*\} )?/y;
const HEX_ESCAPE = /#([\dA-F]{2})/g;

/** HAProxy's `option httplog` and `option httpslog`. */
export function createHaproxy(): LogFormat {
  const captureNames = new CaptureNames();
  return {
    name: 'haproxy',
    parse(line, mayBeCut) {
      const connection = CONNECTION.exec(line);
      if (!connection) return undefined;
      const [start, client = '', time = '', frontend = ''] = connection;
      EXCHANGE.lastIndex = start.length;
      const exchange = EXCHANGE.exec(line);
      if (!exchange) return mayBeCut ? CUT_OFF : 'it logs a connection, not an HTTP request';
      const requestStart = line.indexOf('"', EXCHANGE.lastIndex) + 1;
      const requestEnd = requestStart > 0 ? line.indexOf('"', requestStart) : -1;
      if (requestEnd < 0) return CUT_OFF;

      const [, status, captures] = exchange;
      const headers = captures ? captureNames.headersOf(frontend, captures.split('|').map(decode)) : {};
      return createEntry({
        at: parseTime(time),
        peer: peerBeforePort(client),
        request: parseRequestLine(decode(line.slice(requestStart, requestEnd))),
        status: statusOf(status),
        headers,
        // The names are guesses, which is too little to call a header missing.
        knownHeaders: headerSet(Object.keys(headers)),
      });
    },
  };
}

function decode(text: string): string {
  return text.includes('#') ? text.replace(HEX_ESCAPE, (_escape, hex: string) => characterOf(hex)) : text;
}
