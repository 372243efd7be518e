import { readClosingAngle } from './angles.ts';
import { BARE_URL_START, readAtSign, readBareUrl } from './bare-urls.ts';
import { readBackslash, readCodeSpan } from './code-spans.ts';
import { readImage } from './images.ts';
import { readClosingBracket, readOpeningBracket } from './links.ts';
import type { Scan } from './scan.ts';

export type Reader = (scan: Scan) => void;

const READERS: Readonly<Record<string, Reader>> = {
  '`': readCodeSpan,
  '\\': readBackslash,
  '!': readImage,
  '[': readOpeningBracket,
  ']': readClosingBracket,
  '>': readClosingAngle,
  '@': readAtSign,
};
const NOTABLE = new RegExp(`[\\r\\n\`\\\\![\\]<>@]|${BARE_URL_START.source}`, 'gi');
const IN_HOST = /[a-z\d.-]/i;
const IN_URL_START = /[a-z\d.:/-]/i;
const LONGEST_HOST = 64;
/** Enough for a host and its last label, which is what may turn out to be the start of a URL. */
const LONGEST_TAIL = LONGEST_HOST + 8;

/** Reads a line of text up to its end, or as far as has arrived. */
export function readText(scan: Scan, readOpeningAngle: Reader): void {
  const { cursor } = scan;
  while (!cursor.starved) {
    if (scan.dropping) {
      cursor.at += cursor.ahead(scan.dropping).length;
      if (cursor.starved) return;
      scan.dropping = undefined;
    }
    NOTABLE.lastIndex = cursor.at;
    const found = NOTABLE.exec(cursor.text);
    if (!found) {
      scan.copy(
        cursor.unread - (cursor.ended ? 0 : lengthBefore(scan, cursor.text.length, IN_URL_START, LONGEST_TAIL)),
      );
      cursor.starved = true;
      return;
    }
    const [mark] = found;
    const host = mark[0] === '.' ? lengthBefore(scan, found.index, IN_HOST, LONGEST_HOST) : 0;
    scan.copy(found.index - host - cursor.at);
    if (mark === '\n' || mark === '\r') return;
    if (mark.length > 1) readBareUrl(scan, mark, host);
    else (READERS[mark] ?? readOpeningAngle)(scan);
  }
}

function lengthBefore({ cursor }: Scan, end: number, characters: RegExp, most: number): number {
  let start = end;
  while (start > cursor.at && end - start < most && characters.test(cursor.text.charAt(start - 1))) start--;
  return end - start;
}
