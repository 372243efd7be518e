import { isWordCharacter, LETTERS } from './alphabet.ts';
import { passesLuhn, passesTaxCodeCheck } from './checksums.ts';
import type { Detector, Reader } from './reader.ts';

const CODE = /[A-Za-z0-9]{0,17}/y;
// Where two people would share a code, letters from L to V stand in for digits.
const TAX_CODE = /^[A-Z]{6}[\dLMNP-V]{2}[A-EHLMPRST][\dLMNP-V]{2}[A-Z][\dLMNP-V]{3}[A-Z]$/;
const TAX_CODE_NAMED = /(?:codice fiscale|\bc\.? ?f\b|(?:tax|fiscal) code)[^\n]{0,16}$/i;

/** A tax code, or a VAT number with its country prefix. */
export const italianCode: Detector = (reader, start) => {
  const written = reader.run(CODE, start);
  if (written.length !== 13 && written.length !== 16) return undefined;
  const code = written.toUpperCase();
  const end = start + code.length;
  if (/^IT\d{11}$/.test(code)) return passesLuhn(code.slice(2)) ? { type: 'it_vat', start, end } : undefined;
  const certain = TAX_CODE.test(code) && (passesTaxCodeCheck(code) || TAX_CODE_NAMED.test(reader.before(start, 32)));
  return certain ? { type: 'it_tax_code', start, end } : undefined;
};

export const STREET_WORDS =
  'via viale vicolo piazza piazzale piazzetta corso largo strada contrada borgo salita rotonda lungomare'.split(' ');
const STREET_WORD = new Set([...STREET_WORDS, 'v.le', 'p.zza', 'p.za', 'c.so']);
const WORD = new RegExp(`[${LETTERS}0-9.'’]{0,24}`, 'y');
const NAME = /^(?:(?:d|de[lg]l|all)['’])?(?:\p{Lu}[\p{Ll}'’]*\.?|\p{Lu}['’]\p{Lu}\p{Ll}+|[IVX]+)+$/u;
const PARTICLE = /^(?:d[aei]|de[il]|dell[aeo]|degli|al|alla)$/;
const MONTH = /^(?:gennaio|febbraio|marzo|aprile|maggio|giugno|luglio|agosto|settembre|ottobre|novembre|dicembre)$/i;
const HOUSE_NUMBER = /^[1-9]\d{0,2}(?:\/?[A-Za-z]|\/\d{1,2})?(?![\w/%]|[.,:-]\d)/;
const NUMBER_RUN = /[\w/.,:%-]{0,8}/y;
// In English and French "via" is a preposition: sent via Windows 11.
const LEADS_TO_A_PLACE =
  /(?:\b(?:in|a|di|da|presso|at|indirizzo|address(?: is)?)|(?:^|\s)è) $|(?:indirizzo|address): $/i;
const OPENS_A_SENTENCE = /(?:^|[.!?\n*#-])\s*$/;
const LONGEST_NAME = 5;

/** Gives the end of the house number that stands at `at`. */
function houseNumberEnd(reader: Reader, at: number): number | undefined {
  const from = at + (['n. ', 'n.', 'n° ', 'nr. '].find((sign) => reader.sees(sign, at))?.length ?? 0);
  const house = HOUSE_NUMBER.exec(reader.run(NUMBER_RUN, from))?.[0];
  return house && !isWordCharacter(reader.char(from + house.length)) ? from + house.length : undefined;
}

/** A kind of street, a name and a house number. A street without a number is a place, not somebody's address. */
export const italianAddress: Detector = (reader, start) => {
  if (!/[vpclsbr]/i.test(reader.char(start))) return undefined;
  const kind = reader.run(WORD, start);
  if (!STREET_WORD.has(kind.toLowerCase())) return undefined;
  if (/^(?:via|corso|largo)$/.test(kind) && !LEADS_TO_A_PLACE.test(reader.before(start, 16))) return undefined;

  let at = start + kind.length;
  let name = '';
  for (let count = 0; count <= LONGEST_NAME; count++) {
    const comma = name !== '' && reader.char(at) === ',';
    if (comma) at++;
    if (reader.char(at++) !== ' ') return undefined;
    const end = name === '' ? undefined : houseNumberEnd(reader, at);
    if (end !== undefined) {
      // "Via Windows 11" can open an English sentence, but nearly every Italian name ends in a vowel.
      const english =
        kind === 'Via' &&
        !comma &&
        !/[aeiouàèéìòù]$|^[IVX]+$/.test(name) &&
        OPENS_A_SENTENCE.test(reader.before(start, 4));
      return english ? undefined : { type: 'it_address', start, end };
    }
    if (comma) return undefined;
    const word = reader.run(WORD, at);
    if (NAME.test(word) || MONTH.test(word)) name = word;
    else if (!PARTICLE.test(word) && !(count === 0 && /^\d\d?$/.test(word))) return undefined;
    at += word.length;
  }
  return undefined;
};
