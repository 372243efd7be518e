import type { PersonalType } from './types.ts';

/** How far back a detector can see. */
export const LOOK_BEHIND = 160;
/** A longer value becomes several spans, so that a stream never has to hold more. */
export const LONGEST_SPAN = 16_384;

export interface Match {
  /** Without a type, the text is known to be harmless and no other detector gets to read it. */
  readonly type?: PersonalType;
  readonly start: number;
  readonly end: number;
  /** Is asked first at `end`: for the rest of a value that was cut for its length, or for the next of a list. */
  readonly rest?: Detector;
}

/** Says what stands at `at`. The match may start later, as a password does after its `=`. */
export type Detector = (reader: Reader, at: number) => Match | undefined;

/**
 * The only way in which detectors see text. It notes when an answer depended on text that has not arrived, and the
 * scanner then asks again later. So detectors need no streaming logic, and cannot give a stream another result.
 */
export class Reader {
  starved = false;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  /** Empty past the end. */
  char(at: number): string {
    if (at >= this.#text.length) this.starved = true;
    return this.#text.charAt(at);
  }

  /** `characters` is sticky and repeats one class a bounded number of times, as in `/\d{0,20}/y`. */
  run(characters: RegExp, at: number): string {
    characters.lastIndex = at;
    const end = characters.test(this.#text) ? characters.lastIndex : at;
    if (end >= this.#text.length) this.starved = true;
    return this.#text.slice(at, end);
  }

  sees(literal: string, at: number): boolean {
    for (let index = 0; index < literal.length; index++) if (this.char(at + index) !== literal[index]) return false;
    return true;
  }

  before(at: number, length: number): string {
    return this.#text.slice(Math.max(0, at - Math.min(length, LOOK_BEHIND)), at);
  }
}
