import { isIP } from 'node:net';

const LONGEST_ADDRESS = 64;
const IP_WITH_PORT = /^(?:([\d.]+):\d{1,5}|\[([^\]]+)\](?::\d{1,5})?)$/;
const HOST_NAME = /^(?=[\d._-]*[a-z])\w[\w.-]*$/i;
const HOST_AND_PORT = /^(?:[\w*][\w.*-]*|\[[\da-f:.]+\])(?::\d{1,5})?$/i;

export function isAddress(text: string): boolean {
  return text.length <= LONGEST_ADDRESS && isIP(text) !== 0;
}

/** The IP address in `203.0.113.9`, `203.0.113.9:4711` or `[2001:db8::1]:4711`. */
export function addressOf(text: string): string | undefined {
  if (isAddress(text)) return text;
  const match = IP_WITH_PORT.exec(text);
  const address = match?.[1] ?? match?.[2];
  return address !== undefined && isAddress(address) ? address : undefined;
}

/** As `addressOf`, but also a host name, or the empty string where the server had no address to log. */
export function peerOf(text: string): string | undefined {
  const address = addressOf(text);
  if (address !== undefined) return address;
  if (text === '' || text === '-' || text.startsWith('unix:')) return '';
  return text.length <= 253 && HOST_NAME.test(text) ? text : undefined;
}

/** For a field that always ends in a port, where `2001:db8::1:80` is therefore not ambiguous. */
export function peerBeforePort(text: string): string | undefined {
  const host = text.slice(0, Math.max(0, text.lastIndexOf(':')));
  return host === 'unix' ? '' : (addressOf(host) ?? peerOf(text));
}

/** Only the last hop is checked: the client writes the others, and may write anything. */
export function isForwardedList(text: string): boolean {
  return isAddress(text.slice(text.lastIndexOf(',') + 1).trim());
}

/** Splits a forwarded-for list that was logged in place of the client. Its last hop is the nearest to the server. */
export function splitHops(text: string): { peer: string | undefined; forwardedFor: string } {
  const comma = text.lastIndexOf(',');
  if (comma < 0) return { peer: peerOf(text), forwardedFor: '' };
  return { peer: addressOf(text.slice(comma + 1).trim()), forwardedFor: text.slice(0, comma) };
}

export function isHost(text: string): boolean {
  return HOST_AND_PORT.test(text);
}
