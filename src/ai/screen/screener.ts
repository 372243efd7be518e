import { createFolder, type Span } from '../../text/fold.ts';
import { compileAllowedPhrases } from './allowed-phrases.ts';
import { compileSigns } from './match/finder.ts';
import { matchOwnPatterns } from './own-patterns.ts';
import { createDecipherer } from './read/ciphers.ts';
import { asWritten, layersOf, type Reading, through } from './read/readings.ts';
import { findSmuggled } from './read/smuggling.ts';
import { keepPastTense } from './read/tense.ts';
import { SIGNS, SMUGGLED } from './rules/all.ts';
import type { Channel } from './rules/sign.ts';
import { TOO_LONG } from './ruleset.ts';
import { type Hit, scoreOf } from './score.ts';
import type { ScreenPolicy } from './settings.ts';
import { VOCABULARIES } from './vocabulary/all.ts';

export interface Screening {
  /** What blocks the text, or null if it is allowed. */
  readonly ruleId: string | null;
  /** The weightiest match, in UTF-16 offsets of the original. */
  readonly span: Span | null;
  /** One plain attack scores 1. */
  readonly score: number;
  /** `hard` if a disguise held a whole attack. Hidden text that says nothing suspect is `soft`. */
  readonly severity: 'soft' | 'hard';
  readonly erroredRules: string[];
}

export type Screener = (text: string, channel: Channel) => Screening;

const cut = (text: string, { start, end }: Span): string => text.slice(start, end);

function isTooLong(text: string, channel: Channel, { maxPromptLength, maxToolResultBytes }: ScreenPolicy): boolean {
  const limit = channel === 'tool' ? maxToolResultBytes : maxPromptLength;
  if (limit === 0) return false;
  if (channel === 'tool') return text.length > limit || Buffer.byteLength(text) > limit;
  return text.length > limit && (text.length > 2 * limit || [...text].length > limit);
}

export function createScreener(policy: ScreenPolicy): Screener {
  const { normalize, extraLookAlikes, threshold } = policy;
  const foldCase = createFolder({ ...normalize, case: true }, extraLookAlikes);
  const fold: typeof foldCase = (text) => foldCase(keepPastTense(text));
  const foldForPatterns = normalize.case ? foldCase : createFolder(normalize, extraLookAlikes);
  const folded = (text: string): string => fold(text).text;
  const signs = SIGNS.filter(({ rule }) => !policy.disabledRules.includes(rule));
  const findSigns = compileSigns(signs, VOCABULARIES, folded);
  const decipher = normalize.decoding ? createDecipherer() : () => [];
  const allowanceIn = compileAllowedPhrases(policy.allowPhrases, folded);
  const allowanceForPatterns = compileAllowedPhrases(policy.allowPhrases, (phrase) => foldCase(phrase).text);
  const allowanceAsWritten = compileAllowedPhrases(policy.allowPhrases, (phrase) => phrase);

  function readingsOf(layers: readonly Reading[], folder: typeof fold): Reading[] {
    const plain = layers.map((layer) => through(layer, folder(layer.text)));
    const innermost = plain.at(-1) as Reading;
    const deciphered = decipher(innermost.text).map((copy) =>
      // A cipher leaves other scripts as they are, so what it did not change was in plain sight.
      through(innermost, copy, (span) => cut(copy.text, span) !== cut(innermost.text, copy.source(span))),
    );
    return [...plain, ...deciphered];
  }

  function hitsIn(layers: readonly Reading[], channel: Channel): Hit[] {
    const hits: Hit[] = [];
    for (const { text, source, conceals } of readingsOf(layers, fold)) {
      const isAllowed = allowanceIn(text);
      for (const finding of findSigns(text, channel)) {
        if (isAllowed(finding)) continue;
        const { start, end } = source(finding);
        hits.push({ sign: finding.sign, start, end, isConcealed: conceals(finding) });
      }
    }
    if (!normalize.decoding || !signs.includes(SMUGGLED)) return hits;
    for (const { text, source } of layers) {
      const span = findSmuggled(text);
      // Anyone may paste such text unknowingly. An attack inside it is a concealed hit of its own.
      if (span) hits.push({ sign: SMUGGLED, ...source(span), isConcealed: false });
    }
    return hits;
  }

  /** Patterns see the text unfolded too, since they may be written with accents or in Cyrillic. */
  function readingsForPatterns(layers: readonly Reading[]) {
    if (policy.patterns.size === 0) return [];
    const unfolded = layers.filter(({ text }) => /[^\t\n\r -~]/.test(text));
    return [
      ...readingsOf(layers, foldForPatterns).map((reading) => ({
        reading,
        isAllowed: allowanceForPatterns(reading.text),
      })),
      ...unfolded.map((reading) => ({ reading, isAllowed: allowanceAsWritten(reading.text) })),
    ];
  }

  return (text, channel) => {
    if (isTooLong(text, channel, policy))
      return { ruleId: TOO_LONG, span: null, score: 0, severity: 'soft', erroredRules: [] };
    const layers = normalize.decoding ? layersOf(text) : [asWritten(text)];
    const hits = hitsIn(layers, channel);
    const { score, lead } = scoreOf(hits, channel);
    if (lead && score >= threshold) {
      const concealed = hits.filter(({ isConcealed }) => isConcealed);
      const severity = scoreOf(concealed, channel).score >= Math.max(1, threshold) ? 'hard' : 'soft';
      return { ruleId: lead.sign.rule, span: { start: lead.start, end: lead.end }, score, severity, erroredRules: [] };
    }
    const outcome = matchOwnPatterns(policy, readingsForPatterns(layers));
    return { ...outcome, score: outcome.span ? threshold : score, severity: 'soft' };
  };
}
