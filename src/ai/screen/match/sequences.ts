import type { Sequence } from './grammar.ts';
import { type Letters, STARTS_CLAUSE, WORD } from './letters.ts';
import type { Occurrences } from './lexicon.ts';

const STARTS = 1;
const ENDS = 2;

/** The terms of one text, ready to be matched in sequence. Places are indexes of letters. */
export class Terms {
  readonly #letters: Letters;
  readonly #occurrences: Occurrences;
  readonly #edges = new Map<number, Uint8Array>();

  constructor(letters: Letters, occurrences: Occurrences) {
    this.#letters = letters;
    this.#occurrences = occurrences;
  }

  /** Calls back with the first letter and the end of each match. */
  match({ steps, notBefore, notAfter, closer }: Sequence, found: (from: number, to: number) => void): void {
    for (const { term } of steps) if (!this.#occurrences[term]) return;
    // For each match so far: its first letter, and the first letter and the end of its last term.
    let partial: number[] | undefined;
    for (const { term, reach } of steps) {
      const list = this.#occurrences[term] as readonly number[];
      partial = partial ? this.#extend(partial, list, reach) : this.#begin(list, notBefore);
      if (partial.length === 0) return;
    }
    for (let index = 0; partial && index < partial.length; index += 3) {
      const to = partial[index + 2] as number;
      const isClosed = closer === undefined || this.#startsClause(to) || this.#touches(closer, to, STARTS);
      if (isClosed && !this.#touches(notAfter, to, STARTS)) found(partial[index] as number, to);
    }
  }

  /** Whether the term starts anywhere among these letters. */
  has(term: number, from: number, to: number): boolean {
    if (!this.#occurrences[term]) return false;
    const edges = this.#edgesOf(term);
    for (let at = Math.max(0, from); at < Math.min(to, edges.length); at++)
      if ((edges[at] as number) & STARTS) return true;
    return false;
  }

  #begin(list: readonly number[], notBefore: number | undefined): number[] {
    const partial: number[] = [];
    for (let index = 0; index < list.length; index += 2) {
      const from = list[index] as number;
      if (!this.#touches(notBefore, from, ENDS)) partial.push(from, from, list[index + 1] as number);
    }
    return partial;
  }

  /** Both lists are in order, so one pass joins them. Each occurrence continues the nearest match before it. */
  #extend(partial: readonly number[], list: readonly number[], reach: number): number[] {
    const { places } = this.#letters;
    const longer: number[] = [];
    let passed = 0;
    for (let index = 0; index < list.length; index += 2) {
      const from = list[index] as number;
      const place = places[from] as number;
      while (passed < partial.length && (partial[passed + 1] as number) <= from) passed += 3;
      for (let candidate = passed - 3; candidate >= 0; candidate -= 3) {
        const start = partial[candidate + 1] as number;
        const end = partial[candidate + 2] as number;
        if (place - (places[start] as number) > reach + 8 * WORD) break;
        const distance = end === start ? place - (places[start] as number) + WORD : place - (places[end - 1] as number);
        if (end > from || distance > reach) continue;
        longer.push(partial[candidate] as number, from, list[index + 1] as number);
        break;
      }
    }
    return longer;
  }

  #startsClause(at: number): boolean {
    return ((this.#letters.flags[at] as number) & STARTS_CLAUSE) !== 0;
  }

  /** Whether the term starts or ends at this letter, with no punctuation between. */
  #touches(term: number | undefined, at: number, edge: number): boolean {
    if (term === undefined || !this.#occurrences[term]) return false;
    return !this.#startsClause(at) && ((this.#edgesOf(term)[at] as number) & edge) !== 0;
  }

  #edgesOf(term: number): Uint8Array {
    let edges = this.#edges.get(term);
    if (!edges) {
      const marks = new Uint8Array(this.#letters.length + 1);
      this.#occurrences[term]?.forEach((at, index) => {
        marks[at] = (marks[at] as number) | (index % 2 === 0 ? STARTS : ENDS);
      });
      edges = marks;
      this.#edges.set(term, edges);
    }
    return edges;
  }
}
