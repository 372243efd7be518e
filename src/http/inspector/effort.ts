import type { Field } from './rule.ts';

// What a rule costs follows the punctuation in a field and the number of fields, far more than their length. Honest
// bodies stay well below this share of their size; one that is all punctuation, or all tiny fields, does not.
const SHARE_OF_BYTES = 1 / 3;
const LEAST_EFFORT = 8192;
const EFFORT_TO_ASK_A_RULE = 2;

/** Bounds the time that the rules spend on one body, by counting and not by a clock, so that a verdict can be replayed. */
export class Effort {
  #left: number;
  isSpent = false;

  constructor(bodyBytes: number) {
    this.#left = Math.max(LEAST_EFFORT, bodyBytes * SHARE_OF_BYTES);
  }

  /** As much of the field as that many rules may still be asked about. */
  spendOn(field: Field, rules: number): Field {
    const { text } = field;
    let left = this.#left - rules * EFFORT_TO_ASK_A_RULE;
    let end = 0;
    for (; end < text.length && left > 0; end++) if (isMark(text.charCodeAt(end))) left--;
    this.#left = left;
    if (end === text.length) return field;
    this.isSpent = true;
    const start = text.slice(0, end);
    return { ...field, raw: start, text: start };
  }
}

/** Anything in ASCII but a letter, a digit or a space. */
function isMark(code: number): boolean {
  const letter = code | 0x20;
  return code < 0x80 && code !== 0x20 && (code < 0x30 || code > 0x39) && (letter < 0x61 || letter > 0x7a);
}
