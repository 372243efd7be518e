/** 128 bits as four signed 32-bit words. IPv4 is held in its mapped form, `::ffff:a.b.c.d`. */
export interface Address {
  readonly w0: number;
  readonly w1: number;
  readonly w2: number;
  readonly w3: number;
}

/** Names one client in a Map: an IPv4 address as a number, an IPv6 /64 as a short string. */
export type ClientKey = number | string;

const DOT = 46;
const COLON = 58;
const MAPPED = 0xffff;
const LONGEST_ADDRESS = 45;

export function isIPv4(address: Address): boolean {
  return address.w2 === MAPPED && address.w0 === 0 && address.w1 === 0;
}

export function fromIPv4(bits: number): Address {
  return { w0: 0, w1: 0, w2: MAPPED, w3: bits | 0 };
}

/** The unsigned value of four decimal octets, or -1. A leading zero is refused: some readers take it for octal. */
function readIPv4(text: string, start: number, end: number): number {
  let value = 0;
  let octet = -1;
  let dots = 0;
  for (let index = start; index < end; index++) {
    const code = text.charCodeAt(index);
    if (code === DOT) {
      if (octet < 0 || ++dots > 3) return -1;
      value = value * 256 + octet;
      octet = -1;
    } else {
      if (code < 48 || code > 57 || octet === 0) return -1;
      octet = (octet < 0 ? 0 : octet * 10) + code - 48;
      if (octet > 255) return -1;
    }
  }
  return dots === 3 && octet >= 0 ? value * 256 + octet : -1;
}

function hexDigit(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  const lower = code | 32;
  return lower >= 97 && lower <= 102 ? lower - 87 : -1;
}

const groups = new Uint16Array(8);
const wordAt = (index: number): number => ((groups[index] ?? 0) << 16) | (groups[index + 1] ?? 0);

function readIPv6(text: string, start: number, end: number): Address | undefined {
  let count = 0;
  let gap = -1;
  let index = start;
  if (end - start >= 2 && text.charCodeAt(start) === COLON && text.charCodeAt(start + 1) === COLON) {
    gap = 0;
    index += 2;
  }
  while (index < end) {
    const groupStart = index;
    let group = 0;
    for (let digit = 0; index < end && index - groupStart < 4; index++) {
      digit = hexDigit(text.charCodeAt(index));
      if (digit < 0) break;
      group = group * 16 + digit;
    }
    if (index === groupStart || count === 8) return undefined;
    if (index < end && text.charCodeAt(index) === DOT) {
      const tail = readIPv4(text, groupStart, end);
      if (tail < 0 || count > 6) return undefined;
      groups[count++] = tail >>> 16;
      groups[count++] = tail & 0xffff;
      break;
    }
    groups[count++] = group;
    if (index === end) break;
    if (text.charCodeAt(index++) !== COLON || index === end) return undefined;
    if (text.charCodeAt(index) === COLON) {
      if (gap >= 0) return undefined;
      gap = count;
      index++;
    }
  }
  if (gap < 0 ? count !== 8 : count === 8) return undefined;
  if (gap >= 0) groups.copyWithin(gap + 8 - count, gap, count).fill(0, gap, gap + 8 - count);
  return { w0: wordAt(0), w1: wordAt(2), w2: wordAt(4), w3: wordAt(6) };
}

/** Reads an IPv4 or IPv6 address. Written by hand because it runs on every request; a test holds it to ipaddr.js. */
export function readAddress(text: string, start = 0, end = text.length): Address | undefined {
  const bits = readIPv4(text, start, end);
  if (bits >= 0) return fromIPv4(bits);
  const last = Math.min(end, start + LONGEST_ADDRESS + 1);
  for (let index = start; index < last; index++) {
    // A zone, as in fe80::1%eth0, names an interface and is no part of the address.
    if (text[index] === '%')
      return /^[\w.:-]{1,32}$/.test(text.slice(index + 1, end)) ? readIPv6(text, start, index) : undefined;
  }
  return end - start > LONGEST_ADDRESS ? undefined : readIPv6(text, start, end);
}

/** The canonical short form. */
export function formatAddress(address: Address): string {
  const { w0, w1, w2, w3 } = address;
  if (isIPv4(address)) return `${w3 >>> 24}.${(w3 >>> 16) & 255}.${(w3 >>> 8) & 255}.${w3 & 255}`;
  const parts = [w0, w1, w2, w3].flatMap((word) => [(word >>> 16).toString(16), (word & 0xffff).toString(16)]);
  let longest = { start: 0, length: 1 };
  for (let index = 0, run = 0; index < 8; index++) {
    run = parts[index] === '0' ? run + 1 : 0;
    if (run > longest.length) longest = { start: index - run + 1, length: run };
  }
  if (longest.length === 1) return parts.join(':');
  return `${parts.slice(0, longest.start).join(':')}::${parts.slice(longest.start + longest.length).join(':')}`;
}

/** What counts as one client: an IPv4 address, or the /64 around an IPv6 one, since its holder can pick the rest. */
export function clientOf(address: Address): Address {
  return isIPv4(address) ? address : { w0: address.w0, w1: address.w1, w2: 0, w3: 0 };
}

export function clientKey(address: Address): ClientKey {
  const { w0, w1 } = address;
  return isIPv4(address) ? address.w3 : String.fromCharCode(w0 >>> 16, w0 & 0xffff, w1 >>> 16, w1 & 0xffff);
}
