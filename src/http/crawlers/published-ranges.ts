import { isIPv4 } from '../../core/address.ts';
import { isRecord } from '../../core/input.ts';
import { readRange } from '../../core/range.ts';
import { RangeMap } from '../../core/range-map.ts';
import type { Barrier } from '../../engine/network/barrier.ts';
import { checkedFetch } from '../../engine/network/checked-fetch.ts';

const MOST_BYTES = 1024 * 1024;

async function textOf(response: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of response.body ?? []) {
    bytes += chunk.byteLength;
    if (bytes > MOST_BYTES) throw new Error(`The list is larger than ${MOST_BYTES} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** A list with one bad entry is refused whole, since a crawler that it leaves out would be called an impostor. */
function rangesIn(document: unknown): RangeMap<true> {
  const prefixes = isRecord(document) ? document.prefixes : undefined;
  if (!Array.isArray(prefixes) || prefixes.length === 0) throw new Error('The list has no "prefixes".');
  const ranges = new RangeMap<true>();
  for (const [index, entry] of prefixes.entries()) {
    const text = isRecord(entry) ? (entry.ipv4Prefix ?? entry.ipv6Prefix) : undefined;
    const range = typeof text === 'string' ? readRange(text, 128) : undefined;
    if (!range) throw new Error(`Prefix ${index + 1} is not a range.`);
    const leading = isIPv4(range.base) ? range.mask.w3 : range.mask.w0;
    if (leading >>> 24 !== 0xff) throw new Error(`Prefix ${index + 1} is wider than a /8.`);
    ranges.set(range, true);
  }
  return ranges;
}

export async function fetchRanges(url: string, signal: AbortSignal, barrier?: Barrier): Promise<RangeMap<true>> {
  const response = await checkedFetch(url, { signal, headers: { accept: 'application/json' } }, barrier);
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`The server answered ${response.status}.`);
  }
  return rangesIn(JSON.parse(await textOf(response)));
}
