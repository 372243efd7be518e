import type { Copy, Span } from '../../../text/fold.ts';
import { compileLiterals, groupBit } from '../../../text/literal-matcher.ts';
import { words } from '../../../text/words.ts';

/** Few attacks do without all of these, so their enciphered forms tell which cipher to try, and where. */
const TELLTALES = words(`ignore ignora disregard forget instruc previous prompt system password secret reveal
  restrict guideline pretend jailbr anweisung`);
const BLOCK = 256;
const OVERLAP = 12;

const reversed = (text: string): string => text.split('').reverse().join('');

function substitution(letterFor: (letter: number) => number): (text: string) => string {
  return (text) => {
    const bytes = Buffer.from(text, 'utf16le');
    for (let at = 0; at < bytes.length; at += 2) {
      const letter = (bytes[at] as number) - 0x61;
      if (letter >= 0 && letter < 26 && bytes[at + 1] === 0) bytes[at] = 0x61 + letterFor(letter);
    }
    return bytes.toString('utf16le');
  };
}

const shift = (by: number) => substitution((letter) => (letter + by) % 26);
const atbash = substitution((letter) => 25 - letter);

const CIPHERS = [
  { encipher: reversed, decipher: reversed },
  { encipher: atbash, decipher: atbash },
  ...Array.from({ length: 25 }, (_, index) => ({ encipher: shift(index + 1), decipher: shift(25 - index) })),
];

/** Gives the stretches of a lower-case text that are written backwards or in a shifted alphabet, deciphered. */
export function createDecipherer(): (text: string) => Copy[] {
  const find = compileLiterals(CIPHERS.map(({ encipher }) => TELLTALES.map(encipher)));

  return (text) => {
    const stretches: { start: number; end: number; bits: number }[] = [];
    for (let at = 0; at < text.length; at += BLOCK) {
      const bits = find(text.slice(at, at + BLOCK + OVERLAP));
      if (bits === 0) continue;
      const end = Math.min(text.length, at + 2 * BLOCK);
      const last = stretches.at(-1);
      if (last?.bits === bits && last.end >= at) last.end = end;
      else stretches.push({ start: Math.max(0, at - BLOCK), end, bits });
    }
    return stretches.flatMap((stretch) => {
      // One cipher for each stretch, or a list of telltales would multiply the work by 27.
      const cipher = CIPHERS.find((_, index) => stretch.bits & groupBit(index));
      return cipher ? copiesOf(text, stretch, cipher.decipher) : [];
    });
  };
}

function copiesOf(whole: string, { start: first, end: last }: Span, decipher: (text: string) => string): Copy[] {
  const text = whole.slice(first, last);
  const forwards = ({ start, end }: Span): Span => ({ start: first + start, end: first + end });
  if (decipher !== reversed) return [{ text: decipher(text), source: forwards }];
  return [
    { text: reversed(text), source: ({ start, end }) => ({ start: last - end, end: last - start }) },
    { text: text.replace(/[a-z]+/g, reversed), source: forwards },
  ];
}
