import { messageOf, StoreError } from '../../core/errors.ts';
import { printable } from '../../text/printable.ts';
import type { Hold } from '../approvals/approval.ts';
import type { AiHost, Caller } from '../host.ts';
import { CONTROLS } from '../settings.ts';
import type { Guarded } from '../tools/definition.ts';
import { ConversationMemory } from './memory.ts';
import { idsIn, isAllowed, recipientsIn, recipientsOfCall } from './recipients.ts';

const MOST_UNSAVED = 10_000;

const keyOf = ({ subject, conversation }: Caller): string => JSON.stringify([subject, conversation]);

/** Remembers which conversations have read untrusted content, and says which calls must then wait for a person. */
export class Provenance {
  readonly #host: AiHost;
  readonly #memory: ConversationMemory;
  /** Marks that the store has not taken yet. They count in this process at once. */
  readonly #unsaved = new Map<string, { readonly caller: Caller; readonly source: string }>();

  constructor(host: AiHost) {
    this.#host = host;
    this.#memory = new ConversationMemory(host.engine);
  }

  /** Scoring needs the marks too, and so does a policy that switches provenance on in mid-conversation. */
  get #isIdle(): boolean {
    return CONTROLS.every((control) => this.#host.modeOf(control) === 'off');
  }

  #warn(cause: unknown): void {
    if (!(cause instanceof StoreError)) throw cause;
    const message = `What a conversation has read could not be looked up or stored. ${messageOf(cause)}`;
    this.#host.engine.warn({ code: 'store_unavailable', message, cause });
  }

  /** If the mark cannot be stored it rejects, since another process would take the conversation for clean. */
  async noteUntrusted(caller: Caller, from: string): Promise<void> {
    if (this.#isIdle) return;
    const [key, source] = [keyOf(caller), printable(from, 200)];
    const isKept = this.#unsaved.has(key) || this.#unsaved.size < MOST_UNSAVED;
    if (isKept) this.#unsaved.set(key, { caller, source });
    try {
      await this.#memory.remember(caller, { source });
      this.#unsaved.delete(key);
    } catch (error) {
      this.#warn(error);
      const mayGoOn = isKept && this.#host.policy().tools.onOutage === 'allow';
      if (this.#host.modeOf('provenance') === 'enforce' && !mayGoOn) throw error;
    }
  }

  async noteOwnWords(caller: Caller, text: string): Promise<void> {
    if (this.#isIdle) return;
    const ids = caller.subject === null ? [] : idsIn(text).map((id) => `id ${id}`);
    const words = [...recipientsIn(text), ...ids];
    await this.#memory.remember(caller, { words }).catch((error) => this.#warn(error));
  }

  /** True if the store cannot say. */
  async hasReadUntrusted(caller: Caller): Promise<boolean> {
    try {
      return this.#unsaved.has(keyOf(caller)) || (await this.#memory.recall(caller)).untrusted;
    } catch (error) {
      this.#warn(error);
      return true;
    }
  }

  async idsWritten(caller: Caller, ids: readonly string[]): Promise<string[]> {
    const { wrote } = await this.#memory.recall(caller);
    return ids.filter((id) => wrote(`id ${id.toLowerCase()}`));
  }

  async holdOf(caller: Caller, tool: Guarded, args: unknown): Promise<Hold | undefined> {
    // Looked at first: a mark leaves this table only once the store has it.
    const unsaved = this.#unsaved.get(keyOf(caller));
    const { untrusted, sources, wrote } = await this.#memory.recall(caller);
    if (!(untrusted || unsaved) || (tool.readOnly && tool.local)) return undefined;
    const { ownWords, allow } = this.#host.policy().provenance;
    const recipients = recipientsOfCall(args, tool.recipients);
    if (recipients?.every((each) => isAllowed(each, allow) || (ownWords && wrote(each)))) return undefined;
    return {
      kind: 'untrusted',
      reason: 'The conversation has read untrusted content.',
      sources: [...new Set(unsaved ? [...sources, unsaved.source] : sources)],
    };
  }

  async saveWaiting(): Promise<void> {
    for (const [key, { caller, source }] of [...this.#unsaved]) {
      await this.#memory.remember(caller, { source });
      this.#unsaved.delete(key);
    }
  }
}
