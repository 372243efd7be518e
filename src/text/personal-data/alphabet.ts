/** For a character class: Latin, Greek and Cyrillic. Scripts without spaces are left out, as they have no short words. */
export const LETTERS =
  'A-Za-z\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u024f\\u0300-\\u036f\\u0386-\\u0481\\u048a-\\u052f\\u1e00-\\u1eff';

const WORD_CHARACTER = new RegExp(`[${LETTERS}0-9]`);
export const isWordCharacter = (character: string): boolean => WORD_CHARACTER.test(character);
export const isDigit = (character: string): boolean => character >= '0' && character <= '9';

const SPACES = '\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u200b\u202f\u205f\u2060\u3000';
const DASHES = '\u00ad\u2010\u2011\u2012\u2013\u2212\u30fc\ufe63\uff70';
// Arabic, Persian, Devanagari, Bengali and Thai.
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];
const FULL_WIDTH_OFFSET = 0xfee0;

const PLAIN = new Map<string, string>();
for (const space of SPACES) PLAIN.set(space, ' ');
for (const dash of DASHES) PLAIN.set(dash, '-');
for (const zero of ZEROS)
  for (let digit = 0; digit < 10; digit++) PLAIN.set(String.fromCharCode(zero + digit), String(digit));
for (let code = 0x21; code < 0x7f; code++)
  PLAIN.set(String.fromCharCode(code + FULL_WIDTH_OFFSET), String.fromCharCode(code));
// This comma parts clauses, never thousands.
PLAIN.delete('\uff0c');
const VARIANT = new RegExp(`[${[...PLAIN.keys()].join('')}]`, 'g');

/** Turns other forms of digits, spaces and dashes into ASCII. Every offset stays as it is. */
export const plainForms = (text: string): string => text.replace(VARIANT, (variant) => PLAIN.get(variant) ?? variant);
