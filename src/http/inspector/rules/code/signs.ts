import { compileLiterals, groupBit, type LiteralMatcher } from '../../../../text/literal-matcher.ts';
import { words } from '../../../../text/words.ts';
import type { Field, InspectorRule, Match } from '../../rule.ts';
import { ESCAPE_HINTS, readingsOf } from './readings.ts';
import { type Setting, settingOf } from './setting.ts';

/**
 * How much a sign says by itself.
 * - `exploit`: cannot be an accident.
 * - `payload`: written to attack, though now and then by accident.
 * - `code`: what programmers write and discuss every day, but no application expects as a value.
 * - `name`: what they also search for and link to.
 */
export type Grade = 'exploit' | 'payload' | 'code' | 'name';

/** One technique. */
export interface Sign {
  readonly grade: Grade;
  /** It is looked for only in text with one of these. */
  readonly hints: readonly string[];
  /** Gives the part of one of the field's readings that shows the technique. */
  find(reading: string, field: Field): string | undefined;
}

const SEVERITIES: Record<Grade, Partial<Record<Setting, Match['severity']>>> = {
  exploit: { bare: 'hard', value: 'soft', typed: 'soft', talk: 'soft' },
  payload: { bare: 'soft', value: 'soft', typed: 'soft', talk: 'soft' },
  code: { bare: 'soft', value: 'soft', typed: 'soft' },
  name: { bare: 'soft', value: 'soft' },
};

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

/** The first sign that counts in the field's setting decides, so exploits are listed first. */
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

      let setting: Setting | undefined;
      let worst: Match | undefined;
      for (const reading of readingsOf(field.text)) {
        const hints = reading === field.text ? sentHints : findHints(reading);
        for (const [index, { grade, find }] of signs.entries()) {
          if ((hints & groupBit(index)) === 0 || (worst && grade !== 'exploit')) continue;
          if (setting && !SEVERITIES[grade][setting]) continue;
          const excerpt = find(reading, field);
          if (excerpt === undefined) continue;
          setting ??= settingOf(field);
          const severity = SEVERITIES[grade][setting];
          if (severity === 'hard') return { severity, excerpt };
          if (severity) worst ??= { severity, excerpt };
        }
      }
      return worst;
    },
  };
}
