import type { Conversation, Prompt, Reading } from '../../ai/conversation-api.ts';
import { toJson } from '../../ai/json.ts';
import { unread, withheld } from '../../ai/tools/outcomes.ts';
import type { AgentGuard } from './agent-guard.ts';
import { inlineText, isText, type Part, textIn, withText } from './parts.ts';

/** The last thing that the user wrote. */
export interface Latest {
  readonly parts: readonly Part[];
  readonly position: number;
  /** A tool has been called since, so this is not the first step of the run. */
  readonly isAnswered: boolean;
}

export interface Origin {
  readonly tool: string;
  /** No step has read it yet, not even through the firewall, so it is audited. */
  readonly isNew: boolean;
}

/** Prepares what a model is sent. Frameworks send everything again at each step, so each text is judged once. */
export class History {
  readonly #guard: AgentGuard;
  readonly #chat: Conversation;
  readonly #judged = new Map<string, unknown>();

  constructor(guard: AgentGuard, chat: Conversation) {
    this.#guard = guard;
    this.#chat = chat;
  }

  async #once<Value>(key: readonly unknown[], judge: () => Promise<Value>): Promise<Value> {
    const name = JSON.stringify(key);
    if (!this.#judged.has(name)) this.#judged.set(name, await judge());
    return this.#judged.get(name) as Value;
  }

  #earlier(text: string): Promise<Prompt> {
    return this.#once(['user', text], () => this.#chat.prompt(text, { earlier: true }));
  }

  /** Audits and scores the user's new message. Gives what to answer in place of the model, or null to go on. */
  async refusalOf({ parts, position, isAnswered }: Latest): Promise<string | null> {
    const text = textIn(parts);
    const heard = JSON.stringify(['heard', position, text]);
    if (text === '' || this.#judged.has(heard)) return null;
    // No tool is called after a blocked message, so a history that says otherwise was made up to avoid the audit.
    if (isAnswered && !(await this.#earlier(text)).blocked) return null;
    const prompt = await this.#chat.prompt(text);
    if (prompt.blocked) return prompt.refusal ?? prompt.text;
    this.#judged.set(heard, true).set(JSON.stringify(['user', text]), prompt);
    return null;
  }

  /** A user's message. `textType` is the framework's name for a text part. */
  async user<Given extends Part>(parts: readonly Given[], textType: string): Promise<Given[]> {
    const text = textIn(parts);
    const prompt = text === '' ? undefined : await this.#earlier(text);
    if (prompt?.blocked) return withText(parts.filter(isText), prompt.text);
    const files = await this.#files(parts, textType, 'an attachment', this.#guard.trustsAttachments);
    return withText(parts, prompt?.text ?? '').map((part) => files.get(part) ?? part);
  }

  /** Marks the conversation for each part that is not text, and gives replacements for text files that need one. */
  async #files<Given extends Part>(parts: readonly Given[], type: string, source: string, trusted: boolean) {
    const replacements = new Map<Part, Given>();
    for (const part of parts) {
      if (isText(part)) continue;
      const text = inlineText(part) ?? '';
      const { content } = await this.#read(text, source, trusted, false);
      if (content !== text) replacements.set(part, { type, text: content } as Given);
    }
    return replacements;
  }

  #read<Value>(content: Value, source: string, trusted: boolean, isNew: boolean): Promise<Reading<Value>> {
    return this.#once(['read', source, trusted, toJson(content, 'content')], () =>
      this.#chat.read(content, { source, trusted, earlier: !isNew }),
    );
  }

  /** A tool's result as text or JSON. The tool has run, so a result that cannot be read does not end the run. */
  async result<Value>(content: Value, origin: Origin): Promise<Value | string> {
    return this.#result(content, origin).catch(unread);
  }

  async #result<Value>(content: Value, { tool, isNew }: Origin): Promise<Value | string> {
    if (typeof content === 'string' && this.#guard.notices.get(this.#chat, content) !== undefined) return content;
    const reading = await this.#read(content, tool, this.#guard.isTrusted(tool), isNew);
    return reading.blocked ? withheld(String(reading.content)) : reading.content;
  }

  /** A tool's result as a list of parts. */
  async resultParts<Given extends Part>(parts: readonly Given[], textType: string, origin: Origin): Promise<Given[]> {
    try {
      const text = await this.#result(textIn(parts), origin);
      const files = await this.#files(parts, textType, origin.tool, this.#guard.isTrusted(origin.tool));
      return withText(parts, text).map((part) => files.get(part) ?? part);
    } catch (error) {
      return [{ type: textType, text: unread(error) } as Given];
    }
  }

  /** Content that the provider fetched and its model has read. It cannot be kept back, but it marks the conversation. */
  async mark(tool: string): Promise<void> {
    await this.#read('', tool, this.#guard.isTrusted(tool), false);
  }

  /** An earlier answer, in which the user saw real values where the model wrote placeholders. */
  said(text: string): Promise<string> {
    return this.#once(['said', text], () => this.#chat.hide(text));
  }

  saidJson<Value>(value: Value): Promise<Value> {
    return this.#once(['said', toJson(value, 'messages')], () => this.#chat.hide(value));
  }

  async thought(text: string): Promise<string> {
    return this.#guard.thoughts.get(this.#chat, text) ?? this.said(text);
  }

  system(text: string): Promise<string> {
    return this.#chat.system(text);
  }
}
