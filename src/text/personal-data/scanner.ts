import { isDigit, isWordCharacter, LETTERS, plainForms } from './alphabet.ts';
import { ANNOUNCING_WORDS, announcedSecret, assignedSecret, urlPassword } from './credentials.ts';
import { email } from './email.ts';
import { iban } from './iban.ts';
import { ipv4, ipv6 } from './ip.ts';
import { italianAddress, italianCode, STREET_WORDS } from './italian.ts';
import { number } from './number.ts';
import { privateKey } from './private-key.ts';
import { type Detector, LOOK_BEHIND, type Match, Reader } from './reader.ts';
import { token } from './token.ts';
import type { Span, SpanSource } from './types.ts';

const LETTER = `[${LETTERS}]`;
const LEADING_WORDS = [...STREET_WORDS, ...ANNOUNCING_WORDS].join('|');
// A word is of interest if it goes on as no ordinary word does, or if the text ends in it and it yet may.
const UNUSUAL_WORD = `${LETTER}{1,16}(?:[\\d@_+%]|[.:'\\\\-](?!\\s)|$)|${LETTER}{17}|(?:${LEADING_WORDS}) `;
const SIGN = /[=:]|[+(](?![^\d (+])|-(?![^-])|\\(?![^nrt])/.source;
/** Where a value can start. */
const CANDIDATE = new RegExp(`(?<![${LETTERS}0-9])(?:\\d|${UNUSUAL_WORD})|${SIGN}`, 'gi');

/** In JSON and source code, the letter of an escaped line break is no part of the value after it. */
const afterEscape: Detector = (reader, at) =>
  /[nrt]/.test(reader.char(at + 1))
    ? ((isWordCharacter(reader.char(at + 2)) ? detect(reader, at + 2) : undefined) ?? { start: at, end: at + 2 })
    : undefined;

const AT_DIGIT = [email, token, ipv4, ipv6, number];
const AT_LETTER = [email, token, iban, italianCode, ipv6, announcedSecret, italianAddress];
const AT_SIGN: Readonly<Record<string, readonly Detector[]>> = {
  '+': [number],
  '(': [number],
  '=': [assignedSecret],
  ':': [urlPassword, assignedSecret, ipv6],
  '-': [privateKey],
  '\\': [afterEscape],
};

/** Up to this much undecided text is read again with every chunk. */
const ALWAYS_RETRIED = 96;

function detect(reader: Reader, at: number): Match | undefined {
  const first = reader.char(at);
  for (const detector of isDigit(first) ? AT_DIGIT : (AT_SIGN[first] ?? AT_LETTER)) {
    const match = detector(reader, at);
    if (match) return match;
  }
  return undefined;
}

/** Finds every built-in type in one pass. Its spans never overlap. */
export class PersonalDataScanner implements SpanSource {
  settled = 0;
  #text = '';
  /** Where `#text` starts in the whole. */
  #offset = 0;
  #retryAtLength = 0;
  #rest: Detector | undefined;

  read(chunk: string, last: boolean): Span[] {
    this.#text += plainForms(chunk);
    if (!last && this.#text.length < this.#retryAtLength) return [];

    const spans: Span[] = [];
    const at = this.#scan(last, spans);
    const undecided = this.#text.length - at;
    const dropped = Math.max(0, at - LOOK_BEHIND);
    this.settled = this.#offset + at;
    this.#offset += dropped;
    this.#text = this.#text.slice(dropped);
    // Reading a long value again for every small chunk would take quadratic time.
    this.#retryAtLength = undecided > ALWAYS_RETRIED ? this.#text.length + (undecided >> 3) : 0;
    return spans;
  }

  /** Gives the place from which more text is needed. */
  #scan(last: boolean, spans: Span[]): number {
    const text = this.#text;
    const offset = this.#offset;
    const reader = new Reader(text);
    let at = this.settled - offset;
    while (at < text.length) {
      if (!this.#rest) {
        CANDIDATE.lastIndex = at;
        const candidate = CANDIDATE.exec(text);
        if (!candidate) return text.length;
        at = candidate.index;
        if (!last && CANDIDATE.lastIndex === text.length) return at;
      }
      const match = (this.#rest ?? detect)(reader, at);
      if (reader.starved && !last) return at;
      if (match?.type) spans.push({ type: match.type, start: offset + match.start, end: offset + match.end });
      at = match?.end ?? (this.#rest ? at : at + 1);
      this.#rest = match?.rest;
    }
    return at;
  }
}
