import { addText, type FieldSink, nameUnder } from '../fields.ts';
import { endOf } from './pairs.ts';

const REFERENCE = /&(?:#x([\da-f]+)|#(\d+)|(lt|gt|amp|quot|apos));/gi;
const NAMED: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const ORDINARY_NAME = /^(?!__)[\w-]*(?::[\w-]+)?$/;
const MARKUP_START = /<[^\s<>=]/g;
const TAG_TOKEN = /[\s/=]*(?:"([^"]*)"?|'([^']*)'?|([^\s/=<>"']+))/y;
const DECLARATION_TOKEN = /"([^"]*)"?|'([^']*)'?|[^"'[<>]+/y;

/** Reads text, attributes, unusual names and declarations. Nothing is fetched or expanded, and no mistake stops it. */
export function readXml(xml: string, maxDepth: number, sink: FieldSink): void {
  new XmlReader(xml, maxDepth, sink).read();
}

class XmlReader {
  readonly #xml: string;
  readonly #maxDepth: number;
  readonly #sink: FieldSink;
  readonly #open: string[] = [];
  #depth = 0;
  /** Gathered across comments and CDATA sections, as a parser would, so that they cannot split a payload. */
  #text = '';

  constructor(xml: string, maxDepth: number, sink: FieldSink) {
    this.#xml = xml;
    this.#maxDepth = maxDepth;
    this.#sink = sink;
  }

  get #name(): string {
    return this.#open.at(-1) ?? '';
  }

  read(): void {
    const xml = this.#xml;
    for (let at = 0; at < xml.length; ) {
      MARKUP_START.lastIndex = at;
      const start = MARKUP_START.exec(xml)?.index ?? xml.length;
      this.#text += resolved(xml.slice(at, start));
      at = start < xml.length ? this.#readMarkup(start) : start;
    }
    this.#endText();
  }

  /** Returns where the markup ends. */
  #readMarkup(start: number): number {
    const xml = this.#xml;
    if (xml.startsWith('<![CDATA[', start)) {
      const end = endOf(xml, ']]>', start);
      this.#text += xml.slice(start + 9, end);
      return end + 3;
    }
    if (xml.startsWith('<!--', start)) {
      const end = endOf(xml, '-->', start + 4);
      this.#add(this.#name, xml.slice(start + 4, end).trim());
      return end + 3;
    }
    if (xml[start + 1] === '?') {
      const end = endOf(xml, '?>', start + 2) + 2;
      const instruction = xml.slice(start, end);
      if (!/^<\?xml\s[\w\s"'=.-]*\?>$/.test(instruction)) this.#add('', instruction);
      return end;
    }
    this.#endText();
    return xml[start + 1] === '!' ? this.#readDeclaration(start) : this.#readTag(start);
  }

  /** A document type or an entity: each quoted value, and an entity's declaration as a whole. */
  #readDeclaration(start: number): number {
    const xml = this.#xml;
    const isEntity = xml.slice(start, start + 8).toUpperCase() === '<!ENTITY';
    let at = start + 2;
    for (let token = tokenAt(DECLARATION_TOKEN, xml, at); token; token = tokenAt(DECLARATION_TOKEN, xml, at)) {
      at += token[0].length;
      this.#add(isEntity ? '!entity' : '!doctype', resolved(token[1] ?? token[2] ?? ''));
    }
    if (xml[at] !== '<') at++;
    if (isEntity) this.#add('', xml.slice(start, at));
    return at;
  }

  #readTag(start: number): number {
    const xml = this.#xml;
    const isClosing = xml[start + 1] === '/';
    let at = start + 1;
    let element: string | undefined;
    let attribute = '';
    for (let token = tokenAt(TAG_TOKEN, xml, at); token; token = tokenAt(TAG_TOKEN, xml, at)) {
      at += token[0].length;
      const [, doubleQuoted, singleQuoted, word] = token;
      if (word === undefined) {
        this.#add(nameUnder(this.#name, attribute), resolved(doubleQuoted ?? singleQuoted ?? ''));
        continue;
      }
      if (!ORDINARY_NAME.test(word) && this.#depth <= this.#maxDepth) {
        const text = resolved(word);
        this.#sink.add({ kind: 'body', name: '', raw: text, text, under: this.#name });
      }
      if (element !== undefined) attribute = word;
      else if (!isClosing) this.#enter(word);
      element ??= word;
    }
    while (at < xml.length && xml[at] !== '>' && xml[at] !== '<') at++;
    if (element !== undefined && (isClosing || xml[at - 1] === '/')) this.#leave();
    return xml[at] === '<' ? at : at + 1;
  }

  #enter(element: string): void {
    if (++this.#depth <= this.#maxDepth) this.#open.push(nameUnder(this.#name, element));
    else this.#sink.skip('body:depth');
  }

  #leave(): void {
    if (this.#depth > 0 && this.#depth-- <= this.#maxDepth) this.#open.pop();
  }

  #endText(): void {
    this.#add(this.#name, this.#text.trim());
    this.#text = '';
  }

  #add(name: string, text: string): void {
    if (this.#depth <= this.#maxDepth) addText(this.#sink, 'body', name, text);
  }
}

function tokenAt(pattern: RegExp, xml: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(xml);
}

function resolved(written: string): string {
  if (!written.includes('&')) return written;
  return written.replace(REFERENCE, (whole, hex?: string, decimal?: string, name?: string) => {
    if (name !== undefined) return NAMED[name.toLowerCase()] ?? whole;
    const code = hex === undefined ? Number(decimal) : Number.parseInt(hex, 16);
    return code <= 0x10_ffff ? String.fromCodePoint(code) : whole;
  });
}
