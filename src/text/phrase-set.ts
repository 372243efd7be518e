/** Gives the end of the shortest phrase that begins at `start` and that `accepts` agrees to, or -1. */
export type PhraseFinder = (text: string, start: number, accepts: (end: number) => boolean) => number;

/** A sorted list read as a trie: it takes no memory of its own, and a look-up costs no more than the longest phrase. */
export function compilePhrases(phrases: Iterable<string>): PhraseFinder {
  const sorted = [...new Set(phrases)].sort();

  /** The first phrase in the range whose character at `depth` is at least `code`. */
  function firstFrom(from: number, to: number, depth: number, code: number): number {
    let low = from;
    for (let high = to; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((sorted[middle] as string).charCodeAt(depth) >= code) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  return (text, start, accepts) => {
    for (let at = start, low = 0, high = sorted.length; at < text.length; at++) {
      const code = text.charCodeAt(at);
      low = firstFrom(low, high, at - start, code);
      high = firstFrom(low, high, at - start, code + 1);
      if (low === high) break;
      if (sorted[low]?.length === at - start + 1 && accepts(at + 1)) return at + 1;
    }
    return -1;
  };
}
