import { isPresent } from '../entry.ts';
import { addressOf, isAddress, isForwardedList, isHost, peerOf, splitHops } from '../fields/address.ts';

export interface ClientFields {
  readonly peer: string | undefined;
  readonly host?: string;
  readonly forwardedFor?: string;
}

const FORWARDED_IN_BRACKETS = /^\S+ ["(]([^")]*)[")] /;

/** Reads what stands before the time in a common log line: `[virtual-host] client ident user`. */
export function parseClientFields(text: string): ClientFields | undefined {
  // The user name is the client's own text and may look like an address, so fields are told apart from the left.
  const firstEnd = text.indexOf(' ');
  if (firstEnd > 0 && text.startsWith('- ', firstEnd + 1)) {
    const first = text.slice(0, firstEnd);
    if (isAddress(first)) return { peer: first };
  }

  const fields = text.trimEnd().replaceAll(', ', ',').split(/ +/, 5);
  const [first = '', second = ''] = fields;
  if (addressOf(second) !== undefined || isHopList(second) || second.startsWith('unix:')) {
    if (first.includes(',')) return { peer: peerOf(second), forwardedFor: spaced(first) };
    return isHost(first) || first === '-' ? withHost(first, second) : undefined;
  }
  if (isHopList(first)) return withHost('', first);

  const peer = addressOf(first);
  if (peer !== undefined) {
    const forwardedFor = FORWARDED_IN_BRACKETS.exec(text)?.[1];
    return forwardedFor !== undefined && isForwardedList(forwardedFor) ? { peer, forwardedFor } : { peer };
  }
  // Almost any word could be a host name, so one counts only in a line of exactly the standard shape.
  if (fields.length === 3 && second === '-') return withHost('', first);
  return fields.length === 4 && fields[2] === '-' && second !== '-' && isHost(first)
    ? withHost(first, second)
    : undefined;
}

function withHost(host: string, client: string): ClientFields {
  const { peer, forwardedFor } = splitHops(client);
  return { peer, host: isPresent(host) ? host : undefined, forwardedFor: spaced(forwardedFor) || undefined };
}

function isHopList(field: string): boolean {
  return field.includes(',') && isForwardedList(field);
}

function spaced(list: string): string {
  return list.replaceAll(',', ', ');
}
