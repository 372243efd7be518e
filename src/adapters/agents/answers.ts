import type { Conversation } from '../../ai/conversation-api.ts';
import type { AgentGuard } from './agent-guard.ts';

/** `json` is structured output. */
export type Kind = 'text' | 'reasoning' | 'json';

export interface Flow {
  push(chunk: string): string;
  end(): Promise<string>;
}

const STRING_LITERAL = /"(?:[^"\\]|\\.)*"?/gs;

function parsed(text: string): { readonly value: unknown } | undefined {
  try {
    return { value: JSON.parse(text) };
  } catch {
    return undefined;
  }
}

/** Cleans what a model wrote. */
export class Answers {
  readonly #guard: AgentGuard;
  readonly #chat: Conversation;

  constructor(guard: AgentGuard, chat: Conversation) {
    this.#guard = guard;
    this.#chat = chat;
  }

  async value<Value>(content: Value): Promise<Value> {
    return (await this.#chat.answer(content)).value;
  }

  async whole(kind: Kind, text: string): Promise<string> {
    if (text === '') return text;
    const cleaned = kind === 'json' ? await this.#json(text) : await this.value(text);
    this.#keep(kind, text, cleaned);
    return cleaned;
  }

  /** Structured output is held until it is whole, because its strings are cleaned and not its syntax. */
  async flow(kind: Kind): Promise<Flow> {
    const stream = kind === 'json' ? undefined : await this.#chat.stream();
    let [written, shown] = ['', ''];
    return {
      push(chunk) {
        const safe = stream?.push(chunk) ?? '';
        written += chunk;
        shown += safe;
        return safe;
      },
      end: async () => {
        if (!stream) return this.whole(kind, written);
        const rest = stream.end();
        this.#keep(kind, written, shown + rest);
        return rest;
      },
    };
  }

  #keep(kind: Kind, written: string, shown: string): void {
    // Also when they are equal, or masking it as history would break its signature.
    if (kind === 'reasoning') this.#guard.thoughts.set(this.#chat, shown, written);
  }

  async #json(text: string): Promise<string> {
    const json = parsed(text);
    if (json) {
      const cleaned = JSON.stringify(await this.value(json.value));
      return cleaned === JSON.stringify(json.value) ? text : cleaned;
    }
    // Frameworks mend JSON that is cut short or fenced, and would find strings that cleaning it as prose had passed over.
    const strings = Array.from(text.matchAll(STRING_LITERAL), ([literal]) =>
      String((parsed(literal) ?? parsed(`${literal}"`))?.value ?? literal.slice(1)),
    );
    const cleaned = (await this.value(strings)).values();
    return this.value(text.replace(STRING_LITERAL, () => JSON.stringify(cleaned.next().value)));
  }
}
