import { quoted } from '../text/printable.ts';
import { type Address, formatAddress, fromIPv4, isIPv4, readAddress } from './address.ts';
import { InputError } from './errors.ts';

/** The addresses whose bits under `mask` equal `base`. */
export interface Range {
  /** The canonical spelling: equal ranges have equal text. */
  readonly text: string;
  readonly base: Address;
  readonly mask: Address;
}

export const RANGE_REMEDY = 'Give an address, a CIDR range such as 203.0.113.0/24, or a wildcard such as 10.*.1.1.';

export function masked(address: Address, mask: Address): Address {
  return { w0: address.w0 & mask.w0, w1: address.w1 & mask.w1, w2: address.w2 & mask.w2, w3: address.w3 & mask.w3 };
}

function prefixRange(address: Address, prefix: number): Range {
  const word = (offset: number): number => (prefix <= offset ? 0 : -1 << Math.max(0, offset + 32 - prefix));
  const mask = { w0: word(0), w1: word(32), w2: word(64), w3: word(96) };
  const base = masked(address, mask);
  const length = prefix === 128 && isIPv4(base) ? '' : `/${isIPv4(base) ? prefix - 96 : prefix}`;
  return { text: formatAddress(base) + length, base, mask };
}

function readWildcard(text: string): Range | undefined {
  const octets = text.split('.');
  const lastStar = octets.lastIndexOf('*');
  if (lastStar < 0 || octets.length > 4) return undefined;
  // In `192.168.*` the star stands for every missing octet.
  octets.splice(lastStar, 0, ...Array.from({ length: 4 - octets.length }, () => '*'));
  const base = readAddress(octets.map((octet) => (octet === '*' ? '0' : octet)).join('.'));
  if (!base || text.includes(':')) return undefined;
  const firstStar = octets.indexOf('*');
  if (octets.slice(firstStar).every((octet) => octet === '*')) return prefixRange(base, 96 + 8 * firstStar);
  const bits = octets.reduce((mask, octet) => (mask << 8) | (octet === '*' ? 0 : 255), 0);
  return { text: octets.join('.'), base: fromIPv4(base.w3), mask: { w0: -1, w1: -1, w2: -1, w3: bits } };
}

function readIPv6Wildcard(text: string): Range | undefined {
  const leading = /^((?:[\da-f]{1,4}:){1,7}):?\*$/i.exec(text)?.[1];
  const base = leading === undefined ? undefined : readAddress(`${leading}:`);
  return base && leading ? prefixRange(base, 16 * (leading.split(':').length - 1)) : undefined;
}

/** Reads an address, a CIDR range or a wildcard. A bare IPv6 address stands for `bareIPv6` bits: its /64 by default. */
export function readRange(text: string, bareIPv6 = 64): Range | undefined {
  if (text.length > 64) return undefined;
  if (text.includes('*')) return readWildcard(text) ?? readIPv6Wildcard(text);
  const [host = '', length, ...rest] = text.split('/');
  const address = readAddress(host);
  if (!address || rest.length > 0) return undefined;
  if (length === undefined) return prefixRange(address, isIPv4(address) ? 128 : bareIPv6);
  const prefix = Number(length) + (host.includes(':') ? 0 : 96);
  return /^\d{1,3}$/.test(length) && prefix <= 128 ? prefixRange(address, prefix) : undefined;
}

export function parseRange(value: unknown, field: string, bareIPv6?: number): Range {
  const range = typeof value === 'string' ? readRange(value.trim().replace(/^ip:/, ''), bareIPv6) : undefined;
  if (!range) throw new InputError(field, `${quoted(value)} is not an address or a range.`, RANGE_REMEDY);
  return range;
}
