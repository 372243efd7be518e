import { Blocks } from './blocks.ts';
import { Cursor } from './cursor.ts';
import { References } from './references.ts';
import type { MarkupPolicy } from './settings.ts';

export type Count = (kind: 'html' | 'markdown') => void;

const LONGEST_LABEL = 1000;

/** An opening bracket on this line that has not been closed. */
export interface Label {
  /** As it was written out. */
  text: string;
  /** The character before the bracket. */
  readonly after: string;
}

/**
 * What the readers of one pass share. Each reader stands at the start of its construct, and either moves the cursor or
 * leaves it starved. Its rewriting must be safe whether or not a renderer sees the construct there.
 */
export class Scan {
  readonly cursor = new Cursor();
  readonly blocks = new Blocks();
  readonly references = new References();
  readonly policy: MarkupPolicy;
  readonly count: Count;
  /** Every renderer pairs this paragraph's backticks and backslashes as we do. Without that, code is treated as text. */
  agreed = true;
  label: Label | undefined;
  /** The last character written. */
  last = '';
  /** Where in the stream the line's content begins. */
  contentStart = 0;
  /** The last inline image: where its `]` is, and the verdict on it. */
  image: { readonly end: number; readonly loads: boolean } | undefined;
  /** A `<` on this line was escaped, and its `>` has not come yet. */
  inEscapedTag = false;
  /** Whether a table's rule follows this line, once someone has looked. */
  headsTable: boolean | undefined;
  /** Where the last bare URL ends, and how many more have begun inside it. */
  bareUrl = { end: 0, nested: 0 };
  /** The rest of a blocked URL, which is left out as it arrives. */
  dropping: RegExp | undefined;
  #output: string[] = [];

  constructor(policy: MarkupPolicy, count: Count) {
    this.policy = policy;
    this.count = count;
  }

  get trustsCode(): boolean {
    return this.agreed && !this.blocks.inHtml;
  }

  write(text: string): void {
    if (text === '') return;
    this.#output.push(text);
    this.last = text.charAt(text.length - 1);
    if (!this.label) return;
    this.label.text += text;
    if (this.label.text.length > LONGEST_LABEL) this.label = undefined;
  }

  copy(length: number): void {
    this.write(this.cursor.take(length));
  }

  replace(length: number, text: string, kind: 'html' | 'markdown'): void {
    this.cursor.at += length;
    this.write(text);
    this.count(kind);
  }

  /** Puts the mark of a blocked URL, apart from a bracket with which it would make a link. */
  block(length: number): void {
    this.replace(length, this.last === ']' ? ' (blocked)' : '(blocked)', 'markdown');
  }

  flush(): string {
    const output = this.#output.length === 1 ? (this.#output[0] ?? '') : this.#output.join('');
    this.#output = [];
    return output;
  }
}
