import { isDigit, isWordCharacter } from './alphabet.ts';
import { isCard } from './card.ts';
import { passesLuhn } from './checksums.ts';
import { type Cue, cueIn } from './cues.ts';
import { isPhone } from './phone.ts';
import type { Detector, Match, Reader } from './reader.ts';
import type { PersonalType } from './types.ts';

const RUN = /[\d ()+./-]{0,48}/y;
// Groups of digits, of which any but the last may stand in brackets.
const NUMBER = /^(?:\(\+\d{1,4}\) ?|\+ ?)?(?:(?:\(\d{1,6}\)|\d+(?!\d))(?: ?[/-] ?|\.| {1,2})?)*\d+/;
const SHORTEST = 6;
// The number is the rest of a decimal, an identifier, a time or a price.
const CONTINUES = /(?:\d[.:]|[\dA-Za-z][_-]|[$€£¥₹^\\]|[$€£] )$/;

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
  return (
    SSN.test(written) && /^\d{3}[ -]/.test(written) && !(cue?.direct && (cue.kind === 'phone' || cue.kind === 'other'))
  );
}

function typeOf(written: string, cue: Cue | undefined, labelled: boolean): PersonalType | undefined {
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
function* readings(run: string): Generator<string> {
  yield run;
  for (let end = Math.min(run.length - 1, 28); end >= SHORTEST; end--) {
    if (!isDigit(run.charAt(end - 1)) || !/[ /]/.test(run.charAt(end))) continue;
    const head = run.slice(0, end);
    // A row of like groups is one thing, such as a table's row or a longer code.
    const lastGroup = /(?:^| )(\d+)$/.exec(head)?.[1] ?? '';
    const nextGroup = /^ (\d+)(?: |$)/.exec(run.slice(end))?.[1];
    if (lastGroup.length > 6 || nextGroup?.length !== lastGroup.length) yield head;
  }
}

/** Cards, social security, VAT and telephone numbers: everything that is written as groups of digits. */
export const number: Detector = (reader, start) => {
  const run = reader.run(RUN, start);
  if (run.length < SHORTEST) return undefined;
  const near = reader.before(start, 8);
  if (run.startsWith('+') && /[\d)\]+]$/.test(near)) return undefined;
  // In the middle of a row of groups, only a group unlike the one before can start something new.
  const groupBefore = /(?:^|[^\d./:-])(\d{1,6}) $/.exec(near)?.[1];
  if (groupBefore && groupBefore.length === /^\d+(?= |$)/.exec(run)?.[0].length) return undefined;
  const whole = NUMBER.exec(run)?.[0];
  if (!whole || whole.length < SHORTEST) return undefined;

  const continues = isDigit(run.charAt(0)) && CONTINUES.test(near);
  if (continues && !/[a-z]-$/i.test(near)) return undefined;
  const cue = cueIn(reader.before(start, 64));
  if (continues && !(cue?.direct && cue.kind !== 'other')) return undefined;
  for (const written of readings(whole)) {
    const match = judge(reader, start, written, cue);
    if (match) return match;
  }
  return undefined;
};
