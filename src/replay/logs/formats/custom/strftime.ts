import { quoted } from '../../../../text/printable.ts';
import { monthOf, parseTime } from '../../fields/time.ts';
import { badFormat, type Field, type Template, type TimePart } from './template.ts';

const TWO_DIGITS = / ?\d\d?/y;
const WORD = /[A-Za-z]+/y;
const SHORTHANDS: Readonly<Record<string, string>> = {
  '%F': '%Y-%m-%d',
  '%T': '%H:%M:%S',
  '%D': '%m/%d/%y',
  '%R': '%H:%M',
};
const CONVERSIONS: Readonly<Record<string, Omit<Field, 'source'>>> = {
  '%Y': { timePart: 'year', shape: /\d{4}/y },
  '%y': { timePart: 'year', shape: /\d\d/y },
  '%m': { timePart: 'month', shape: TWO_DIGITS },
  '%b': { timePart: 'month', shape: WORD },
  '%B': { timePart: 'month', shape: WORD },
  '%h': { timePart: 'month', shape: WORD },
  '%d': { timePart: 'day', shape: TWO_DIGITS },
  '%e': { timePart: 'day', shape: TWO_DIGITS },
  '%H': { timePart: 'hour', shape: TWO_DIGITS },
  '%M': { timePart: 'minute', shape: TWO_DIGITS },
  '%S': { timePart: 'second', shape: TWO_DIGITS },
  '%z': { timePart: 'zone', shape: /Z|[+-]\d\d:?\d\d/y },
  '%s': { column: { role: 'time', rank: 0 }, shape: /\d+/y },
  '%a': { shape: WORD },
  '%A': { shape: WORD },
  '%Z': { shape: WORD },
};

export const REQUIRED_TIME_PARTS: readonly TimePart[] = ['year', 'month', 'day', 'hour', 'minute'];

/** The fields of the pattern in Apache's `%{…}t`. */
export function strftimeTemplate(pattern: string): Template {
  return pattern
    .replace(/%./g, (conversion) => SHORTHANDS[conversion] ?? conversion)
    .split(/(%.?)/)
    .map((piece, index) => {
      if (index % 2 === 0) return piece;
      const conversion = CONVERSIONS[piece];
      if (conversion) return { source: piece, ...conversion };
      throw badFormat(
        `the time conversion ${quoted(piece)} is not supported.`,
        'Write it with %Y, %m, %d, %H, %M and %S.',
      );
    });
}

export function timeFromParts(parts: Partial<Record<TimePart, string>>): number {
  const { year = '', month = '', day = '', hour = '', minute = '', second = '0', fraction = '0', zone = '' } = parts;
  const date = `${year.length === 2 ? `20${year}` : year}-${monthOf(month)}-${Number(day)}`;
  const clock = [hour, minute, second].map((part) => part.trim().padStart(2, '0')).join(':');
  return parseTime(`${date}T${clock}.${fraction}${zone}`);
}
