import { isWordCharacter } from './alphabet.ts';
import { passesIbanCheck } from './checksums.ts';
import type { Detector, Reader } from './reader.ts';

const COUNTRIES_BY_LENGTH = {
  15: 'NO',
  16: 'BE',
  18: 'DK FI FK FO GL NL SD',
  19: 'MK SI',
  20: 'AT BA EE KZ LT LU MN XK',
  21: 'CH HR LI LV',
  22: 'BG BH CR DE GB GE IE ME RS VA',
  23: 'AE GI IL IQ OM SO TL',
  24: 'AD CZ ES MD PK RO SA SE SK TN VG',
  25: 'AO CV LY MZ PT ST',
  26: 'DZ IR IS TR',
  27: 'BI CM DJ FR GR IT MC MG MR SM',
  28: 'AL AZ BY CI CY DO GT HN HU LB MA NI PL SN SV',
  29: 'BR EG PS QA UA',
  30: 'JO KW MU YE',
  31: 'MT SC',
  32: 'LC',
  33: 'RU',
};
const LENGTHS = new Map(
  Object.entries(COUNTRIES_BY_LENGTH).flatMap(([length, countries]) =>
    countries.split(' ').map((country) => [country, Number(length)] as const),
  ),
);

const LETTER_RUN = /[A-Za-z]{0,3}/y;
const DIGIT_RUN = /\d{0,2}/y;
const CODE_RUN = /[A-Za-z0-9]{0,35}/y;
const NAMED = /\biban\b[^\n.]{0,24}$/i;

/** Gives the end of an IBAN of its country's length, in any grouping. */
function groupedEnd(reader: Reader, start: number, length: number): number | undefined {
  let code = '';
  let end = start;
  while (code.length < length) {
    if (/[ .-]/.test(reader.char(end))) end++;
    const character = reader.char(end++);
    if (!/[A-Za-z0-9]/.test(character)) return undefined;
    code += character;
  }
  if (isWordCharacter(reader.char(end))) return undefined;
  // A mistyped number that is called an IBAN still gives the account away.
  return passesIbanCheck(code) || (/\d{6}/.test(code) && NAMED.test(reader.before(start, 32))) ? end : undefined;
}

/** Countries keep joining the scheme, so an unbroken one in capitals needs only its checksum. */
function unbrokenEnd(reader: Reader, start: number): number | undefined {
  const code = reader.run(CODE_RUN, start);
  return /^[A-Z\d]{15,34}$/.test(code) && /\d{8}/.test(code) && passesIbanCheck(code) ? start + code.length : undefined;
}

export const iban: Detector = (reader, start) => {
  const country = reader.run(LETTER_RUN, start);
  if (country.length !== 2 || reader.run(DIGIT_RUN, start + 2).length < 2) return undefined;
  const length = LENGTHS.get(country.toUpperCase());
  const end = (length && groupedEnd(reader, start, length)) || unbrokenEnd(reader, start);
  return end ? { type: 'iban', start, end } : undefined;
};
