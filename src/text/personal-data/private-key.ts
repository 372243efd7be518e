import { type Detector, LONGEST_SPAN, type Match, type Reader } from './reader.ts';

const LABEL = /[A-Z0-9 ]{0,40}/y;
// Between the lines of a key that stands in JSON, in source code or in a quotation.
const GAP = /[\s"',>]{0,64}/y;
const LINE = /[A-Za-z0-9+/=.]{0,1024}/y;
const HEADERS = ['Proc-Type:', 'DEK-Info:', 'Version:', 'Comment:'];
const HEADER_VALUE = /[^\n\\]{0,100}/y;
const FULL_LINE = 20;
const MOST_SHORT_PIECES = 8;

/** Gives the end of the line that opens or closes a private key. */
function markerEnd(reader: Reader, at: number, opening: string): number | undefined {
  if (!reader.sees(opening, at)) return undefined;
  const label = reader.run(LABEL, at + opening.length);
  const end = at + opening.length + label.length;
  return label.includes('PRIVATE KEY') && reader.sees('-----', end) ? end + 5 : undefined;
}

/** Reads lines of base64 up to the closing line or, in a block that was cut off, up to the last of them. */
function block(reader: Reader, start: number, from: number): Match | undefined {
  let end = start;
  let at = from;
  let shortPieces = 0;
  let hasContent = from === start;
  while (shortPieces <= MOST_SHORT_PIECES) {
    if (end - start >= LONGEST_SPAN)
      return { type: 'private_key', start, end, rest: (next, on) => block(next, on, on) };
    const gap = reader.run(GAP, at);
    at += gap.length;
    const closed = markerEnd(reader, at, '-----END ');
    if (closed !== undefined) return hasContent ? { type: 'private_key', start, end: closed } : undefined;

    shortPieces++;
    if (reader.char(at) === '\\') at += /[nr]/.test(reader.char(at + 1)) ? 2 : 1;
    else if (HEADERS.some((header) => reader.sees(header, at))) at += reader.run(HEADER_VALUE, at).length;
    else {
      const line = reader.run(LINE, at);
      if (line === '' && end === start) break;
      // A remark or a sign between two lines must not let the rest of the key out.
      at += Math.max(line.length, 1);
      const ownLine =
        line !== '' &&
        reader.char(at) !== ' ' &&
        (gap.includes('\n') || /\\n$/.test(reader.before(at - line.length, 2)));
      const lastLine = end > start && shortPieces <= 3 && ownLine && !/\n\s*\n|\./.test(gap + line);
      hasContent ||= line.length >= FULL_LINE || (ownLine && /\w/.test(line));
      if (line.length >= FULL_LINE) shortPieces = 0;
      if (line.length >= FULL_LINE || lastLine) end = at;
    }
  }
  return end > start ? { type: 'private_key', start, end } : undefined;
}

export const privateKey: Detector = (reader, start) => {
  const opened = markerEnd(reader, start, '-----BEGIN ');
  return opened === undefined ? undefined : block(reader, start, opened);
};
