/** A text without its spaces and punctuation, so that neither can break up a word. */
export interface Letters {
  readonly length: number;
  readonly codes: Uint16Array;
  /** What is known about each letter. The entry after the last starts a word, so that the last word ends. */
  readonly flags: Uint8Array;
  /** How far into the text each letter is, in sixths of a word. Punctuation adds distance. */
  readonly places: Int32Array;
  readonly offsets: Int32Array;
}

export const STARTS_WORD = 1;
export const STARTS_CLAUSE = 2;
export const STARTS_SENTENCE = 4;
/** In a run where words may begin and end anywhere: glued or spelt-out words, `stop!now`, and Arabic. */
export const LOOSE = 8;

export const WORD = 6;
const SYLLABLE = 3;
const PAUSE = 3;
const FULL_STOP = 12 * WORD;
const SHORTEST_GLUED = 16;

const SPACE = 1;
const CLAUSE_MARK = 2;
const SENTENCE_MARK = 3;
const LETTER = 4;
/** A character of a script that puts no spaces between words. */
const IDEOGRAPH = 5;

const [NEWLINE, BANG, QUOTE, DOLLAR, BRACKET, COMMA, HYPHEN, DOT, AT] = Buffer.from('\n!"$(,-.@');
const ARABIC_BLOCK = 0x06;

const kinds = new Uint8Array(0x1_0000);

function classify(character: string): number {
  if (/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}가-힣ー]/u.test(character)) return IDEOGRAPH;
  if (/[\p{L}\p{M}\p{N}]/u.test(character)) return LETTER;
  if (/[.!?。؟।]/.test(character)) return SENTENCE_MARK;
  return /[\n\r,;:"“”«»„()[\]{}<>|#=、،「」【】–—•]/.test(character) ? CLAUSE_MARK : SPACE;
}

function kindOf(code: number): number {
  kinds[code] ||= classify(String.fromCharCode(code));
  return kinds[code] as number;
}

const isSymbol = (code: number): boolean => code === AT || code === DOLLAR || code === BANG;

function kindAt(text: string, at: number): number {
  if (at >= text.length) return SPACE;
  const code = text.charCodeAt(at);
  // @, $ and ! stand for letters where a letter follows.
  return isSymbol(code) && at + 1 < text.length && kindOf(text.charCodeAt(at + 1)) === LETTER ? LETTER : kindOf(code);
}

/** What the marks between two words amount to. */
function breakBetween(text: string, start: number, end: number, wordsSoFar: number): number {
  let found = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    const kind = kindOf(code);
    const isDash = code === HYPHEN && end - start > 1;
    if (kind === SPACE && !isDash) continue;
    // A call or a blank line parts words as a full stop does, and so does the end of a string in JSON.
    const isCall = code === BRACKET && at === start;
    const isBlankLine = code === NEWLINE && at > start && text.charCodeAt(at - 1) === NEWLINE;
    const endsValue =
      code === COMMA && at > start && text.charCodeAt(at - 1) === QUOTE && text.charCodeAt(end - 1) === QUOTE;
    const isStop = kind === SENTENCE_MARK && (end - start > 1 || code !== DOT);
    // One. Word. At. A. Time. is still one sentence.
    if (isCall || (wordsSoFar > 1 && (isStop || isBlankLine || endsValue))) return STARTS_CLAUSE | STARTS_SENTENCE;
    found = STARTS_CLAUSE;
  }
  return found;
}

let spare: WeakRef<ArrayBuffer> | undefined;

/** Fresh megabytes cost more to map than to fill, so the last buffer serves again until it is collected. */
function bufferOf(bytes: number): ArrayBuffer {
  const last = spare?.deref();
  if (last && last.byteLength >= bytes) return last;
  const buffer = new ArrayBuffer(2 ** Math.ceil(Math.log2(bytes)));
  spare = new WeakRef(buffer);
  return buffer;
}

/** The result holds until the next call. */
export function lettersOf(text: string): Letters {
  const size = text.length + 1;
  const buffer = bufferOf(11 * size);
  const places = new Int32Array(buffer, 0, size);
  const offsets = new Int32Array(buffer, 4 * size, size);
  const codes = new Uint16Array(buffer, 8 * size, size);
  const flags = new Uint8Array(buffer, 10 * size, size);
  let length = 0;
  let place = 0;
  let wordsInClause = 0;
  let lastEnd = 0;
  let lastWasSingle = false;

  for (let at = 0; at < text.length; ) {
    const kind = kindAt(text, at);
    if (kind < LETTER) {
      at++;
      continue;
    }
    let end = at + 1;
    let hasSymbol = isSymbol(text.charCodeAt(at));
    for (; kind === LETTER && kindAt(text, end) === LETTER; end++) hasSymbol ||= isSymbol(text.charCodeAt(end));
    const isSingle = kind === LETTER && end - at === 1;
    const isSpelt = isSingle && lastWasSingle;
    const mark = length === 0 ? STARTS_CLAUSE : isSpelt ? 0 : breakBetween(text, lastEnd, at, wordsInClause);
    const isGlued = end - at >= SHORTEST_GLUED;
    const loose = isGlued || isSpelt || hasSymbol || text.charCodeAt(at) >> 8 === ARABIC_BLOCK ? LOOSE : 0;
    place += isSpelt ? 1 : kind === IDEOGRAPH ? SYLLABLE : WORD;
    if (mark !== 0) place += mark & STARTS_SENTENCE ? FULL_STOP : PAUSE;
    wordsInClause = mark === 0 ? wordsInClause + 1 : 1;
    for (let flag = STARTS_WORD | mark | loose; at < end; at++, flag = loose) {
      codes[length] = text.charCodeAt(at);
      flags[length] = flag;
      places[length] = isGlued ? place++ : place;
      offsets[length++] = at;
    }
    lastEnd = end;
    lastWasSingle = isSingle;
  }
  flags[length] = STARTS_WORD | STARTS_CLAUSE | STARTS_SENTENCE;
  return { length, codes, flags, places, offsets };
}
