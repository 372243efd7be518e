import { formDecode, percentDecode } from '../../../text/percent-decode.ts';
import { pathEndOf, rawPathOf } from '../../../text/url-path.ts';
import { type FieldSink, isOrdinaryName } from '../fields.ts';
import type { FieldKind } from '../rule.ts';

// With one of these in its "name", the equals sign is part of a text: `<img src=x>`, `' or 1=1`.
const NEVER_IN_A_NAME = /[\s<>'"`;|({]/;
const HOLDER = /^[\w-]+(?=[[.])/;

/** The path and every query parameter of a request target. */
export function readUrl(url: string, sink: FieldSink): void {
  const pathEnd = pathEndOf(url);
  if (sink.candidates.path.anyIn(url, 0, pathEnd, false)) {
    const raw = rawPathOf(url);
    sink.add({ kind: 'path', name: '', raw, text: percentDecode(raw) });
  }
  readForm('query', url, pathEnd + 1, sink);
}

export function readForm(kind: 'query' | 'body', form: string, from: number, sink: FieldSink): void {
  const candidates = kind === 'query' ? sink.candidates.query : sink.candidates.body;
  for (let start = from, end = from; start < form.length; start = end + 1) {
    end = endOf(form, '&', start);
    if (end > start && candidates.anyIn(form, start, end, true))
      addPair(kind, form.slice(start, end), formDecode, sink);
  }
}

export function readCookies(header: string, sink: FieldSink): void {
  const candidates = sink.candidates.cookie;
  const hasPlus = header.includes('+');
  for (let start = 0, end = 0; start < header.length; start = end + 1) {
    while (header.charCodeAt(start) === 0x20) start++;
    end = endOf(header, ';', start);
    if (!candidates.anyIn(header, start, end, false) && !(hasPlus && candidates.anyIn(header, start, end, true)))
      continue;
    // Servers take the quotes off a value, and differ on whether a plus sign is a space.
    const pair = header.slice(start, end).replace(/^([^=]*=)"(.*)"$/s, '$1$2');
    addPair('cookie', pair, percentDecode, sink);
    if (hasPlus && pair.includes('+')) addPair('cookie', pair, formDecode, sink);
  }
}

export function endOf(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from);
  return at === -1 ? text.length : at;
}

/** Some applications read a name, or the whole query, as their input: `?../../etc/passwd`. */
export function addName(kind: FieldKind, raw: string, text: string, sink: FieldSink): void {
  sink.add({ kind, name: '', raw, text, under: HOLDER.exec(text)?.[0] });
}

function addPair(kind: FieldKind, pair: string, decode: (text: string) => string, sink: FieldSink): void {
  const equals = pair.indexOf('=');
  const rawName = equals === -1 ? pair : pair.slice(0, equals);
  const name = decode(rawName);
  if (rawName !== '' && (equals === -1 || !isOrdinaryName(rawName))) addName(kind, rawName, name, sink);
  if (equals === -1) return;
  const raw = pair.slice(equals + 1);
  sink.add({ kind, name, raw, text: decode(raw) });
  if (NEVER_IN_A_NAME.test(name)) sink.add({ kind, name: '', raw: pair, text: decode(pair), under: name });
}
