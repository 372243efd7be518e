import { type Cursor, LOOK_AHEAD, runOf } from './cursor.ts';

export interface Destination {
  /** White space before it, with the marks of quotes if it is on the next line. */
  readonly gap: string;
  /** As written, with its angle brackets if it has them. */
  readonly written: string;
  readonly url: string;
  /** From the start of the gap. */
  readonly length: number;
  /** It goes on past the look-ahead. */
  readonly overlong: boolean;
  /** Every renderer that sees a destination here ends it where we do. */
  readonly complete: boolean;
}

const LONGEST_GAP = 256;
const GAP = /[ \t]{0,256}(?:(?:\r\n?|\n)[ \t>]{0,256})?/y;
const IN_ANGLES = runOf(/[^<>\r\n]/);
const ORDINARY = runOf(/[^ \t\r\n()\]\\]/);
/** Each `]` may begin another destination, which would be read again. */
const MOST_BRACKETS = 8;
const TAIL = /[ \t]{0,16}(?:"[^"\r\n`<[\]|\\]{0,512}"?|'[^'\r\n`<[\]|\\]{0,512}'?)?[ \t]{0,16}/y;
const WHOLE_TAIL = /^(?:[ \t]+(?:".*"|'.*'))?[ \t]*$/s;
const PLAIN = /^[^\s\p{Cc}`<>[\]|\\]*$/u;

/** Reads what follows `](` or `]:`. Only the first kind ends at a parenthesis. */
export function readDestination(cursor: Cursor, offset: number, inline: boolean): Destination {
  const gap = cursor.ahead(GAP, offset);
  const start = offset + gap.length;
  const angled = cursor.char(start) === '<';
  let end = angled ? start + 1 + cursor.ahead(IN_ANGLES, start + 1).length : endOfBare(cursor, start, inline);
  const stop = cursor.char(end);
  const url = cursor.text.slice(cursor.at + start + (angled ? 1 : 0), cursor.at + end);
  if (angled && stop === '>') end++;
  const stopped = (!angled || stop === '>') && /^[ \t\r\n)]?$/.test(cursor.char(end));
  const overlong = end - start >= LOOK_AHEAD || gap.length >= LONGEST_GAP;
  return {
    gap,
    written: cursor.text.slice(cursor.at + start, cursor.at + end),
    url,
    length: end - offset,
    overlong,
    complete: stopped && !overlong && !url.endsWith('\\'),
  };
}

function endOfBare(cursor: Cursor, start: number, inline: boolean): number {
  let end = start;
  let depth = 0;
  let brackets = 0;
  while (end - start < LOOK_AHEAD) {
    end += cursor.ahead(ORDINARY, end).length;
    const char = cursor.char(end);
    if (char === '\\') end += /[()\\]/.test(cursor.char(end + 1)) ? 1 : 0;
    else if (char === '(') depth++;
    else if (char === ')' && (depth > 0 || !inline)) depth--;
    else if (char !== ']' || ++brackets > MOST_BRACKETS) break;
    end++;
  }
  return end;
}

/** Whether it is on the same line and holds nothing that means something else in text. */
export function isPlain({ gap, written, url, complete }: Destination): boolean {
  const tagLike = written !== url && !/^https?:\/\//i.test(url);
  return complete && !tagLike && !/[\r\n]/.test(gap) && PLAIN.test(url);
}

/** Whether a plain title at most, and then `)`, follow an inline destination that ends at `offset`. */
export function closesPlainly(cursor: Cursor, offset: number, { url }: Destination): boolean {
  const tail = cursor.ahead(TAIL, offset);
  const opened = url.split('(').length;
  const balanced = opened === url.split(')').length && opened < 8;
  return cursor.char(offset + tail.length) === ')' && balanced && WHOLE_TAIL.test(tail) && (url !== '' || tail === '');
}
