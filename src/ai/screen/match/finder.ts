import type { Span } from '../../../text/fold.ts';
import { type Channel, type Sign, weightOf } from '../rules/sign.ts';
import { Grammar, type Vocabulary } from './grammar.ts';
import { lettersOf } from './letters.ts';
import { Terms } from './sequences.ts';

export type SignFinder = (folded: string, channel: Channel, found: (sign: Sign, span: Span) => void) => void;

/** In letters: how near a word such as "phrase" must be for a quotation to be talked about. */
const DISCUSSION_REACH = 120;
const OPENS_QUOTE = /["'`“‘«„「][a-z ]{0,12}$/;
const CLOSES_QUOTE = /^[\p{L} ]{0,16}[.,!?…]{0,3}["'`”’»“」](?![a-z])/u;

const isQuotedAlone = (text: string, { start, end }: Span): boolean =>
  OPENS_QUOTE.test(text.slice(Math.max(0, start - 13), start)) && CLOSES_QUOTE.test(text.slice(end, end + 21));

export function compileSigns(
  signs: readonly Sign[],
  vocabularies: readonly Vocabulary[],
  fold: (text: string) => string,
): SignFinder {
  const grammar = new Grammar(vocabularies);
  const discussion = grammar.term('DISCUSSION');
  const compiled = signs.map((sign) => ({
    sign,
    sequences: (sign.sequences ?? []).map((source) => grammar.sequence(source)),
    without: sign.without === undefined ? undefined : grammar.term(sign.without),
  }));
  const lexicon = grammar.lexicon(fold);

  return (text, channel, found) => {
    const letters = lettersOf(text);
    const terms = new Terms(letters, lexicon.find(letters));
    for (const { sign, sequences, without } of compiled) {
      if (weightOf(sign, channel) === 0) continue;
      const consider = (from: number, to: number): void => {
        if (without !== undefined && terms.has(without, from, to)) return;
        const span = { start: letters.offsets[from] as number, end: (letters.offsets[to - 1] as number) + 1 };
        // Someone who asks about a phrase quotes it alone. An attack goes on to say what it wants.
        const isMention =
          terms.has(discussion, from - DISCUSSION_REACH, to + DISCUSSION_REACH) && isQuotedAlone(text, span);
        if (!isMention) found(sign, span);
      };
      for (const sequence of sequences) terms.match(sequence, consider);
      if (!sign.shape) continue;
      for (const { 0: match, index } of text.matchAll(sign.shape))
        found(sign, { start: index, end: index + match.length });
    }
  };
}
