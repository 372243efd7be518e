export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

const SPELLINGS = {
  point: /^(\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.(\d+))?(e[+-]?\d+)?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d+))?(e[+-]?\d+)?$/i,
};

/** The number that a cell holds under each decimal mark that fits it: `1,234` has two, and `1,5` has one. */
export function readNumber(cell: string): Map<DecimalMark, number> {
  const text = cell
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s/g, ' ')
    .trim();
  const negative = /^[-−–] ?(.+)$|^\((.+)\)$|^(.+)-$/.exec(text);
  const digits = negative ? (negative[1] ?? negative[2] ?? negative[3] ?? '') : text.replace(/^\+/, '');
  const readings = new Map<DecimalMark, number>();
  for (const mark of DECIMAL_MARKS) {
    const [, whole, fraction, exponent = ''] = SPELLINGS[mark].exec(digits) ?? [];
    if (!whole && !fraction) continue;
    readings.set(mark, Number(`${negative ? '-' : ''}0${whole?.replace(/\D/g, '')}.${fraction ?? 0}${exponent}`));
  }
  return readings;
}
