import type { Evidence, Json } from '../../core/evidence.ts';
import { isAddressSubject } from '../../core/subject.ts';
import { literally, type Mentions, NAME_START } from './mentions.ts';

const WITHHELD = '[withheld]';
const NAMES_AN_ACTOR = /^actor|reporter|moderator|^(?:reported|flagged|decided)[_-]?by/i;
const ID = String.raw`[\p{L}\p{M}\p{N}]+(?:[._@+-][\p{L}\p{M}\p{N}]+)*`;
const SUBJECT = /^([A-Za-z][\w.-]*):\S/;

/** Keeps other people out of a subject's export: whoever acted, and anyone else of the same type as they or the subject. */
export class ThirdParties {
  readonly #own: Mentions;
  readonly #types = new Set(['user', 'erased']);
  readonly #actors = new Set<string>();
  #pattern: RegExp | undefined;

  constructor(own: Mentions) {
    this.#own = own;
    this.add(own.subject);
  }

  add(actor: unknown): void {
    if (typeof actor !== 'string') return;
    const type = SUBJECT.exec(actor)?.[1];
    if (type === undefined) return;
    // Addresses in an account's evidence are its own, so only those that acted are hidden.
    if (!isAddressSubject(actor)) this.#types.add(type);
    if (!new RegExp(`^${type}:${ID}$`, 'u').test(actor) || isAddressSubject(actor)) this.#actors.add(actor);
  }

  hideIn(record: Evidence): Evidence {
    const { type, id } = record;
    const isOther = typeof type === 'string' && this.#types.has(type) && `${type}:${id}` !== this.#own.subject;
    return Object.fromEntries(
      Object.entries(record).map(([key, value]) => {
        const isActor = NAMES_AN_ACTOR.test(key) && value !== null && value !== this.#own.subject;
        return [this.#inText(key), isActor || (isOther && key === 'id') ? WITHHELD : this.#inValue(value)];
      }),
    );
  }

  #inValue(value: Json): Json {
    if (typeof value === 'string') return this.#inText(value);
    if (typeof value !== 'object' || value === null) return value;
    return Array.isArray(value) ? value.map((each) => this.#inValue(each)) : this.hideIn(value as Evidence);
  }

  #inText(text: string): string {
    this.#pattern ??= this.#compile();
    return text.replace(this.#pattern, (name) => (name === this.#own.subject ? name : WITHHELD));
  }

  #compile(): RegExp {
    const whole = [...this.#actors].sort((a, b) => b.length - a.length).map((actor) => `${literally(actor)}(?!${ID})`);
    const byType = `(?:${[...this.#types].map(literally).join('|')}):${ID}`;
    return new RegExp(`${NAME_START}(?:${[...whole, byType].join('|')})`, 'gu');
  }
}
