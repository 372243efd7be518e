import { type Address, clientKey, formatAddress, isIPv4 } from '../../core/address.ts';
import type { Json } from '../../core/evidence.ts';
import { isRecord } from '../../core/input.ts';
import { isPass } from '../../core/pass.ts';
import { readRange } from '../../core/range.ts';
import { addressOfSubject } from '../../core/subject.ts';

// A full stop or a hyphen ends a name, unless more of a name follows it.
export const NAME_START = String.raw`(?<![\p{L}\p{N}][._-]?)`;
const NAME_END = String.raw`(?![._@+-]?[\p{L}\p{M}\p{N}])`;

export const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** What a cell holds, if that is a JSON object or list. */
export function jsonIn(text: string): Json | undefined {
  try {
    return text.startsWith('{') || text.startsWith('[') ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

function addressPattern(address: Address): RegExp {
  if (isIPv4(address))
    return new RegExp(String.raw`(?:ip:|(?<!\d\.?))(${literally(formatAddress(address))})(/\d+)?(?!\.?\d)`, 'gi');
  const start = String.raw`(?:ip:|(?<![\da-f]|::|\b[\da-f]{1,4}:))`;
  const first = (address.w0 >>> 16).toString(16);
  return new RegExp(String.raw`${start}(0{0,3}${first}(?:::?[\da-f]{1,4}){0,7}(?:::)?)(/\d+)?(?![\da-f])`, 'gi');
}

/** Finds where one subject is named, and never a longer name that only starts or ends alike. */
export class Mentions {
  readonly subject: string;
  /** The usual ways in which a column names it. An address also stands bare. */
  readonly names: readonly string[];
  readonly #type: string;
  readonly #id: string;
  readonly #address: Address | undefined;
  readonly #named: RegExp;
  readonly #bare: RegExp | undefined;
  /** Cheap, and true of every text with a mention, however it is escaped. */
  readonly #clue: RegExp;

  constructor(subject: string) {
    const colon = subject.indexOf(':');
    const client = addressOfSubject(subject);
    const address = client && !isPass(client) ? client : undefined;
    this.subject = subject;
    this.#type = subject.slice(0, colon);
    this.#id = subject.slice(colon + 1);
    this.#address = address;
    this.names = address ? [subject, this.#id, ...(isIPv4(address) ? [] : [`${this.#id}/64`])] : [subject];
    const inUrl = literally(encodeURIComponent(subject));
    // The pattern for an address starts from its first group, which `::` leaves out.
    const spellings = address && !this.#id.startsWith(':') ? inUrl : `${literally(subject)}|${inUrl}`;
    this.#named = new RegExp(String.raw`(?:${NAME_START}|(?<=%[\dA-F]{2}))(?:${spellings})${NAME_END}`, 'gu');
    this.#bare = address && addressPattern(address);
    const clue = address && !isIPv4(address) ? (address.w0 >>> 16).toString(16) : this.#id.split(/["\\]/, 1).join();
    this.#clue = new RegExp(`${literally(clue)}|${spellings}`, 'i');
  }

  /** Whether a cell is the subject and nothing more. A range is, if it holds nobody else. */
  is(cell: string): boolean {
    if (cell === this.subject) return true;
    const address = this.#address;
    const range = address && this.#clue.test(cell) ? readRange(cell.replace(/^ip:/, '')) : undefined;
    if (!address || !range || clientKey(range.base) !== clientKey(address)) return false;
    return isIPv4(address) ? range.mask.w3 === -1 : range.mask.w1 === -1;
  }

  /** Text or JSON with `pseudonym` for each mention. With none, it is the very same text. */
  replace(text: string, pseudonym: string): string {
    if (!(this.#address || text.includes(this.#type)) || !this.#clue.test(text)) return text;
    const json = jsonIn(text);
    if (json === undefined) return this.#inText(text, pseudonym);
    const replaced = JSON.stringify(this.#inJson(json, pseudonym));
    return replaced.includes(pseudonym) && replaced !== JSON.stringify(json) ? replaced : text;
  }

  /** An actor is one name, so `user:4:2` is somebody else there. */
  replaceActor(actor: string, pseudonym: string): string {
    if (this.is(actor)) return pseudonym;
    return actor.startsWith(this.subject) && !/\s/.test(actor) ? actor : this.replace(actor, pseudonym);
  }

  #inText(text: string, pseudonym: string): string {
    const replaced = text.replace(this.#named, pseudonym);
    if (!this.#bare) return replaced;
    return replaced.replace(this.#bare, (whole, host: string, length = '') => {
      if (this.is(host + length)) return pseudonym;
      // A wider range names no one, but what follows the slash may also be a path.
      const isRange = readRange(host + length)?.text === host + length;
      return this.is(host) && !isRange ? pseudonym + length : whole;
    });
  }

  #inJson(value: unknown, pseudonym: string): unknown {
    if (typeof value === 'string') return this.replace(value, pseudonym);
    if (Array.isArray(value)) return value.map((each) => this.#inJson(each, pseudonym));
    if (!isRecord(value)) return value;
    const isSubject = value.type === this.#type && typeof value.id !== 'object' && String(value.id) === this.#id;
    return Object.fromEntries(
      Object.entries(value).map(([key, each]) => [
        this.#inText(key, pseudonym),
        isSubject && key === 'id' ? pseudonym : this.#inJson(each, pseudonym),
      ]),
    );
  }
}
