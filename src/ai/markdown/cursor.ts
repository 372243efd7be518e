/** The most that is held back for one construct, in UTF-16 units. */
export const LOOK_AHEAD = 4096;

/** A bounded run of one class of characters, for `Cursor.ahead`. */
export const runOf = (characters: RegExp, most = LOOK_AHEAD): RegExp =>
  new RegExp(`${characters.source}{0,${most}}`, 'y');

/**
 * The unread part of a stream. A reader looks ahead freely, and acts only if `starved` is still false: what it saw is
 * then the same for any split into chunks.
 */
export class Cursor {
  text = '';
  at = 0;
  ended = false;
  /** A look ahead met the end of what has arrived. */
  starved = false;
  #discarded = 0;

  /** The place in the whole stream. */
  get position(): number {
    return this.#discarded + this.at;
  }

  get unread(): number {
    return this.text.length - this.at;
  }

  append(chunk: string): void {
    this.#discarded += this.at;
    this.text = this.text.slice(this.at) + chunk;
    this.at = 0;
    this.starved = false;
  }

  /** What a sticky pattern matches. It must also match every beginning of its matches, as a `runOf` does. */
  ahead(pattern: RegExp, offset = 0): string {
    const start = this.at + offset;
    pattern.lastIndex = start;
    const end = pattern.test(this.text) ? pattern.lastIndex : start;
    if (end >= this.text.length && !this.ended) this.starved = true;
    return this.text.slice(start, end);
  }

  /** Empty at the end of the stream. */
  char(offset = 0): string {
    if (this.at + offset < this.text.length) return this.text.charAt(this.at + offset);
    if (!this.ended) this.starved = true;
    return '';
  }

  take(length: number): string {
    this.at += length;
    return this.text.slice(this.at - length, this.at);
  }
}

export const endsLine = (char: string): boolean => char === '' || char === '\n' || char === '\r';
