import { passesLuhn, passesMod97 } from '../../text/personal-data/checksums.ts';
import type { Span, SpanSource } from '../../text/personal-data/types.ts';
import type { Checksum, CustomType } from './settings.ts';

const CHECKS: Readonly<Record<Checksum, (value: string) => boolean>> = {
  luhn: (value) => passesLuhn(value.replace(/\D/g, '')),
  mod97: (value) => passesMod97(value.replace(/[^A-Za-z0-9]/g, '')),
};

const insidePair = (text: string, at: number): boolean => (text.codePointAt(at - 1) ?? 0) > 0xffff;

/**
 * Finds a user's pattern. The engine cannot say whether more text would change a match, so the text is cut into blocks
 * at fixed offsets, each searched together with the `longest` units after it. How it arrives then makes no difference.
 */
export class CustomScanner implements SpanSource {
  /** The start of the next block. */
  settled = 0;
  readonly #type: CustomType;
  #text = '';
  /** Where `#text` starts in the whole. */
  #offset = 0;
  #lastEnd = 0;

  constructor(type: CustomType) {
    this.#type = type;
  }

  read(chunk: string, last: boolean): Span[] {
    const { longest } = this.#type;
    const spans: Span[] = [];
    this.#text += chunk;
    const received = this.#offset + this.#text.length;
    while (last ? this.settled < received : this.settled + 2 * longest < received) {
      this.#searchBlock(spans);
      this.settled += longest;
      // One unit stays, for \b and ^ to look at.
      this.#text = this.#text.slice(this.settled - 1 - this.#offset);
      this.#offset = this.settled - 1;
    }
    return spans;
  }

  #searchBlock(spans: Span[]): void {
    const { name, pattern, longest, checksum } = this.#type;
    const offset = this.#offset;
    const blockEnd = this.settled + longest - offset;
    const seen = this.#text.slice(0, blockEnd + longest + 1);
    const window = insidePair(seen, blockEnd + longest) ? seen : seen.slice(0, blockEnd + longest);
    let from = Math.max(this.settled, this.#lastEnd) - offset;
    while (from < Math.min(blockEnd, window.length)) {
      const found = pattern.find(window, insidePair(window, from) ? from + 1 : from);
      if (!found || found.start >= blockEnd) return;
      const { start, end } = found;
      const passes = end > start && (!checksum || CHECKS[checksum](window.slice(start, end)));
      from = passes ? end : start + 1;
      if (!passes) continue;
      spans.push({ type: name, start: offset + start, end: offset + end });
      this.#lastEnd = offset + end;
    }
  }
}
