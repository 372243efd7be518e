import type { Conversation } from '../../ai/conversation-api.ts';

const MOST_CHARACTERS = 4_000_000;

const keyOf = (chat: Conversation, text: string): string => JSON.stringify([chat.subject, chat.id, text]);

/** Texts that a framework will hand back in a conversation's history. The oldest are forgotten, which is always safe. */
export class Recent {
  readonly #texts = new Map<string, string>();
  #characters = 0;

  get(chat: Conversation, text: string): string | undefined {
    return this.#texts.get(keyOf(chat, text));
  }

  set(chat: Conversation, text: string, value: string): void {
    const key = keyOf(chat, text);
    if (this.#texts.has(key)) return;
    this.#texts.set(key, value);
    this.#characters += key.length + value.length;
    for (const [oldest, its] of this.#texts) {
      if (this.#characters <= MOST_CHARACTERS) break;
      this.#texts.delete(oldest);
      this.#characters -= oldest.length + its.length;
    }
  }
}
