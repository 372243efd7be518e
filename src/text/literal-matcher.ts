import { escapedByteAt, formDecode, percentDecode } from './percent-decode.ts';

/** Gives a bit for each group that has a literal in the text: `groupBit(0)` for the first, and so on. */
export interface LiteralMatcher {
  (text: string): number;
  /** The same for what a stretch of percent-encoded text decodes to, without making that text. */
  encoded(text: string, start: number, end: number, plusIsSpace: boolean): number;
}

// Thirty bits stay a small integer in V8. Later groups share bits, so a bit then means "one of these groups".
export const GROUP_BITS = 30;

const PERCENT = 0x25;
const PLUS = 0x2b;
const SPACE = 0x20;

export function groupBit(index: number): number {
  return 1 << (index % GROUP_BITS);
}

/**
 * Looks for any number of literals in one pass, with no allocation (Aho-Corasick, as a dense table).
 * The case of ASCII letters is ignored. The empty literal is in every text.
 */
export function compileLiterals(groups: readonly (readonly string[])[]): LiteralMatcher {
  const { columns, width } = alphabetOf(groups.flat());
  const { next: edges, found } = buildTrie(groups, columns, width);
  addFallbacks(edges, found, width);
  // Half the size keeps more of the table in the processor's cache.
  const next = found.length <= 0x1_0000 ? new Uint16Array(edges) : edges;
  const foundInAnyText = found[0] as number;

  function find(text: string): number {
    let bits = foundInAnyText;
    let state = 0;
    for (let at = 0; at < text.length; at++) {
      state = next[state * width + (columns[text.charCodeAt(at)] as number)] as number;
      bits |= found[state] as number;
    }
    return bits;
  }

  function encoded(text: string, start: number, end: number, plusIsSpace: boolean): number {
    let bits = foundInAnyText;
    let state = 0;
    for (let at = start; at < end; at++) {
      let code = text.charCodeAt(at);
      if (code === PERCENT && at + 2 < end) {
        const byte = escapedByteAt(text, at);
        if (byte >= 0x80) return find((plusIsSpace ? formDecode : percentDecode)(text.slice(start, end)));
        if (byte !== -1) {
          code = byte;
          at += 2;
        }
      } else if (code === PLUS && plusIsSpace) {
        code = SPACE;
      }
      state = next[state * width + (columns[code] as number)] as number;
      bits |= found[state] as number;
    }
    return bits;
  }

  return Object.assign(find, { encoded });
}

/** Only characters that occur in a literal get a column, which keeps the table small. All others share column 0. */
function alphabetOf(literals: readonly string[]): { columns: Uint16Array; width: number } {
  const columns = new Uint16Array(0x1_0000);
  let width = 1;
  for (const literal of literals) {
    for (let at = 0; at < literal.length; at++) {
      const code = literal.charCodeAt(at);
      if (columns[code] !== 0) continue;
      const isLetter = (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
      if (isLetter) columns[code ^ 0x20] = width;
      columns[code] = width++;
    }
  }
  return { columns, width };
}

function buildTrie(groups: readonly (readonly string[])[], columns: Uint16Array, width: number) {
  const next = new Int32Array(countStates(groups.flat()) * width);
  const found = new Int32Array(next.length / width);
  let states = 1;
  groups.forEach((literals, group) => {
    for (const literal of literals) {
      let state = 0;
      for (let at = 0; at < literal.length; at++) {
        const cell = state * width + (columns[literal.charCodeAt(at)] as number);
        if (next[cell] === 0) next[cell] = states++;
        state = next[cell] as number;
      }
      found[state] = (found[state] as number) | groupBit(group);
    }
  });
  return { next, found };
}

/** One for each different start of a literal, and one for the root. */
function countStates(literals: readonly string[]): number {
  const sorted = literals.map((literal) => literal.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())).sort();
  return sorted.reduce((states, literal, index) => {
    const previous = sorted[index - 1] ?? '';
    let shared = 0;
    while (shared < previous.length && previous[shared] === literal[shared]) shared++;
    return states + literal.length - shared;
  }, 1);
}

/** Fills each missing edge with that of the longest suffix in the trie, so that matching never steps back. */
function addFallbacks(next: Int32Array, found: Int32Array, width: number): void {
  const fallbacks = new Int32Array(found.length);
  const queue = [...next.subarray(0, width)].filter((state) => state !== 0);
  for (const state of queue) {
    const fallback = fallbacks[state] as number;
    found[state] = (found[state] as number) | (found[fallback] as number);
    for (let column = 0; column < width; column++) {
      const child = next[state * width + column] as number;
      const viaFallback = next[fallback * width + column] as number;
      if (child === 0) {
        next[state * width + column] = viaFallback;
      } else {
        fallbacks[child] = viaFallback;
        queue.push(child);
      }
    }
  }
}
