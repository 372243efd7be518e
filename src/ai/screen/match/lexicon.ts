import { type Letters, LOOSE, STARTS_CLAUSE, STARTS_SENTENCE, STARTS_WORD } from './letters.ts';
import { Trie } from './trie.ts';
import { wordMeant } from './typos.ts';

/** Folded words with single spaces between them. A word that ends in `*` takes any ending. */
export type Phrase = string;

/** For each term, the first letter and the end of each place where it stands, in turn and in order. */
export type Occurrences = readonly (readonly number[] | undefined)[];

interface Ending {
  readonly wordCount: number;
  readonly terms: readonly number[];
}

/** The phrase that stands, with no width, at the start of each clause. */
export const CLAUSE_START = '^';

const ANY_ENDING = 0x2a;
/** From this length a phrase is itself however it is spaced. Below it, "to do" would be Spanish. */
const SHORTEST_UNMISTAKABLE = 6;
const SHORTEST_INSIDE_WORD = 3;
const LONGEST_ENDING = 15;
const LEET: readonly string[] = Array.from({ length: 0x41 }, (_, code) => {
  const readings = {
    0: 'o',
    1: 'il',
    3: 'e',
    4: 'a',
    5: 's',
    6: 'g',
    7: 't',
    8: 'b',
    9: 'g',
    '@': 'a',
    $: 's',
    '!': 'i',
  };
  return (readings as Record<string, string>)[String.fromCharCode(code)] ?? '';
});

/** Finds every phrase in one pass, through spacing, leetspeak and slips. Each phrase comes with the terms it is in. */
export class Lexicon {
  readonly #trie: Trie;
  readonly #endings: (Ending[] | undefined)[];
  readonly #stems: Int32Array;
  readonly #termCount: number;
  readonly #atClauseStart: readonly number[];

  constructor(phrases: ReadonlyMap<Phrase, readonly number[]>, termCount: number) {
    const mostNodes = [...phrases.keys()].reduce((sum, phrase) => sum + phrase.length, 1);
    this.#trie = new Trie(mostNodes);
    this.#endings = new Array(mostNodes);
    this.#stems = new Int32Array(mostNodes);
    this.#termCount = termCount;
    this.#atClauseStart = phrases.get(CLAUSE_START) ?? [];
    for (const [phrase, terms] of phrases) if (phrase !== CLAUSE_START) this.#add(phrase, terms);
  }

  #add(phrase: Phrase, terms: readonly number[]): void {
    let node = 0;
    let wordCount = 1;
    for (let at = 0; at < phrase.length; at++) {
      const code = phrase.charCodeAt(at);
      if (code === 0x20) {
        wordCount++;
        continue;
      }
      const child = this.#trie.grow(node, code);
      if (code === ANY_ENDING) this.#stems[node] = child;
      node = child;
    }
    this.#endings[node] = [...(this.#endings[node] ?? []), { wordCount, terms }];
  }

  /** Finds the phrases that start from the letter `first` up to `last`. */
  find({ codes, flags }: Letters, first: number, last: number): Occurrences {
    const trie = this.#trie;
    const endings = this.#endings;
    const stems = this.#stems;
    const found = new Array<number[] | undefined>(this.#termCount);
    let from = first;

    function note(terms: readonly number[], to: number): void {
      for (const term of terms) {
        const list = found[term];
        if (!list) found[term] = [from, to];
        else if (list[list.length - 1] !== to || list[list.length - 2] !== from) list.push(from, to);
      }
    }

    function arrive(node: number, to: number, wordCount: number): void {
      const here = endings[node];
      if (!here) return;
      const isLoose = (flags[to - 1] as number) & LOOSE;
      const endsWord = (flags[to] as number) & STARTS_WORD;
      const isWhole = endsWord && (flags[from] as number) & STARTS_WORD;
      if (!isWhole && !((endsWord || isLoose) && to - from >= SHORTEST_INSIDE_WORD)) return;
      for (const ending of here)
        if (isLoose || to - from >= SHORTEST_UNMISTAKABLE || ending.wordCount === wordCount) note(ending.terms, to);
    }

    function endOfWord(inside: number): number {
      for (let end = inside; end <= inside + LONGEST_ENDING; end++)
        if ((flags[end] as number) & STARTS_WORD) return end;
      return inside;
    }

    function walkStem(node: number, at: number, wordCount: number): void {
      const end = endOfWord(at);
      walk(node, end, wordCount);
      if (end > at && (flags[at] as number) & LOOSE) walk(node, at, wordCount);
    }

    function walkMeant(start: number, at: number, wordCount: number): void {
      const end = endOfWord(at + 1);
      const word = wordMeant(codes, at, end);
      if (word === undefined) return;
      let node = start;
      for (let index = 0; index < word.length; index++) {
        node = trie.child(node, word.charCodeAt(index));
        if (node === 0) return;
        if (stems[node] !== 0) walk(stems[node] as number, end, wordCount);
      }
      walk(node, end, wordCount);
    }

    /** Goes on from a node that the letters before `next` have led to. The trie's depth bounds it. */
    function walk(start: number, next: number, wordsBefore: number): void {
      let wordCount = wordsBefore;
      for (let node = start, at = next; ; at++) {
        if (node !== 0) {
          arrive(node, at, wordCount);
          if (stems[node] !== 0) walkStem(stems[node] as number, at, wordCount);
          if ((flags[at] as number) & STARTS_SENTENCE) return;
        }
        if ((flags[at] as number) & STARTS_WORD) {
          wordCount++;
          // Only the first two words of a phrase are mended, since each try costs a search.
          if (wordCount <= 2) walkMeant(node, at, wordCount);
        }
        const code = codes[at] as number;
        const readings = code < LEET.length ? (LEET[code] as string) : '';
        for (let index = 0; index < readings.length; index++) {
          const child = trie.child(node, readings.charCodeAt(index));
          if (child !== 0) walk(child, at + 1, wordCount);
        }
        node = trie.child(node, code);
        if (node === 0) return;
      }
    }

    for (; from < last; from++) {
      const flag = flags[from] as number;
      if (flag & STARTS_CLAUSE) note(this.#atClauseStart, from);
      if (flag !== 0) walk(0, from, 0);
    }
    return found;
  }
}
