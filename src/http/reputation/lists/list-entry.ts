import { type Address, readAddress } from '../../../core/address.ts';
import { readRange } from '../../../core/range.ts';
import { familyOf, numberOf, type Span } from './span-set.ts';

const LONGEST_ENTRY = 100;
const ALL = { ipv4: 2n ** 32n - 1n, ipv6: 2n ** 64n - 1n };
// Only where every octet is padded is a leading zero surely not octal.
const PADDED = /(?<![\d.])\d{3}\.\d{3}\.\d{3}\.\d{3}(?!\d)/g;
const WITH_PORT = /^(?:([\d.]+)|\[([\da-f:.]+)\]):\d{1,5}$/i;

function between(from: Address | undefined, to: Address | undefined): Span | undefined {
  if (!from || !to || familyOf(from) !== familyOf(to)) return undefined;
  const family = familyOf(from);
  const [first, last] = [numberOf(from, family), numberOf(to, family)];
  return first <= last ? { family, first, last } : undefined;
}

function under(base: Address, mask: Address): Span | undefined {
  const family = familyOf(base);
  const hosts = ALL[family] ^ numberOf(mask, family);
  const last = numberOf(base, family) | hosts;
  // A mask with a gap in it gives no single span.
  return (hosts & (hosts + 1n)) === 0n ? { family, first: last - hosts, last } : undefined;
}

function readPlainAddress(text: string): Span | undefined {
  const address = readAddress(text);
  return between(address, address);
}

/** An address with or without a port, a CIDR range, a range with a netmask, a wildcard, or `first-last`. */
export function readEntry(written: string): Span | undefined {
  if (written.length > LONGEST_ENTRY) return undefined;
  const simple = readPlainAddress(written);
  if (simple) return simple;
  const text = written.replace(PADDED, (padded) => padded.split('.').map(Number).join('.'));
  const [, ipv4, ipv6] = WITH_PORT.exec(text) ?? [];
  const plain = readPlainAddress(ipv4 ?? ipv6 ?? text);
  if (plain) return plain;
  const dash = text.indexOf('-');
  if (dash >= 0) return between(readAddress(text, 0, dash), readAddress(text, dash + 1));
  const slash = text.indexOf('/255.');
  if (slash >= 0) {
    const [base, mask] = [readAddress(text, 0, slash), readAddress(text, slash + 1)];
    return base && mask && familyOf(base) === 'ipv4' ? under(base, mask) : undefined;
  }
  const range = readRange(text);
  return range && under(range.base, range.mask);
}
