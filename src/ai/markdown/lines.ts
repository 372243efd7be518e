import type { Stage } from '../../text/stage.ts';
import { endsLine, runOf } from './cursor.ts';
import { type Reader, readText } from './inline.ts';
import type { Scan } from './scan.ts';

const LONGEST_HEAD = 1024;
const MARKERS = runOf(/[ \t>*+_=#|:.)\d`~-]/, LONGEST_HEAD);
const MARKERS_IN_FENCE = runOf(/[ \t>`~]/, LONGEST_HEAD);
const WHOLE_LINE = runOf(/[^\r\n]/, LONGEST_HEAD);
const REST_OF_LINE = /[^\r\n]*/y;
const CONTAINER_MARKS = /^(?:[ \t>]|(?:[-+*]|\d{1,9}[.)])[ \t])*/;
/** Past this much held text, it is read again only when it has grown by an eighth. */
const READ_EAGERLY = 256;
/** A long chunk is read in slices, so that the many small pieces of its output die young. */
const SLICE = 8192;

/** Takes a stream line by line: code is copied, and text goes to the inline readers. */
export class Lines implements Stage {
  readonly #scan: Scan;
  readonly #readOpeningAngle: Reader;
  #place: 'start' | 'head' | 'code' | 'text' = 'start';
  #waiting = '';
  #afterReturn = false;

  constructor(scan: Scan, readOpeningAngle: Reader) {
    this.#scan = scan;
    this.#readOpeningAngle = readOpeningAngle;
  }

  push(chunk: string): string {
    let output = '';
    for (let at = 0; at < chunk.length; at += SLICE) output += this.#pushSlice(chunk.slice(at, at + SLICE));
    return output;
  }

  #pushSlice(chunk: string): string {
    const held = this.#scan.cursor.unread;
    const text = this.#waiting + chunk;
    const halfPair = /[\ud800-\udbff]/.test(text.slice(-1));
    const ready = held > READ_EAGERLY && text.length < held / 8 ? 0 : text.length - (halfPair ? 1 : 0);
    this.#waiting = text.slice(ready);
    return ready === 0 ? '' : this.#read(text.slice(0, ready));
  }

  end(): string {
    const rest = this.#waiting;
    this.#waiting = '';
    this.#scan.cursor.ended = true;
    return this.#read(rest);
  }

  #read(text: string): string {
    const scan = this.#scan;
    const { cursor } = scan;
    cursor.append(text);
    while (!cursor.starved && cursor.unread > 0) {
      if (this.#place === 'start') this.#skipByteOrderMark();
      else if (this.#place === 'head') this.#readHead();
      else {
        if (this.#place === 'code') scan.copy(cursor.ahead(REST_OF_LINE).length);
        else readText(scan, this.#readOpeningAngle);
        if (!cursor.starved) this.#endLine();
      }
    }
    return scan.flush();
  }

  // Only some renderers skip it, so they would differ on what the first line is.
  #skipByteOrderMark(): void {
    if (this.#scan.cursor.char() === '\ufeff') this.#scan.cursor.at++;
    else this.#place = 'head';
  }

  #endLine(): void {
    const scan = this.#scan;
    scan.label = undefined;
    scan.inEscapedTag = false;
    scan.headsTable = undefined;
    scan.copy(Math.min(scan.cursor.unread, 1));
    this.#afterReturn = scan.last === '\r';
    this.#place = 'head';
  }

  #readHead(): void {
    const scan = this.#scan;
    const { cursor, blocks } = scan;
    if (this.#afterReturn) {
      this.#afterReturn = false;
      if (cursor.char() === '\n') scan.copy(1);
      return;
    }
    const staysInFence = blocks.inFenceAtTop;
    let head = cursor.ahead(staysInFence ? MARKERS_IN_FENCE : MARKERS);
    if (blocks.needsWholeLine(head)) head = cursor.ahead(WHOLE_LINE);
    const next = cursor.char(head.length);
    const footnote = next === '[' && cursor.char(head.length + 1) === '^';
    if (cursor.starved) return;

    const overlong = head.length === LONGEST_HEAD && !endsLine(next);
    if (overlong && staysInFence) {
      // Whether this closes the fence cannot wait, so the line is ended here.
      blocks.read(head, true);
      scan.replace(head.length, `${head}\n`, 'markdown');
      return;
    }
    const line = endsLine(next) ? head : head + (footnote ? '[^' : next);
    const kind = overlong ? blocks.readOverlong(head) : blocks.read(line, endsLine(next));
    this.#place = kind === 'code' ? 'code' : 'text';
    if (kind === 'code') return;
    if (blocks.fresh) scan.agreed = true;
    scan.contentStart = cursor.position + (CONTAINER_MARKS.exec(head)?.[0].length ?? 0);
    if (kind !== 'false-fence') return;
    scan.copy(head.search(/[`~]/));
    scan.replace(1, `\\${cursor.char()}`, 'markdown');
    scan.agreed = false;
  }
}
