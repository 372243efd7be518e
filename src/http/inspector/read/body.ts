import { type Headers, headerOf, type RequestBody } from '../../request.ts';
import { addText, type FieldSink } from '../fields.ts';
import { decodeText } from './charset.ts';
import { decompress } from './compression.ts';
import { readJson } from './json.ts';
import { readMultipart } from './multipart.ts';
import { readForm } from './pairs.ts';
import { mediaTypeOf, valuesOf } from './parameters.ts';
import { type BodyLimits, readParsed } from './parsed.ts';
import { readXml } from './xml.ts';

type Format = 'form' | 'multipart' | 'json' | 'xml' | 'text' | 'unlabelled';

// A client may keep these open and wait for an answer before it sends more.
const STREAMING = /^application\/(?:grpc|connect\+|(?:x-)?(?:nd|stream\+)json|json-?(?:l|seq))|^text\/event-stream/;
const LOOKS_LIKE_JSON = /^\s*[{["]/;
const LOOKS_LIKE_XML = /^\s*</;
const STARTS_LIKE_FORM = /^[\w.%[\]$-]+=/;
const NOT_IN_A_FORM = /\s\S|&(?![\w.%[\]$-]+=)/;
const LOOKS_BINARY = /[^\P{Cc}\s]|\ufffd/gu;
const XML_ENCODING = /^<\?xml[^>]*encoding=["']([\w-]+)/;

/** Undefined for a type that is not read: a file, or a stream. */
export function formatOf(contentType = ''): Format | undefined {
  const type = mediaTypeOf(contentType);
  if (type === 'application/json' || type === 'application/csp-report') return 'json';
  if (type.startsWith('application/x-www-form-urlencoded')) return 'form';
  if (type.startsWith('multipart/')) return 'multipart';
  if (!type.includes('/')) return 'unlabelled';
  if (STREAMING.test(type) || /^(?:image|audio|video|font)\//.test(type)) return undefined;
  if (/[/+-]json/.test(type)) return 'json';
  if (/[/+]xml$/.test(type)) return 'xml';
  return type.startsWith('text/') || type === 'application/graphql' ? 'text' : undefined;
}

export function readBody(headers: Headers, body: RequestBody, limits: BodyLimits, sink: FieldSink): void {
  const contentType = headerOf(headers, 'content-type') ?? '';
  if ('bytes' in body) {
    if (body.cutShort) sink.skip(`body:${body.cutShort}`);
    readBytes(body.bytes, contentType, headerOf(headers, 'content-encoding'), limits, sink);
  } else if (body.parsed === undefined) {
    sink.skip('body:parsed');
  } else if (body.parsed instanceof Uint8Array) {
    // The parser has undone any compression, and for a string the charset too.
    readBytes(body.parsed, contentType, undefined, limits, sink);
  } else if (typeof body.parsed === 'string') {
    const bytes = Buffer.from(body.parsed.slice(0, limits.bodyBytes + 1));
    readBytes(bytes, contentType.replace(/;\s?charset=[^;]*/gi, ''), undefined, limits, sink);
  } else {
    for (const [field, fileName] of body.uploads ?? []) addText(sink, 'upload', field, fileName);
    readParsed(body.parsed, limits, sink);
  }
}

function readBytes(
  given: Uint8Array,
  contentType: string,
  contentEncoding: string | undefined,
  { bodyBytes, bodyDepth }: BodyLimits,
  sink: FieldSink,
): void {
  if (given.length === 0) return;
  const format = formatOf(contentType);
  if (format === undefined) {
    sink.skip('body:type');
    return;
  }
  if (given.length > bodyBytes) sink.skip('body:limit');
  if (bodyBytes === 0) return;
  const sent = Buffer.from(given.buffer, given.byteOffset, Math.min(given.length, bodyBytes));
  const bytes = contentEncoding === undefined ? sent : decompress(sent, contentEncoding, bodyBytes, sink);
  if (format === 'multipart' && readMultipart(bytes, contentType, bodyDepth, sink)) return;

  const charset =
    valuesOf(contentType, 'charset')[0] ??
    (format === 'xml' ? XML_ENCODING.exec(bytes.toString('latin1', 0, 200))?.[1] : undefined);
  for (const text of decodeText(bytes, charset, sink)) readText(text, format, bodyDepth, sink);
}

/** The label is the client's word, and apps parse what they expect, so the content has a say too. */
function readText(text: string, format: Format, maxDepth: number, sink: FieldSink): void {
  if (format === 'form') {
    // `curl -d` labels JSON as a form. Only with an equals sign can it be a form as well.
    const wasJson = isJson(text) && readJson(text, '', maxDepth, sink);
    if (!wasJson || text.includes('=')) readForm('body', text, 0, sink);
  } else if (LOOKS_LIKE_JSON.test(text) && (format === 'json' || isJson(text))) {
    readJson(text, '', maxDepth, sink);
  } else if (LOOKS_LIKE_XML.test(text) && (format === 'xml' || text.startsWith('<?xml'))) {
    readXml(text, maxDepth, sink);
  } else if (isBinary(text)) {
    sink.skip('body:type');
  } else {
    const startsLikeForm = STARTS_LIKE_FORM.test(text);
    if (startsLikeForm) readForm('body', text, 0, sink);
    if (!startsLikeForm || NOT_IN_A_FORM.test(text)) addText(sink, 'body', '', text);
  }
}

function isJson(text: string): boolean {
  return /^[\s[]*(?:\{\s*"[^"]*"\s*:|"[^"]*"\s*[,\]])/.test(text);
}

/** Enough random bytes hold a short payload by chance. */
function isBinary(text: string): boolean {
  const odd = text.length - text.replace(LOOKS_BINARY, '').length;
  return odd > 16 && odd > text.length / 4;
}
