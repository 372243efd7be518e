import { addKey, addText, type FieldSink } from '../fields.ts';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COLON = 0x3a;
const ESCAPE = /\\(?:u([\da-f]{4})|(.))/gis;
const ESCAPED: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
const SCALAR = /-?\d[\d.eE+-]*|true|false|null/y;

/**
 * Reads keys and strings in the order they were written, so a repeated key hides nothing and a document that is cut off
 * is read as far as it goes. Says whether it met only JSON; if not, the rest is also judged as plain text.
 */
export function readJson(json: string, root: string, maxDepth: number, sink: FieldSink): boolean {
  /** The names of the open objects and lists. */
  const open: string[] = [];
  let depth = 0;
  let name = root;
  let isSound = true;

  for (let at = 0; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === QUOTE) {
      const end = stringEndOf(json, at + 1);
      if (depth <= maxDepth) {
        const text = unescaped(json.slice(at + 1, end));
        if (isKey(json, end + 1)) name = addKey(sink, open.at(-1) ?? root, text);
        else addText(sink, 'body', name, text);
      }
      at = end;
    } else if (code === 0x7b || code === 0x5b) {
      if (++depth <= maxDepth) open.push(name);
      else sink.skip('body:depth');
    } else if (code === 0x7d || code === 0x5d) {
      if (depth > 0 && depth-- <= maxDepth) name = open.pop() ?? root;
    } else if (isSound && code > 0x20 && code !== COLON && code !== 0x2c) {
      SCALAR.lastIndex = at;
      isSound = SCALAR.test(json);
      if (isSound) at = SCALAR.lastIndex - 1;
      else addText(sink, 'body', root, json.slice(at));
    }
  }
  return isSound;
}

function stringEndOf(json: string, from: number): number {
  for (let end = json.indexOf('"', from); end !== -1; end = json.indexOf('"', end + 1)) {
    let before = end;
    while (json.charCodeAt(before - 1) === BACKSLASH) before--;
    if ((end - before) % 2 === 0) return end;
  }
  return json.length;
}

function isKey(json: string, after: number): boolean {
  let at = after;
  while (json.charCodeAt(at) <= 0x20) at++;
  return json.charCodeAt(at) === COLON;
}

function unescaped(written: string): string {
  if (!written.includes('\\')) return written;
  return written.replace(ESCAPE, (whole, hex: string | undefined, letter: string) => {
    if (hex !== undefined) return String.fromCharCode(Number.parseInt(hex, 16));
    return ESCAPED[letter] ?? ('"\\/'.includes(letter) ? letter : whole);
  });
}
