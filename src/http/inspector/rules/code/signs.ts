import { compileLiterals, groupBit, type LiteralMatcher } from '../../../../text/literal-matcher.ts';
import { words } from '../../../../text/words.ts';
import type { Field, InspectorRule, Match } from '../../rule.ts';
import { type Grade, severitiesIn } from './grades.ts';
import { ESCAPE_HINTS, readingsOf } from './readings.ts';

/** One technique. */
export interface Sign {
  readonly grade: Grade;
  /** It is looked for only in text with one of these. */
  readonly hints: readonly string[];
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

/** A group that matches any of the listed alternatives. */
export function anyOf(list: string): string {
  return `(?:${words(list).join('|')})`;
}

/** A template tag for a pattern that is put together from parts. It ignores case. */
export function pattern(source: TemplateStringsArray, ...parts: string[]): RegExp {
  return new RegExp(String.raw(source, ...parts), 'i');
}

/** The first sign that counts in the field decides, so exploits are listed first. */
export function ruleOf(name: string, signs: readonly Sign[]): InspectorRule {
  const groups = [...signs.map(({ hints }) => hints), ESCAPE_HINTS];
  let findHints: LiteralMatcher | undefined;

  return {
    name,
    reads: ['path', 'query', 'user-agent', 'header', 'cookie', 'body', 'upload'],
    hints: [...new Set(groups.flat())],
    judge(field) {
      findHints ??= compileLiterals(groups);
      const sentHints = findHints(field.text);
      if (sentHints === 0) return undefined;

      const severities = severitiesIn(field);
      let worst: Match | undefined;
      for (const reading of readingsOf(field.text)) {
        const hints = reading === field.text ? sentHints : findHints(reading);
        for (let index = 0; index < signs.length; index++) {
          if ((hints & groupBit(index)) === 0) continue;
          const { grade, find } = signs[index] as Sign;
          const severity = severities[grade];
          if (severity === undefined || (worst && severity === 'soft')) continue;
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
