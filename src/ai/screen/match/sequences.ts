import { lastAtOrBefore } from '../sorted.ts';
import type { Sequence } from './grammar.ts';
import { type Letters, STARTS_CLAUSE, WORD } from './letters.ts';
import type { Occurrences } from './lexicon.ts';

const LONGEST_PHRASE = 8 * WORD;

/** The terms of one block of text, ready to be matched in sequence. Places are indexes of letters. */
export class Terms {
  readonly #letters: Letters;
  readonly #occurrences: Occurrences;
  readonly #ends = new Map<readonly number[], Set<number>>();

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
      const isClosed = closer === undefined || this.#startsClause(to) || this.#startsAt(closer, to);
      if (isClosed && !this.#startsAt(notAfter, to)) found(partial[index] as number, to);
    }
  }

  /** Whether the term starts anywhere among these letters. */
  has(term: number, from: number, to: number): boolean {
    const list = this.#occurrences[term];
    if (!list) return false;
    const index = lastAtOrBefore(list, 2, to - 1);
    return index >= 0 && (list[index] as number) >= from;
  }

  #begin(list: readonly number[], notBefore: number | undefined): number[] {
    const partial: number[] = [];
    for (let index = 0; index < list.length; index += 2) {
      const from = list[index] as number;
      if (!this.#endsAt(notBefore, from)) partial.push(from, from, list[index + 1] as number);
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
        if (place - (places[start] as number) > reach + LONGEST_PHRASE) break;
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

  /** Whether the term starts at this letter, with no punctuation before it. */
  #startsAt(term: number | undefined, at: number): boolean {
    return term !== undefined && !this.#startsClause(at) && this.has(term, at, at + 1);
  }

  #endsAt(term: number | undefined, at: number): boolean {
    const list = term === undefined ? undefined : this.#occurrences[term];
    if (!list || this.#startsClause(at)) return false;
    if (!this.#ends.has(list)) this.#ends.set(list, new Set(list.filter((_, index) => index % 2 === 1)));
    return this.#ends.get(list)?.has(at) === true;
  }
}
