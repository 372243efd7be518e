import { compileLiterals, groupBit, type LiteralMatcher } from '../../../../text/literal-matcher.ts';
import { words } from '../../../../text/words.ts';
import type { Field, HintedRule, Match } from '../../rule.ts';
import { inBase64 } from '../base64.ts';
import { isPlainSentence } from '../prose.ts';
import { type Grade, severitiesIn } from './grades.ts';
import { ESCAPE_HINTS, readingsOf } from './readings.ts';

/** One technique. */
export interface Sign {
  readonly grade: Grade;
  /** It is looked for only in text with one of these. */
  readonly hints: readonly string[];
  /** It is looked for only in the names of uploads. */
  readonly inUploads?: boolean;
  /** Gives the part of one of the field's readings that shows the technique. */
  find(reading: string, field: Field): string | undefined;
}

/** A sign that any of the patterns shows. Readings have no runs of white space, so ` ?` stands for any amount. */
export function sign(grade: Grade, hints: string | readonly string[], ...patterns: RegExp[]): Sign {
  return {
    grade,
    hints: typeof hints === 'string' ? words(hints) : hints,
    find(reading) {
      for (const pattern of patterns) {
        const found = pattern.exec(reading);
        if (found !== null) return found[0].trim();
      }
      return undefined;
    },
  };
}

/** A file name that a server would run or trust. Code hosts receive such files honestly, so it is never certain. */
export function uploadSign(hints: readonly string[], name: RegExp): Sign {
  return { ...sign('payload', hints, name), inUploads: true };
}

export function base64Sign(grade: Grade, markers: readonly string[]): Sign {
  const { hints, pattern } = inBase64(markers);
  return sign(grade, hints, pattern);
}

/** The first sign that counts in the field decides, so exploits are listed first. */
export function ruleOf(name: string, signs: readonly Sign[]): HintedRule {
  const groups = [...signs.map(({ hints }) => hints), ESCAPE_HINTS];
  const callBits = signs.reduce((bits, { hints }, index) => (hints.join() === '(' ? bits | groupBit(index) : bits), 0);
  let findHints: LiteralMatcher | undefined;

  return {
    name,
    reads: ['path', 'query', 'user-agent', 'header', 'cookie', 'body', 'upload'],
    hints: [...new Set([...signs.flatMap(({ hints, inUploads }) => (inUploads ? [] : hints)), ...ESCAPE_HINTS])],
    hintsIn: { upload: signs.flatMap(({ hints, inUploads }) => (inUploads ? hints : [])) },
    judge(field) {
      findHints ??= compileLiterals(groups);
      const sentHints = findHints(field.text);
      // The brackets of an aside are no call.
      const isWritten = field.kind === 'body' || field.kind === 'query';
      if (sentHints === 0 || (isWritten && (sentHints & ~callBits) === 0 && isPlainSentence(field.text)))
        return undefined;

      const severities = severitiesIn(field);
      let worst: Match | undefined;
      for (const reading of readingsOf(field.text)) {
        const hints = reading === field.text ? sentHints : findHints(reading);
        for (let index = 0; index < signs.length; index++) {
          if ((hints & groupBit(index)) === 0) continue;
          const { grade, inUploads, find } = signs[index] as Sign;
          const severity = severities[grade];
          if (severity === undefined || (worst && severity === 'soft') || (inUploads && field.kind !== 'upload'))
            continue;
          const excerpt = find(reading, field);
          if (excerpt === undefined) continue;
          if (severity === 'hard') return { severity, excerpt };
          worst = { severity, excerpt };
        }
      }
      return worst;
    },
  };
}
