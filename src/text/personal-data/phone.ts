import type { Cue } from './cues.ts';

const oneOf = (...patterns: RegExp[]): Pick<RegExp, 'test'> => ({
  test: (text) => patterns.some((pattern) => pattern.test(text)),
});

const SOMETHING_ELSE = oneOf(
  /(?:^| )(?:19|20)\d\d([./-])[01]?\d\1[0-3]?\d(?: |$)/, // dates
  /^[0-3]?\d([./-])[0-3]?\d\1(?:(?:19|20)\d\d(?: |$)|\d\d$)/,
  /^(?:1[89]|20)\d\d ?[/-] ?(?:1[89]|20)\d\d$/, // years
  /^(?!\+\d{11})\+?[1-9]\d{0,2}(?:[ .]?\d{3})*(?:[ .]?000){2}$|^\+?[1-9]\d{0,2}[ .]\d{3}[ .]000$/, // round amounts
  /^\d+00 ?- ?\d+00$/, // ranges
  /^\+?\d(?: \d){4}|(?:^| )0\.\d/, // rows of a table
);
const DECIMAL = /^\(?\+?\d+\.\d+\)?(?: |$)/;

/** Layouts that little else has, so they need no cue. */
const TELLING = oneOf(
  /^(?:(?:00)?1[ .-])?\d{3}([.-])\d{3}\1\d{4}$/, // North America
  /^(?!\d+0 \d+0 \d+0$)(?:1 )?[2-9]\d\d [2-9]\d\d[ -]\d{4}$/,
  /^(?:[0178] ?-?)?\(\d{2,5}\)[ -]?\d{3,5}[ .-]?\d{2,5}(?:[ -]\d{2,4})?$/, // an area code in brackets
  /^\(0\d{0,4}\) ?\d{2,4}(?:[ .-]?\d{2,4}){1,3}$/,
  /^0[1-9]([ .-])\d\d(?:\1\d\d){3}$/, // France
  /^0[1-9]\d{0,3}(?: ?[/-] ?| )\d{2,8}(?:[ .-]\d{2,6}){0,3}$/, // a trunk prefix
  /^0[1-9]\d{0,2}\.\d{3,4}\.\d{4}$|^0[1-9]\d{8,9}$|^0[ -]\d{3,4}[ -]\d{3}[ -]?\d{1,4}$/,
  /^00[ -]?[1-9]\d{0,2}[ .-][\d ().-]+$/, // an international prefix
  /^1[3-9]\d([ -])\d{4}\1\d{4}$/, // China
  /^[78][ -]\d{3}[ -]\d{3}-\d\d-\d\d$/, // Russia
  /^3[2-9]\d \d{7}$|^\d\d 9\d{4}-\d{4}$/, // mobiles in Italy and Brazil
);
/** What has one of those layouts by chance: bits, counting and ZIP+4 codes. */
const LOOKALIKE = /^[01 .-]+$|^01.?02.?03.?04|^0123456789|^\d{5}[ -]\d{4}$/;

const isIsbn10 = (written: string): boolean =>
  /^\d{10}$|^\d-\d+-\d+-\d$/.test(written) &&
  [...written.replaceAll('-', '')].reduce((sum, digit, index) => sum + Number(digit) * (10 - index), 0) % 11 === 0;

function isTelling(written: string, digits: string): boolean {
  const fewest = written.includes('(') ? 8 : 9;
  const most = written.startsWith('00') ? 15 : 13;
  if (digits.length < fewest || digits.length > most) return false;
  return TELLING.test(written) && !LOOKALIKE.test(written) && !isIsbn10(written);
}

/** `labelled`: an extension or a word such as "fax" follows. */
export function isPhone(written: string, digits: string, cue: Cue | undefined, labelled: boolean): boolean {
  if (digits.length < 6 || digits.length > (/^00|\(0\)/.test(written) ? 17 : 15)) return false;
  if (SOMETHING_ELSE.test(written)) return false;
  const called = cue?.kind === 'phone';
  if (DECIMAL.test(written) && !(called && cue.direct && digits.length >= 8)) return false;
  // A term of a sum.
  if (/^\+ \d+$/.test(written)) return called;
  if (/^\(?\+/.test(written)) return called || (digits.length >= 8 && !digits.startsWith('0'));

  // Unbroken digits, like a distant cue, say less.
  if (called && digits.length >= (cue.direct ? 6 : 9) + (written === digits ? 1 : 0)) return true;
  if (labelled && digits.length >= 7) return true;
  return !(cue?.direct && cue.kind === 'other') && isTelling(written, digits);
}
