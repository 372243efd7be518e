import { passesLuhn } from './checksums.ts';
import type { Cue } from './cues.ts';

const ISSUED = new RegExp(
  `^(?:${[
    /4(?:\d{12}|\d{15}|\d{18})/, // Visa
    /(?:5[1-5]\d\d|222[1-9]|22[3-9]\d|2[3-6]\d\d|27[01]\d|2720|220[0-4])\d{12}/, // Mastercard, Mir
    /3[47]\d{13}/, // American Express
    /3(?:0[0-59]|[689]\d)\d{11}(?:\d\d)?/, // Diners Club
    /35\d{14,17}|(?:1800|2131)\d{11}/, // JCB
    /6\d{15}(?:\d{3})?|(?:5[06-8]\d\d|8[12]\d\d|9792)\d{12}/, // Discover, UnionPay, RuPay, Elo, Troy
    /(?:5018|5020|5038|5893|6304|6390|6759|676[1-3]|0604)\d{8,15}/, // Maestro
  ]
    .map(({ source }) => source)
    .join('|')})$`,
);
const LAYOUT = /^(?:\d+|\d{4}([ .-]| {2}| - )(?:\d{4}\1){1,3}\d{1,4}|\d{4}([ .-])\d{6}\2\d{4,5})$/;

export function isCard(written: string, digits: string, cue: Cue | undefined): boolean {
  if (digits.length < 12 || digits.length > 19 || !passesLuhn(digits) || /^(\d)\1+$/.test(digits)) return false;
  if (cue?.kind === 'card') return /^[\d -]+$/.test(written) || LAYOUT.test(written);
  // One number in ten passes the checksum, so a long order number needs a card's grouping as well.
  if (cue?.kind === 'other' && cue.direct && written === digits) return false;
  return LAYOUT.test(written) && ISSUED.test(digits);
}
