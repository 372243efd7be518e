import { type Address, readAddress } from '../../core/address.ts';

const LONGEST_NODE = 256;

/**
 * The last `separator` before `end` that is outside quotes, or -1. A proxy copies the client's Host into a quoted
 * string, so separators in there are the client's. Read from the right, a quote that it left open changes nothing.
 */
export function lastSeparator(text: string, separator: ',' | ';', end: number): number {
  let inQuotes = false;
  for (let index = end - 1; index >= 0; index--) {
    const character = text[index];
    if (character === '"') inQuotes = !inQuotes || text[index - 1] === '\\';
    else if (character === separator && !inQuotes) return index;
  }
  return -1;
}

/** The `for=` of a Forwarded element, or else the whole hop. */
function nodeOf(hop: string): string {
  for (let end = hop.length; end > 0; ) {
    const semicolon = lastSeparator(hop, ';', end);
    const pair = hop.slice(semicolon + 1, end).trim();
    if (/^for=/i.test(pair)) return pair.slice('for='.length);
    end = semicolon;
  }
  return hop;
}

/** One hop in any of its spellings: with spaces, a port, brackets, or as a Forwarded element. */
export function readHop(hop: string): Address | undefined {
  const node = nodeOf(hop).trim();
  if (node.length > LONGEST_NODE) return undefined;
  const value = node.replace(/^"(.*)"$/, '$1');
  return readAddress(/^\[(.*)\](?::[\w.-]+)?$/.exec(value)?.[1] ?? /^([\d.]+):[\w.-]+$/.exec(value)?.[1] ?? value);
}
