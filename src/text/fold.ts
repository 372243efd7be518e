import { LOOK_ALIKES } from './look-alikes.ts';
import { words } from './words.ts';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A changed copy of a text. */
export interface Copy {
  readonly text: string;
  /** Where a stretch of the copy, not empty, came from. */
  source(span: Span): Span;
}

export interface FoldSteps {
  readonly nfkc: boolean;
  readonly invisibles: boolean;
  readonly controls: boolean;
  readonly case: boolean;
  readonly lookAlikes: boolean;
  readonly accents: boolean;
}

const PLAIN = /^[\t\n\r -~]*$/;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;
const CONTROL = /(?![\t\n\r])\p{Cc}/u;
// The marks of Indic scripts and Thai are vowels, not accents. U+0640 only stretches an Arabic word.
const ACCENTS = /(?![\u0900-\u0e7f])[\p{M}\u0640]/gu;
const HANGUL_SYLLABLE = /[가-힣]/;
const UNASSIGNED = /[\p{Cn}\p{Co}\p{Cs}]/u;
/** One ligature stands for eighteen letters, which would multiply the work. */
const LONGEST_FORM = 4;
const FIRST_ROOM = 4096;
/** Alphabets in circles and squares, and the letters of flags, which NFKC leaves. */
const ENCLOSED_ALPHABETS = [0x1f150, 0x1f170, 0x1f1e6];

function lookAlikeTable(): Map<string, string> {
  const table = new Map<string, string>();
  for (const [letter, codes] of Object.entries(LOOK_ALIKES)) {
    const enclosed = ENCLOSED_ALPHABETS.map((first) => first + letter.charCodeAt(0) - 0x61);
    for (const code of [...words(codes).map((hex) => Number.parseInt(hex, 16)), ...enclosed])
      table.set(String.fromCodePoint(code), letter);
  }
  return table;
}

/**
 * Makes the copy of a text that is matched. Each code point is folded alone: that keeps its place, and
 * `String.normalize` takes quadratic time on a run of marks.
 */
export function createFolder(steps: FoldSteps, extra: Readonly<Record<string, string>> = {}): (text: string) => Copy {
  const lookAlikes = steps.lookAlikes ? lookAlikeTable() : new Map<string, string>();
  const extras = new Map(steps.lookAlikes ? Object.entries(extra) : []);
  const changesPlainText = [...extras.keys()].some((character) => PLAIN.test(character));

  function readAsLatin(character: string): string {
    const small = character.toLowerCase();
    const letter = extras.get(character) ?? extras.get(small) ?? lookAlikes.get(character) ?? lookAlikes.get(small);
    if (letter === undefined) return character;
    return small === character ? letter : letter.toUpperCase();
  }

  function foldCharacter(character: string): string {
    if (steps.invisibles && INVISIBLE.test(character)) return '';
    if (steps.controls && CONTROL.test(character)) return '';
    let form = extras.get(character) ?? (steps.nfkc ? character.normalize('NFKC') : character);
    if (form.length > LONGEST_FORM) form = character;
    if (steps.accents && !HANGUL_SYLLABLE.test(form)) form = form.normalize('NFD').replace(ACCENTS, '');
    form = Array.from(form, readAsLatin).join('');
    return steps.case ? form.toLowerCase() : form;
  }

  const basic = new Array<string | undefined>(0x1_0000);
  const astral = new Map<number, string>();

  function formOf(code: number): string {
    if (code <= 0xffff) {
      basic[code] ??= foldCharacter(String.fromCharCode(code));
      return basic[code];
    }
    const known = astral.get(code);
    if (known !== undefined) return known;
    const character = String.fromCodePoint(code);
    // Remembering the million unassigned ones would let a text fill the memory.
    if (UNASSIGNED.test(character) && !INVISIBLE.test(character)) return extras.get(character) ?? character;
    const form = foldCharacter(character);
    astral.set(code, form);
    return form;
  }

  return (text) => {
    if (changesPlainText || !PLAIN.test(text)) return foldEach(text, formOf);
    return { text: steps.case ? text.toLowerCase() : text, source: ({ start, end }) => ({ start, end }) };
  };
}

function foldEach(text: string, formOf: (code: number) => string): Copy {
  // A text of nothing but marks folds to nothing, and should not pay for megabytes of room.
  let origins = new Int32Array(Math.min(text.length, FIRST_ROOM));
  let bytes = Buffer.allocUnsafe(2 * origins.length);
  let length = 0;
  for (let at = 0; at < text.length; ) {
    const code = text.codePointAt(at) as number;
    const form = formOf(code);
    if (length + form.length > origins.length) {
      const larger = new Int32Array(Math.max(2 * length, length + text.length - at) + form.length);
      larger.set(origins);
      origins = larger;
      bytes = Buffer.concat([bytes], 2 * larger.length);
    }
    for (let index = 0; index < form.length; index++) {
      const unit = form.charCodeAt(index);
      bytes[2 * length] = unit & 0xff;
      bytes[2 * length + 1] = unit >> 8;
      origins[length++] = at;
    }
    at += code > 0xffff ? 2 : 1;
  }
  return {
    text: bytes.toString('utf16le', 0, 2 * length),
    source({ start, end }) {
      const last = origins[end - 1] as number;
      return { start: origins[start] as number, end: last + ((text.codePointAt(last) as number) > 0xffff ? 2 : 1) };
    },
  };
}
