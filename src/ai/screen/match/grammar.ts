import { words } from '../../../text/words.ts';
import { lettersOf, STARTS_WORD, WORD } from './letters.ts';
import { Lexicon, type Phrase } from './lexicon.ts';

/**
 * Lists of phrases by name, parted by commas. In a phrase, `a/b` is either word, `a?` may be left out, `a_b` keeps two
 * words together as one choice, and `a*` takes any ending.
 */
export type Vocabulary = Readonly<Record<string, string>>;

export interface Step {
  readonly term: number;
  /** The greatest distance from the step before. */
  readonly reach: number;
}

export interface Sequence {
  readonly steps: readonly Step[];
  readonly notBefore: number | undefined;
  readonly notAfter: number | undefined;
  /** The clause must end after the last step, unless this term follows. */
  readonly closer: number | undefined;
}

const NAME = /^[A-Z_]{2,}$/;

function expand(phrase: string): string[] {
  return words(phrase).reduce(
    (heads, word) => {
      const choices = word.endsWith('?') ? ['', ...word.slice(0, -1).split('/')] : word.split('/');
      return heads.flatMap((head) => choices.map((choice) => `${head} ${choice}`));
    },
    [''],
  );
}

/** Turns written sequences into numbered terms, and then makes the one lexicon that finds them all. */
export class Grammar {
  readonly #vocabularies: readonly Vocabulary[];
  readonly #terms = new Map<string, number>();

  constructor(vocabularies: readonly Vocabulary[]) {
    this.#vocabularies = vocabularies;
  }

  /** A term is a choice of words and names of vocabulary: `DISMISS/drop/put_aside`. */
  term(source: string): number {
    if (!this.#terms.has(source)) this.#terms.set(source, this.#terms.size);
    return this.#terms.get(source) as number;
  }

  /**
   * Terms in order. `~3` lets up to three words stand between two of them, and the end of a sentence counts as twelve.
   * `!TERM` at either end must not stand there. `^` is the start of a clause. A last `$/TERM` asks for the end of the
   * clause or that term.
   */
  sequence(source: string): Sequence {
    const parts = words(source);
    const notBefore = parts[0]?.startsWith('!') ? this.term((parts.shift() as string).slice(1)) : undefined;
    const notAfter = parts.at(-1)?.startsWith('!') ? this.term((parts.pop() as string).slice(1)) : undefined;
    const closer = parts.at(-1)?.startsWith('$') ? this.term((parts.pop() as string).slice(2)) : undefined;
    const steps = parts.flatMap((part, index) => {
      if (part.startsWith('~')) return [];
      const gap = Number(/^~(\d+)$/.exec(parts[index - 1] ?? '')?.[1] ?? 0);
      return [{ term: this.term(part), reach: (gap + 1) * WORD }];
    });
    return { steps, notBefore, notAfter, closer };
  }

  lexicon(fold: (text: string) => string): Lexicon {
    const termsByChoice = new Map<string, number[]>();
    for (const [source, term] of this.#terms)
      for (const choice of source.split('/')) termsByChoice.set(choice, [...(termsByChoice.get(choice) ?? []), term]);

    const phrases = new Map<Phrase, readonly number[]>();
    for (const [choice, terms] of termsByChoice) {
      for (const phrase of this.#phrasesOf(choice, fold)) {
        const others = phrases.get(phrase);
        phrases.set(phrase, others ? [...new Set([...others, ...terms])] : terms);
      }
    }
    return new Lexicon(phrases, this.#terms.size);
  }

  #phrasesOf(choice: string, fold: (text: string) => string): Phrase[] {
    if (choice === '') return [];
    if (!NAME.test(choice)) return [spelt(fold(choice))];
    const lists = this.#vocabularies.flatMap((vocabulary) => vocabulary[choice] ?? []);
    if (lists.length === 0) throw new Error(`No vocabulary is called ${choice}.`);
    return fold(lists.join(',')).split(',').flatMap(expand).map(spelt);
  }
}

/** Parts a phrase into words just as a text is parted. */
function spelt(phrase: string): Phrase {
  if (/^[a-z *_'^-]*$/.test(phrase)) return phrase.replace(/[ _'-]+/g, ' ').trim();
  const { length, flags, offsets } = lettersOf(phrase);
  let result = '';
  for (let index = 0; index < length; index++) {
    const at = offsets[index] as number;
    if (index > 0 && (flags[index] as number) & STARTS_WORD) result += ' ';
    result += phrase.slice(at, phrase[at + 1] === '*' ? at + 2 : at + 1);
  }
  return result;
}
