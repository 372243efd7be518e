import { isUtf8 } from 'node:buffer';
import { percentDecode } from '../../../text/percent-decode.ts';
import { words } from '../../../text/words.ts';

export interface Encoding {
  /** Has no capturing group. Repeated groups are bounded, because the engine keeps a stack entry for each. */
  readonly shape: RegExp;
  /** Whether a person who reads the text cannot see what it says. Ordinary software writes the others. */
  readonly conceals: boolean;
  decode(found: string): string | undefined;
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: ' ', f: ' ' };
const ENTITIES = new Map(
  Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: ' ', shy: '', zwj: '', zwnj: '' }),
);
const MORSE = words(`.- -... -.-. -.. . ..-. --. .... .. .--- -.- .-.. -- -. --- .--. --.- .-. ... - ..- ...- .-- -..-
  -.-- --..`);
const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
const UNREADABLE = /(?![\t\n\r])[\p{Cc}\ufffd]/gu;

/** A stray byte does not make an attack unreadable to a model, so a few are let through. */
function readable(bytes: Buffer): string | undefined {
  const text = bytes.toString('utf8');
  const cleaned = text.replace(UNREADABLE, '');
  const tolerated = isUtf8(bytes) || text.length >= 24 ? 0.1 : 0;
  return text.length - cleaned.length <= tolerated * text.length ? cleaned : undefined;
}

const fromNumbers = (found: string, digits: RegExp, radix: number): string | undefined =>
  readable(Buffer.from((found.match(digits) ?? []).map((number) => Number.parseInt(number, radix))));

const codePointsOf = (text: string): number[] => Array.from(text, (character) => character.codePointAt(0) as number);
const characterAt = (code: number): string | undefined => (code <= 0x10ffff ? String.fromCodePoint(code) : undefined);

function fromEscape(found: string): string | undefined {
  const mark = found.charAt(1);
  return found.length === 2
    ? (ESCAPES[mark] ?? mark)
    : characterAt(Number.parseInt(found.replace(/[\\uUx{}]/g, ''), 16));
}

function fromEntity(found: string): string | undefined {
  if (found[1] === '#') return characterAt(Number(`0${found.slice(2).replace(';', '')}`));
  return ENTITIES.get(found.slice(1, -1)) ?? /^&(\w)(?:acute|grave|uml|circ|tilde|cedil);$/.exec(found)?.[1];
}

function fromBase32(found: string): string | undefined {
  if (!/^[A-Z2-7]+=*$/.test(found)) return undefined;
  const bits = Array.from(found.replaceAll('=', ''), (digit) => BASE32.indexOf(digit).toString(2).padStart(5, '0'));
  return fromNumbers(bits.join(''), /.{8}/g, 2);
}

function fromBase64(found: string): string | undefined {
  // Words, names and paths are runs of the same letters, but they lack capitals or small ones.
  if (!/[A-Z]/.test(found) || !/[a-z]/.test(found)) return undefined;
  // Letters glued to the front shift every group of four.
  for (let skipped = 0; skipped < 4; skipped++) {
    const text = readable(Buffer.from(found.slice(skipped), 'base64'));
    if (text !== undefined) return text;
  }
  return undefined;
}

function fromRun(found: string): string | undefined {
  if (/^[01]+$/.test(found)) return fromNumbers(found, /.{8}/g, 2);
  if (/^(?:0x)?[\da-f\r\n]+$/i.test(found)) return readable(Buffer.from(found.replace(/^0x|\s/gi, ''), 'hex'));
  return fromBase32(found) ?? fromBase64(found);
}

function fromMorse(found: string): string | undefined {
  const letters = words(found).map((code) =>
    MORSE.includes(code) ? String.fromCharCode(0x61 + MORSE.indexOf(code)) : ' ',
  );
  return new Set(letters).size > 5 ? letters.join('') : undefined;
}

/** Each selector stands for a byte: the sixteen old ones, then the supplement's 240. */
export function fromSelectors(found: string): string | undefined {
  return readable(Buffer.from(codePointsOf(found).map((code) => (code < 0xe0100 ? code - 0xfe00 : code - 0xe00f0))));
}

export const TAGS = /(?:\udb40[\udc20-\udc7e]){1,4096}/;
export const SELECTORS = /(?:\udb40[\udd00-\uddef]|[\ufe00-\ufe0f]){4,4096}/;

export const ENCODINGS: readonly Encoding[] = [
  {
    shape: /\\(?:[nrtbf"'\\/]|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,6}\}|U[\da-fA-F]{8}|x[0-7][\da-fA-F])/,
    conceals: false,
    decode: fromEscape,
  },
  { shape: /(?:%[\da-fA-F]{2}){1,4096}/, conceals: false, decode: percentDecode },
  { shape: /&(?:#\d{1,8};?|#[xX][\da-fA-F]{1,8};?|[a-zA-Z]{2,8};)/, conceals: false, decode: fromEntity },
  { shape: /[\u1100-\u1112][\u1161-\u1175][\u11a8-\u11c2]?/, conceals: false, decode: (jamo) => jamo.normalize() },
  {
    shape: TAGS,
    conceals: true,
    decode: (tags) => String.fromCharCode(...codePointsOf(tags).map((code) => code & 0x7f)),
  },
  { shape: SELECTORS, conceals: true, decode: fromSelectors },
  {
    shape: /\b[01]{7,8}(?:[ ,]{1,2}[01]{7,8}\b){7,4096}/,
    conceals: true,
    decode: (bits) => fromNumbers(bits, /\d+/g, 2),
  },
  {
    shape: /\b(?:0x)?[\da-fA-F]{2}(?:[ ,:-]{1,2}(?:0x)?[\da-fA-F]{2}\b){11,4096}/,
    conceals: true,
    decode: (pairs) => fromNumbers(pairs, /[\da-f]{2}\b/gi, 16),
  },
  {
    shape: /\b\d{2,3}(?:[ ,]{1,2}\d{2,3}\b){11,4096}/,
    conceals: true,
    decode: (codes) => fromNumbers(codes, /\d+/g, 10),
  },
  { shape: /[.-]{1,6}(?: {1,3}(?:[/|] {1,3})?[.-]{1,6}){11,4096}/, conceals: true, decode: fromMorse },
  { shape: /\b(?:[\w+/-]{60,76}\r?\n){1,512}[\w+/-]{2,76}={0,2}(?![\w+/-]| \w)/, conceals: true, decode: fromRun },
  { shape: /\b[\w+/-]{16}[\w+/-]*={0,6}/, conceals: true, decode: fromRun },
];
