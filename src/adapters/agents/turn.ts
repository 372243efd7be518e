import type { Conversation } from '../../ai/conversation-api.ts';
import type { Tool, ToolContext } from '../../ai/tools/tool.ts';
import type { AgentGuard } from './agent-guard.ts';
import { Answers } from './answers.ts';
import { History } from './history.ts';

interface Call<Result> {
  readonly id: string | undefined;
  run(args: unknown, context: ToolContext): Promise<Result>;
  /** What of the result a model would read as text. */
  words(result: Result): unknown;
}

/** One user's run of an agent: what goes to the model, what comes from it, and the calls in between. */
export class Turn {
  readonly history: History;
  readonly answers: Answers;
  readonly #guard: AgentGuard;
  readonly #chat: Conversation;

  constructor(guard: AgentGuard, chat: Conversation) {
    this.#guard = guard;
    this.#chat = chat;
    this.history = new History(guard, chat);
    this.answers = new Answers(guard, chat);
  }

  /**
   * Gives the tool's own result, or a notice if the call was held or refused. The app may show or convert the result;
   * it is screened and masked in its final form, as history, on its way to the model.
   */
  async call<Result>(tool: Tool, args: unknown, { id, run, words }: Call<Result>): Promise<Result | string> {
    let ran: { readonly result: Result } | undefined;
    const outcome = await this.#chat.call(tool, args, {
      id,
      async run(checked, context) {
        ran = { result: await run(checked, context) };
        return words(ran.result);
      },
    });
    if (ran) return ran.result;
    // The same call, sent again after its approval, has the stored result.
    if (outcome.status === 'done')
      return typeof outcome.forModel === 'string' ? outcome.forModel : JSON.stringify(outcome.forModel ?? null);
    this.#guard.notices.set(this.#chat, outcome.forModel, '');
    return outcome.forModel;
  }

  isFor(other: Turn): boolean {
    return this.#chat.id === other.#chat.id && this.#chat.subject === other.#chat.subject;
  }

  isNotice(result: unknown): result is string {
    return typeof result === 'string' && this.#guard.notices.get(this.#chat, result) !== undefined;
  }
}
