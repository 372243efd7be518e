import { addText, type FieldSink, isOrdinaryName, nameUnder } from '../fields.ts';
import { decodeText } from './charset.ts';
import { readJson } from './json.ts';
import { addName, endOf } from './pairs.ts';
import { fileNamesOf, mediaTypeOf, valuesOf } from './parameters.ts';

// The standard allows 70 characters. The bound keeps the search for a boundary linear.
const LONGEST_BOUNDARY = 256;
const AFTER_BOUNDARY = /--|[ \t]{0,64}(?:\r?\n|$)/y;
const HEAD_END = /\r?\n\r?\n/;

/** Reads values and the names of files, but not their contents. Says whether the body had any part. */
export function readMultipart(bytes: Buffer, contentType: string, maxDepth: number, sink: FieldSink): boolean {
  // One character a byte, so that each part can be decoded by its own charset.
  const body = bytes.toString('latin1');
  const declared = valuesOf(contentType, 'boundary');
  // Parsers disagree on which of two boundaries counts.
  const boundaries = new Set([declared[0], declared.at(-1), /^\s*--(\S+)/.exec(body)?.[1]]);
  let hasParts = false;
  for (const boundary of boundaries) {
    if (!boundary || boundary.length > LONGEST_BOUNDARY) continue;
    for (const part of partsOf(body, `--${boundary}`)) {
      readPart(part, maxDepth, sink);
      hasParts = true;
    }
  }
  return hasParts;
}

/** Each begins with the line end after its boundary. */
function* partsOf(body: string, delimiter: string): Generator<string> {
  let start = -1;
  for (let at = body.indexOf(delimiter); at !== -1; at = body.indexOf(delimiter, at + delimiter.length)) {
    AFTER_BOUNDARY.lastIndex = at + delimiter.length;
    if ((at > 0 && body[at - 1] !== '\n') || !AFTER_BOUNDARY.test(body)) continue;
    if (start !== -1) yield body.slice(start, body[at - 2] === '\r' ? at - 2 : at - 1);
    start = at + delimiter.length;
  }
  if (start !== -1) yield body.slice(start);
}

function readPart(part: string, maxDepth: number, sink: FieldSink): void {
  const gap = HEAD_END.exec(part);
  const headers = headersOf(part.slice(0, gap?.index));
  const dispositions = headers.get('content-disposition') ?? [];
  const names = dispositions.flatMap((disposition) => valuesOf(disposition, 'name'));
  for (const name of names) if (!isOrdinaryName(name)) addName('body', name, name, sink);
  const name = nameUnder('', names[0] ?? '');

  const fileNames = dispositions.map(fileNamesOf);
  for (const fileName of fileNames.flat()) addText(sink, 'upload', name, fileName);
  if (gap === null || (fileNames.length > 0 && fileNames.every((given) => given.length > 0))) return;

  const contentType = headers.get('content-type')?.[0] ?? '';
  const type = mediaTypeOf(contentType);
  const bytes = bytesOf(part.slice(gap.index + gap[0].length), headers.get('content-transfer-encoding')?.[0]);
  // Some clients send a file without giving it a name.
  if (type !== '' && !/^text\/|json$|xml$/.test(type) && bytes.includes(0)) return;
  for (const text of decodeText(bytes, valuesOf(contentType, 'charset')[0], sink)) {
    if (type.endsWith('json')) readJson(text, name, maxDepth, sink);
    else addText(sink, 'body', name, text);
  }
}

function headersOf(head: string): Map<string, string[]> {
  const headers = new Map<string, string[]>();
  const unfolded = Buffer.from(head, 'latin1')
    .toString()
    .replace(/\r?\n[ \t]/g, ' ');
  for (const line of unfolded.split('\n')) {
    const colon = endOf(line, ':', 0);
    const name = line.slice(0, colon).trim().toLowerCase();
    const values = headers.get(name) ?? [];
    values.push(line.slice(colon + 1).trim());
    headers.set(name, values);
  }
  return headers;
}

function bytesOf(content: string, transferEncoding = ''): Buffer {
  const encoding = transferEncoding.toLowerCase();
  if (encoding === 'quoted-printable') {
    const byteOf = (_: string, hex?: string): string => (hex ? String.fromCharCode(Number.parseInt(hex, 16)) : '');
    return Buffer.from(content.replace(/=(?:([\da-f]{2})|\r?\n)/gi, byteOf), 'latin1');
  }
  // Most parsers ignore the header, so text that is plainly not base64 is read as it stands.
  return Buffer.from(content, encoding === 'base64' && /^[\w+/=\r\n]*$/.test(content) ? 'base64' : 'latin1');
}
