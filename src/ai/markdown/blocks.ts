/** `false-fence` is text that some renderer might take for a fence, so it has to be escaped. */
export type LineKind = 'code' | 'text' | 'false-fence';

/** A container is a quote, or the width by which a list item indents its content. */
const QUOTE = 0;
const DEEPEST = 9;
const CODE_INDENT = 4;

const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
const FENCE_AT_TOP = /^ {0,3}(?:`{3,}[^`]*$|~{3})/;
const MAY_BE_FENCE = /^[ \t>*+.)\d-]*(?:```|~~~)/;
const CODE_AFTER_MARK = /[>*+.)-](?: {4}| {0,3}\t)/;
const TAB_BESIDE_QUOTE = /^[ \t>\d.)*+-]*(?:>[ \d.)*+-]*\t|\t[ \d.)*+-]*>)/;
const HEADING = /^#{1,6}(?: |$)/;
const RULE = /^([-*_])(?: *\1){2,} *$/;
const UNDERLINE = /^(?:=+|-+) *$/;
const ITEM = /^(?:[-+*]|(\d{1,9})[.)])(?= |$)/;
const TABLE_RULE = /^[ \t>]*(?!-[ \t])[:|][ \t:|]*-[ \t:|-]*$|^[ \t>]*-(?![ \t])[ \t:|-]*$/;

export const isTableRule = (line: string): boolean => TABLE_RULE.test(line);

/**
 * Follows CommonMark's block structure, to tell which lines are code in every renderer. Where renderers part ways it is
 * in doubt, and takes all for text until a line at the left margin closes every container for all of them.
 */
export class Blocks {
  /** The line begins a block, so nothing inline reaches into it. */
  fresh = true;
  inDoubt = false;
  /** An HTML block may be open, in which backticks and backslashes mean nothing. */
  inHtml = false;
  #containers: number[] = [];
  #fence = '';
  #previous: 'blank' | 'paragraph' | 'indented' | 'other' = 'blank';
  #afterBlank = true;
  #openedContainer = false;
  #mayHoldPipe = false;
  #table = false;
  #definition = false;

  get inFenceAtTop(): boolean {
    return this.#fence !== '' && this.#containers.length === 0;
  }

  get mayBeTable(): boolean {
    return this.#table || this.inDoubt;
  }

  /** After a link definition, some renderers begin a new block and some go on with the paragraph. */
  noteDefinition(): void {
    this.#definition = true;
  }

  noteHtmlBlock(): void {
    this.inHtml = true;
    this.inDoubt = true;
  }

  /** Whether `read` needs more of a line than its markers: a fence, or indented code after a container's mark. */
  needsWholeLine(markers: string): boolean {
    return !this.inFenceAtTop && (MAY_BE_FENCE.test(markers) || (this.#fence === '' && CODE_AFTER_MARK.test(markers)));
  }

  /** `head` is a whole line, or a line up to its first character that is no marker. */
  read(head: string, whole: boolean): LineKind {
    this.#mayHoldPipe = !whole || head.includes('|');
    const line = expandTabs(head);
    const blank = indentAt(line, 0) === line.length;
    const afterBlank = this.#afterBlank;
    this.#afterBlank = blank;
    this.fresh = afterBlank;
    if (blank) this.inHtml = false;
    if (this.inDoubt) {
      const closesAll = afterBlank ? !blank && line[0] !== ' ' : !this.inHtml && FENCE.test(line);
      if (!closesAll) return this.#doubt(line);
      this.inDoubt = false;
      this.#containers = [];
      // What was in doubt may have ended in indented code.
      this.#begin('indented');
    }
    const tabInDoubt = line !== head && this.#mayMiscountTabs() && TAB_BESIDE_QUOTE.test(head);
    return tabInDoubt ? this.#doubt(line) : this.#continue(line);
  }

  // markdown-it miscounts the columns of a tab in a nested quote.
  #mayMiscountTabs(): boolean {
    return this.#fence === '' || (this.#containers.length > 1 && this.#containers.includes(QUOTE));
  }

  /** For a line whose head is too long to wait for. */
  readOverlong(head: string): LineKind {
    this.fresh = this.#afterBlank;
    this.#afterBlank = false;
    return this.#doubt(head);
  }

  #continue(line: string): LineKind {
    let at = 0;
    let matched = 0;
    for (const container of this.#containers) {
      const indent = indentAt(line, at);
      if (container === QUOTE) {
        if (line[at + indent] !== '>') break;
        // markdown-it goes on with a quote however far its mark is indented.
        if (indent >= CODE_INDENT) return this.#doubt(line);
        at += indent + (line[at + indent + 1] === ' ' ? 2 : 1);
      } else if (indent >= container || at + indent === line.length) at = Math.min(at + container, line.length);
      else break;
      matched++;
    }
    if (this.#fence !== '' && matched === this.#containers.length) {
      const indent = indentAt(line, at);
      const closes = indent < CODE_INDENT && line.startsWith(this.#fence, at + indent);
      if (closes && /^(?:`+|~+) *$/.test(line.slice(at + indent))) this.#fence = '';
      return 'code';
    }
    this.#fence = '';
    return this.#open(line, at, matched);
  }

  #open(line: string, start: number, matched: number): LineKind {
    const containers = this.#containers.slice(0, matched);
    const lazy = matched < this.#containers.length;
    const afterText = this.#previous === 'paragraph';
    // Whether the last line left a paragraph open is itself a matter of opinion.
    const unsure = this.#table || this.#definition;
    const tableRule = !this.fresh && isTableRule(line);
    // To markdown-it, the line above may then be a table's head, markers and all.
    if (tableRule && this.#openedContainer) return this.#doubt(line);

    let at = start;
    let indent = indentAt(line, at);
    let rest = line.slice(at + indent);
    while (indent < CODE_INDENT) {
      if (rest[0] === '>') {
        containers.push(QUOTE);
        at += indent + (rest[1] === ' ' ? 2 : 1);
      } else {
        const item = ITEM.exec(rest);
        if (!item || RULE.test(rest)) break;
        const [marker, number = '1'] = item;
        const gap = indentAt(rest, marker.length);
        if (marker.length + gap === rest.length) return this.#doubt(line);
        // Only `1.` interrupts a paragraph. Renderers differ on what else counts as one, and on `01.`.
        if (number !== '1' && (unsure || (!lazy && (afterText || this.#previous === 'indented')))) {
          if (unsure || !afterText || containers.length > matched || Number(number) === 1) return this.#doubt(line);
          break;
        }
        const width = indent + marker.length + (gap > CODE_INDENT ? 1 : gap);
        containers.push(width);
        at += width;
      }
      if (containers.length > DEEPEST) return this.#doubt(line);
      indent = indentAt(line, at);
      rest = line.slice(at + indent);
    }

    this.#openedContainer = containers.length > matched;
    const continues = afterText && !this.#openedContainer;
    let kind: LineKind = 'text';
    // To micromark, indented code is still open after a blank line, and only `1.` can interrupt it.
    if (rest === '') this.#begin(this.#previous === 'indented' ? 'indented' : 'blank');
    else if (indent >= CODE_INDENT) {
      if (unsure || (lazy && continues)) return this.#doubt(line);
      if (continues) return 'text';
      if (this.#openedContainer && this.#mayHoldPipe) return this.#doubt(line);
      this.#begin('indented');
      kind = 'code';
    } else if (FENCE.test(rest)) {
      // markdown-it looks for a table's head before anything else.
      if (this.#mayHoldPipe) return this.#doubt(line);
      this.#begin('other');
      this.#fence = FENCE.exec(rest)?.[0] ?? '';
      kind = 'code';
    } else if (rest.startsWith('[^')) {
      // A footnote is a container in some renderers only.
      return this.#doubt(line);
    } else if (continues && !lazy && UNDERLINE.test(rest)) {
      if (unsure) return this.#doubt(line);
      this.#previous = 'other';
    } else if (HEADING.test(rest) || RULE.test(rest)) this.#begin('other');
    else if (continues) {
      if (lazy && (unsure || tableRule)) return this.#doubt(line);
      this.#table ||= tableRule;
      return 'text';
    } else {
      const table = this.#table && !this.#openedContainer;
      this.#begin('paragraph');
      this.#table = table;
    }
    this.#table ||= tableRule;
    this.#containers = containers;
    return kind;
  }

  #begin(block: 'blank' | 'paragraph' | 'indented' | 'other'): void {
    this.#previous = block;
    this.fresh = true;
    this.#table = false;
    this.#definition = false;
  }

  #doubt(line: string): LineKind {
    this.inDoubt = true;
    this.#fence = '';
    // A fence in a container ends with it. Only one at the top could outlast the doubt.
    return FENCE_AT_TOP.test(line) ? 'false-fence' : 'text';
  }
}

function indentAt(line: string, start: number): number {
  let at = start;
  while (at < line.length && line.charCodeAt(at) === 0x20) at++;
  return at - start;
}

function expandTabs(head: string): string {
  if (!head.includes('\t')) return head;
  return head.split('\t').reduce((line, piece) => line + ' '.repeat(4 - (line.length % 4)) + piece);
}
