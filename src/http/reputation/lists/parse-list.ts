import type { Address } from '../../../core/address.ts';
import { quoted } from '../../../text/printable.ts';
import { NO_ENTRY, readLine } from './list-line.ts';
import { type Family, familyOf, numberOf, type Span, SpanSet } from './span-set.ts';

export interface AddressList {
  readonly entries: number;
  /** Counts the lines that were left out and names the first few. Undefined if there are none. */
  readonly complaint: string | undefined;
  has(address: Address): boolean;
}

const CHARACTERS_AT_A_TIME = 16_384;
const MOST_NAMED = 5;
// An IPv4 /8 and an IPv6 /16.
const WIDEST = { ipv4: 2n ** 24n, ipv6: 2n ** 48n };
// A quarter of IPv4, and of the IPv6 space that is in use.
const MOST_COVERED = { ipv4: 2 ** 30, ipv6: 2 ** 59 };
// From 224.0.0.0 and fc00:: up. Lists of unroutable space name these, and no public client is in them.
const UNROUTED_FROM = { ipv4: 0xe000_0000n, ipv6: 0xfc00n << 48n };

const isRouted = ({ family, first }: Span): boolean => first < UNROUTED_FROM[family];
const isTooWide = (span: Span): boolean => isRouted(span) && span.last - span.first >= WIDEST[span.family];

function* linesOf(text: string): Generator<string> {
  const lineEnd = /\r{1,2}\n|[\n\r\x85\u2028]/g;
  let start = 0;
  for (let found = lineEnd.exec(text); found; found = lineEnd.exec(text)) {
    yield text.slice(start, found.index);
    start = lineEnd.lastIndex;
  }
  yield text.slice(start);
}

/** Reads a list a slice at a time, so that requests go on. Throws if it is no list, or would stop much of the internet. */
export async function parseList(text: string): Promise<AddressList> {
  if (/^\s*</.test(text)) throw new Error('It is a web page or XML, not a list.');
  const sets: Record<Family, SpanSet> = { ipv4: new SpanSet(), ipv6: new SpanSet() };
  const named: string[] = [];
  let [number, entries, bad, sincePause] = [0, 0, 0, 0];
  let heading: string | undefined;
  for (const line of linesOf(text)) {
    number++;
    sincePause += line.length + 1;
    if (sincePause > CHARACTERS_AT_A_TIME) {
      sincePause = 0;
      await new Promise(setImmediate);
    }
    const read = readLine(line);
    const reading = typeof read !== 'string' && read.some(isTooWide) ? 'is wider than an IPv4 /8 or an IPv6 /16' : read;
    if (typeof reading !== 'string') {
      for (const span of reading) if (isRouted(span)) sets[span.family].add(span.first, span.last);
      entries += reading.length;
    } else if (reading === NO_ENTRY && entries + bad === 0 && !heading && !/\d[.:]/.test(line)) {
      heading = line;
    } else if (++bad <= MOST_NAMED) {
      named.push(`line ${number}, ${quoted(line.trim())}, ${reading}`);
    }
  }
  const lines = `${named.join('; ')}${bad > MOST_NAMED ? `; and ${bad - MOST_NAMED} more` : ''}`;
  if (entries === 0 && bad > 0) throw new Error(`It has no usable entry: ${lines}.`);
  if (entries === 0 && heading)
    throw new Error(`It has no usable entry, only ${quoted(heading)}. An empty list may hold only comments.`);
  for (const family of ['ipv4', 'ipv6'] as const) {
    await sets[family].seal();
    if (sets[family].covered > MOST_COVERED[family]) throw new Error('It covers more than a quarter of the internet.');
  }
  return {
    entries,
    complaint: bad === 0 ? undefined : `${bad} ${bad === 1 ? 'line was' : 'lines were'} left out: ${lines}.`,
    has: (address) => sets[familyOf(address)].has(numberOf(address, familyOf(address))),
  };
}
