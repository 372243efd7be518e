import { isDigit, isWordCharacter } from './alphabet.ts';
import { isCard } from './card.ts';
import { passesLuhn } from './checksums.ts';
import { type Cue, cueIn } from './cues.ts';
import { isPhone } from './phone.ts';
import type { Detector, Match, Reader } from './reader.ts';
import type { PersonalType } from './types.ts';

const RUN = /[\d ()+./-]{0,48}/y;
// Groups of digits, of which any but the last may stand in brackets.
const NUMBER = /^(?:\(\+\d{1,4}\) ?|\+ ?)?(?:(?:\((?:0[ -])?\d{1,6}\)|\d+(?!\d))(?: ?[/-] ?|\.| {1,2})?)*\d+/;
// After nine digits, a slash leads to another number. So does a space, if there was none among them.
const COMPLETE = /^(?:[^\d/]*\d){9,}?(?= ?\/)|^\+?(?:[().-]*\d){9,}(?= )/;
const SHORTEST = 6;
const LONGEST = 28;
const MOST_READINGS = 6;
const ROW_RUN = /[\d ]{0,8}/y;
const ROW = /^\d{1,6} \d/;
// The number is the rest of a decimal or a price.
const AMOUNT = /(?:\d\.|[$€£¥₹^\\]|[$€£] )$/;
// It is part of an identifier, a time or a calculation, unless a cue says otherwise.
const JOINED = /(?:[\dA-Za-z][_-]|\d:|[\d)!] ?[=*×÷+] ?)$/;
const JOINED_TO_PLUS = /[\dA-Za-z)\]+]$/;
const TWO_CARDS = /^(?:\d{4} ){7}\d{4}$/;

const SPACING = /[ ,(-]{0,3}/y;
const WORD = /[A-Za-z]{0,12}/y;
const EXTENSION_GAP = /[ .:]{0,2}/y;
const EXTENSION = /\d{0,7}/y;
const EXTENSION_WORD = /^(?:x|ext|extn|extension|int|interno|poste|ramal)$/i;
const LINE_LABEL = /^(?:office|fax|mobile|cell|home|work|phone|tel|desk|landline)$/i;
const UNIT =
  /^(?:[kmgt]i?b|bytes?|bits?|[mnu]?s|[kcm]?m|k?g|[kmg]?hz|usd|eur|gbp|euros?|dollars?|times|people|users|units|rows|tokens|(?:milli)?seconds|years)$/i;

const SSN = /^(?!000|666)\d{3}([ .-]?)(?!00)\d\d\1(?!0000)\d{4}$/;

function isSsn(written: string, cue: Cue | undefined): boolean {
  if (cue?.kind === 'ssn') return /^\d{3}[ .-]?\d\d[ .-]?\d{4}$/.test(written) && (cue.direct || SSN.test(written));
  return SSN.test(written) && written.includes('-') && !(cue?.direct && (cue.kind === 'phone' || cue.kind === 'other'));
}

function typeOf(written: string, cue: Cue | undefined, labelled: boolean): PersonalType | undefined {
  if (written.length > LONGEST) return undefined;
  const digits = written.replace(/\D/g, '');
  if (isCard(written, digits, cue)) return 'card';
  if (isSsn(written, cue)) return 'ssn';
  if (cue?.kind === 'vat' && /^\d{11}$/.test(written) && passesLuhn(digits)) return 'it_vat';
  return isPhone(written, digits, cue, labelled) ? 'phone' : undefined;
}

/** Judges one reading of a number by its own form and by what follows it. */
function judge(reader: Reader, start: number, written: string, cue: Cue | undefined): Match | undefined {
  const end = start + written.length;
  const spacing = reader.run(SPACING, end);
  const word = reader.run(WORD, end + spacing.length);
  const wordEnd = end + spacing.length + word.length;

  if (EXTENSION_WORD.test(word)) {
    const gap = reader.run(EXTENSION_GAP, wordEnd);
    const extension = reader.run(EXTENSION, wordEnd + gap.length);
    // 1234567 x 89 is a product.
    const telling = word.length > 1 || (gap === '' && written.length >= 10);
    if (extension !== '' && typeOf(written, cue, telling) === 'phone')
      return { type: 'phone', start, end: wordEnd + gap.length + extension.length };
  }

  const next = reader.char(end);
  const label = LINE_LABEL.test(word);
  if (isWordCharacter(next) || next === '%' || (spacing.length < 2 && !spacing.includes(',') && UNIT.test(word)))
    return undefined;
  if (/[_-]/.test(next) && isWordCharacter(reader.char(end + 1)) && !label) return undefined;
  if (next === ':' && isDigit(reader.char(end + 1)) && / \d\d?$/.test(written)) return undefined;
  // "1234567 mobile users" is a count.
  const labelled = label && (written.length >= 10 || /\D/.test(written) || reader.char(wordEnd) !== ' ');
  const type = typeOf(written, cue, labelled);
  return type && { type, start, end };
}

/** The whole run first, then shorter ones: a card may have its expiry date after it, and a number another number. */
function readings(run: string, cue: Cue | undefined): string[] {
  const found = [run];
  const cards = cue?.kind === 'card' || TWO_CARDS.test(run);
  for (let end = Math.min(run.length - 1, LONGEST); end >= SHORTEST && found.length < MOST_READINGS; end--) {
    if (!isDigit(run.charAt(end - 1)) || (run[end] !== ' ' && run[end] !== '/')) continue;
    // A row of like groups is one thing, such as a table's row or a longer code.
    const lastGroup = run.slice(run.lastIndexOf(' ', end - 1) + 1, end);
    const nextGroup = /^ (\d+)(?: |$)/.exec(run.slice(end))?.[1];
    if (lastGroup.length > 6 || nextGroup?.length !== lastGroup.length || (cards && end === 19))
      found.push(run.slice(0, end));
  }
  return found;
}

/** Inside a row of short groups, a new number must look unlike them. */
function continuesRow(near: string, run: string): boolean {
  const group = /^\d{1,6}(?= |$)/.exec(run)?.[0];
  const before = group && /(?:^|[^\w./:-])(\d{1,6} )?(\d{1,6}|[\dA-F]{4}) $/.exec(near);
  return Boolean(before && (before[1] !== undefined || before[2]?.length === group.length));
}

function numberAt(reader: Reader, start: number, afterValue: boolean): Match | undefined {
  const run = reader.run(RUN, start);
  if (run.length < SHORTEST) return undefined;
  const near = reader.before(start, 16);
  const plain = isDigit(run.charAt(0));
  if (plain && (AMOUNT.test(near) || (!afterValue && continuesRow(near, run)))) return undefined;
  const whole = NUMBER.exec(COMPLETE.exec(run)?.[0] ?? run)?.[0];
  if (!whole || whole.length < SHORTEST) return undefined;

  const joined = plain ? JOINED.test(near) : run.startsWith('+') && JOINED_TO_PLUS.test(near);
  if (joined && /\d[_-]$/.test(near)) return undefined;
  const cue = cueIn(reader.before(start, 64));
  if (joined && !(cue?.direct && cue.kind !== 'other')) return undefined;
  for (const written of readings(whole, cue)) {
    const match = judge(reader, start, written, cue);
    if (match) return { ...match, rest: nextNumber };
  }
  return undefined;
}

const nextNumber: Detector = (reader, at) =>
  reader.char(at) === ' ' && ROW.test(reader.run(ROW_RUN, at + 1)) ? numberAt(reader, at + 1, true) : undefined;

/** Cards, social security, VAT and telephone numbers: everything that is written as groups of digits. */
export const number: Detector = (reader, start) => numberAt(reader, start, false);
