import { detach } from '../../../text/detach.ts';
import { formDecode, percentDecode } from '../../../text/percent-decode.ts';
import { words } from '../../../text/words.ts';
import { type Headers, headerOf } from '../../request.ts';
import type { FieldSink } from '../fields.ts';
import { endOf, readCookies } from './pairs.ts';
import { fileNamesOf } from './parameters.ts';

type HeaderReader = (name: string, value: string, sink: FieldSink) => void;

/** Headers of which few values make up nearly all traffic. */
const REPETITIVE = `
  user-agent accept accept-charset accept-encoding accept-language cache-control connection dnt pragma priority te
  sec-ch-ua sec-ch-ua-full-version-list sec-ch-ua-mobile sec-ch-ua-platform sec-fetch-dest sec-fetch-mode
  sec-fetch-site sec-fetch-user sec-gpc upgrade-insecure-requests x-forwarded-proto x-requested-with
`;
/** Headers that name machines, internal ones included. */
const ADDRESSING = `
  host :authority alt-used origin cf-connecting-ip true-client-ip x-client-ip x-forwarded-for x-forwarded-host
  x-forwarded-server x-real-ip
`;
/** Headers that repeat the address of a page. */
const REFERRING = 'referer ping-from ping-to hx-current-url next-url x-forwarded-uri x-original-uri :path';

const ADDRESSES = /^(?:[a-z-]+:\/\/)?[\w.:[\]-]*(?:, ?[\w.:[\]-]+)*$/;
const FORWARDED = /^(?:(?:for|by|host|proto)=(?:[\w.:-]+|"[\w.:[\]-]+")(?:[;,] ?|$))+$/i;
const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+(?:; ?[\w-]+=(?:[\w.+=-]+|"[\w.+=/: -]*"))*$/;
const ENTITY_TAGS = /^(?:(?:W\/)?"[\w+/=.:-]*"(?:, ?)?)+$/;
const CREDENTIALS = /^\w+ [\w.~+/-]+=*$/;
// What a browser makes of any URL: it leaves no space, double quote or angle bracket, and no oddity in the host.
const PAGE_ADDRESS = /^(?:[a-z-]+:\/\/[\w.:[\]-]+)?(?:[/?][!#-;=?-~]*)?$/;
// Uploaders that send a file as the whole body put its name in a header.
const FILE_NAME_HEADER = /file[-_.]?name$/;

const MOST_REMEMBERED = 2048;
const LONGEST_REMEMBERED = 512;

/** Reads every header, since an app may log or use any. The usual ones are passed by memory or by their shape. */
export function createHeaderReader(maxLength: number): (headers: Headers, sink: FieldSink) => void {
  const readers = new Map<string, HeaderReader>([
    ...words(REPETITIVE).map((name) => [name, remembering()] as const),
    ...words(ADDRESSING).map((name) => [name, unlessShapedLike(ADDRESSES)] as const),
    ...words(REFERRING).map((name) => [name, readPageAddress] as const),
    ['forwarded', unlessShapedLike(FORWARDED)],
    ['content-type', unlessShapedLike(MEDIA_TYPE)],
    ['if-match', unlessShapedLike(ENTITY_TAGS)],
    ['if-none-match', unlessShapedLike(ENTITY_TAGS)],
    ['authorization', unlessShapedLike(CREDENTIALS)],
    ['cookie', (_name, value, sink) => readCookies(value, sink)],
    ['content-disposition', readDisposition],
  ]);

  return (headers, sink) => {
    for (const name in headers) {
      const given = headers[name];
      if (given === undefined) continue;
      let value = typeof given === 'string' ? given : joined(headers, name, given);
      if (value.length > maxLength) {
        sink.skip(`header:${name}`);
        value = value.slice(0, maxLength);
      }
      (readers.get(name) ?? readOther)(name, value, sink);
    }
  };
}

function joined(headers: Headers, name: string, values: readonly string[]): string {
  return name === 'cookie' ? values.join('; ') : (headerOf(headers, name) ?? '');
}

/** Says whether the value passed. */
function readWhole(name: string, raw: string, sink: FieldSink): boolean {
  if (name === 'user-agent') return sink.add({ kind: 'user-agent', name, raw, text: raw });
  return sink.add({ kind: 'header', name, raw, text: percentDecode(raw) });
}

function readOther(name: string, raw: string, sink: FieldSink): void {
  if (sink.candidates.header.anyIn(raw, 0, raw.length, false)) readWhole(name, raw, sink);
  if (name.endsWith('name') && FILE_NAME_HEADER.test(name))
    sink.add({ kind: 'upload', name, raw, text: percentDecode(raw) });
}

function readDisposition(name: string, value: string, sink: FieldSink): void {
  const fileNames = fileNamesOf(value);
  for (const text of fileNames) sink.add({ kind: 'upload', name, raw: text, text });
  if (fileNames.length === 0) readWhole(name, value, sink);
}

function unlessShapedLike(shape: RegExp): HeaderReader {
  return (name, value, sink) => {
    if (!shape.test(value)) readWhole(name, value, sink);
  };
}

function remembering(): HeaderReader {
  const clean = new Set<string>();
  let last: string | undefined;
  return (name, value, sink) => {
    // Comparing is cheaper than hashing a string that has just come off the wire.
    if (value === last) return;
    if (!clean.has(value)) {
      if (!readWhole(name, value, sink) || value.length > LONGEST_REMEMBERED) return;
      // Starting over is enough: the few values that make up most traffic are back after one request each.
      if (clean.size === MOST_REMEMBERED) clean.clear();
      clean.add(detach(value));
    }
    last = value;
  };
}

/** The page's author chose its address, not the visitor. A value that no browser would send is the client's own. */
function readPageAddress(name: string, value: string, sink: FieldSink): void {
  if (!PAGE_ADDRESS.test(value)) {
    readWhole(name, value, sink);
    return;
  }
  const query = endOf(value, '?', 0);
  const path = value.charCodeAt(0) === 0x2f ? 0 : endOf(value, '/', value.indexOf('//') + 2);
  if (path < query && sink.candidates.header.anyIn(value, path, query, false)) {
    const raw = value.slice(path, query);
    sink.add({ kind: 'header', name, raw, text: percentDecode(raw) }, true);
  }
  for (let start = query + 1, end = query; start < value.length; start = end + 1) {
    end = endOf(value, '&', start);
    if (!sink.candidates.header.anyIn(value, start, end, true)) continue;
    const [, under, raw = ''] = /^(?:([\w.-]*)=)?(.*)$/.exec(value.slice(start, end)) ?? [];
    sink.add({ kind: 'header', name, raw, text: formDecode(raw), under }, true);
  }
}
