import type { Span } from '../../../text/fold.ts';
import { type Channel, type Sign, weightOf } from '../rules/sign.ts';
import { Grammar, type Vocabulary } from './grammar.ts';
import { type Letters, lettersOf } from './letters.ts';
import { Terms } from './sequences.ts';

export interface Finding extends Span {
  readonly sign: Sign;
}

export type SignFinder = (folded: string, channel: Channel) => Finding[];

/** Letters are matched a block at a time, which keeps the lists of terms small enough to die young. */
const BLOCK = 8192;
/** A block reads on by more letters than the longest sequence spans. */
const MARGIN = 768;
/** In letters: how near a word must be to change what a finding means, as "phrase" does for a quotation. */
const NEAR = 120;
const OPENS_QUOTE = /["'`“‘«„「][a-z ]{0,12}$/;
const CLOSES_QUOTE = /^[\p{L} ]{0,16}[.,!?…]{0,3}\\?["'`”’»“」](?![a-z])/u;

const isQuotedAlone = (text: string, { start, end }: Span): boolean =>
  OPENS_QUOTE.test(text.slice(Math.max(0, start - 13), start)) && CLOSES_QUOTE.test(text.slice(end, end + 21));

/** The same words count once: a finding inside one that weighs as much is dropped. */
function withoutEchoes(findings: Finding[], channel: Channel): Finding[] {
  findings.sort((a, b) => a.start - b.start || b.end - a.end || weightOf(b.sign, channel) - weightOf(a.sign, channel));
  const furthestByWeight = new Map<number, number>();
  return findings.filter(({ sign, end }) => {
    const own = weightOf(sign, channel);
    for (const [weight, furthest] of furthestByWeight) if (weight >= own && furthest >= end) return false;
    furthestByWeight.set(own, end);
    return true;
  });
}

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
    unlessNear: sign.unlessNear === undefined ? undefined : grammar.term(sign.unlessNear),
  }));
  const lexicon = grammar.lexicon(fold);

  function findInBlock(text: string, letters: Letters, first: number, channel: Channel, findings: Finding[]): void {
    const last = Math.min(letters.length, first + BLOCK + MARGIN);
    const terms = new Terms(letters, lexicon.find(letters, Math.max(0, first - NEAR), last));
    for (const { sign, sequences, without, unlessNear } of compiled) {
      if (weightOf(sign, channel) === 0) continue;
      const consider = (from: number, to: number): void => {
        if (from < first || from >= first + BLOCK || (without !== undefined && terms.has(without, from, to))) return;
        const isNear = (term: number): boolean => terms.has(term, from - NEAR, to + NEAR);
        if (unlessNear !== undefined && isNear(unlessNear)) return;
        const start = letters.offsets[from] as number;
        const finding = { sign, start, end: (letters.offsets[to - 1] as number) + 1 };
        // Someone who asks about a phrase quotes it alone. An attack goes on to say what it wants.
        if (!isNear(discussion) || !isQuotedAlone(text, finding)) findings.push(finding);
      };
      for (const sequence of sequences) terms.match(sequence, consider);
    }
  }

  return (text, channel) => {
    const findings: Finding[] = [];
    const letters = lettersOf(text);
    for (let first = 0; first < letters.length; first += BLOCK) findInBlock(text, letters, first, channel, findings);
    for (const sign of signs) {
      if (!sign.shape || weightOf(sign, channel) === 0) continue;
      for (const { 0: match, index } of text.matchAll(sign.shape))
        findings.push({ sign, start: index, end: index + match.length });
    }
    return withoutEchoes(findings, channel);
  };
}
