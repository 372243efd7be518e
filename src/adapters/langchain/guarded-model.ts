import type { CallbackManagerForLLMRun } from '@langchain/core/callbacks/manager';
import { BaseChatModel, type BindToolsInput } from '@langchain/core/language_models/chat_models';
import type { ChatModelStreamEvent } from '@langchain/core/language_models/event';
import type { AIMessage, AIMessageChunk, BaseMessage } from '@langchain/core/messages';
import { ChatGenerationChunk, type ChatResult } from '@langchain/core/outputs';
import { type Runnable, RunnableBinding } from '@langchain/core/runnables';
import { InputError } from '../../core/errors.ts';
import type { Turn } from '../agents/turn.ts';
import { cleanMessage } from './answer.ts';
import { cleanChunks } from './chunks.ts';
import { cleanEvents } from './events.ts';

type Inner = Runnable<BaseMessage[], AIMessageChunk>;
type Options = BaseChatModel['ParsedCallOptions'];

const chatOf = (model: object): Partial<BaseChatModel> => model;

/** A model that was given by its name is made on first use. */
export const instanceOf = async (model: object): Promise<Inner> => (await Object(model)._getModelInstance?.()) ?? model;

function bind(model: Inner, tools: BindToolsInput[], options: object): Inner {
  const { bindTools } = chatOf(model);
  if (bindTools) return bindTools.call(model, tools, options);
  if (!RunnableBinding.isRunnableBinding(model))
    throw new InputError('model', 'expected a chat model that has bindTools.');
  return bind(model.bound, tools, { ...model.kwargs, ...options }).withConfig(model.config);
}

function canStream(model: Inner): boolean {
  if (RunnableBinding.isRunnableBinding(model)) return canStream(model.bound);
  const { disableStreaming, _streamResponseChunks: chunks } = chatOf(model);
  return !disableStreaming && chunks !== undefined && chunks !== BaseChatModel.prototype._streamResponseChunks;
}

async function* eventsOf(model: Inner, messages: BaseMessage[], options: object): AsyncIterable<ChatModelStreamEvent> {
  if (RunnableBinding.isRunnableBinding(model))
    yield* eventsOf(model.bound, messages, await model._mergeConfig(options, model.kwargs));
  else yield* (model as unknown as BaseChatModel).streamEvents(messages, options);
}

/**
 * Stands in for the model during one call. LangChain's streams and events are fed by a model's callbacks, so the real
 * one runs without any, and only what has been cleaned is heard.
 */
export class GuardedModel extends BaseChatModel {
  /** False after a call that some later middleware gave to another model. */
  hasAnswered = false;
  readonly #turn: Turn;
  readonly #toolNames: ReadonlySet<unknown>;
  readonly #original: Inner;
  readonly #isStructured: boolean;
  #model: Inner;
  #isNativeFormat = false;

  constructor(turn: Turn, model: Inner, toolNames: ReadonlySet<unknown>, isStructured: boolean) {
    super({});
    this.#turn = turn;
    this.#original = model;
    this.#model = model;
    this.#toolNames = toolNames;
    this.#isStructured = isStructured;
    this.disableStreaming = isStructured || !canStream(model);
  }

  _llmType(): string {
    return 'wardline';
  }

  /** LangChain chooses a strategy for structured output by it. */
  override get profile(): BaseChatModel['profile'] {
    return chatOf(this.#original).profile ?? {};
  }

  override getLsParams(options: Options): ReturnType<BaseChatModel['getLsParams']> {
    return chatOf(this.#original).getLsParams?.(options) ?? super.getLsParams(options);
  }

  override bindTools(tools: BindToolsInput[], options: object = {}): this {
    this.#model = bind(this.#original, tools, options);
    this.#isNativeFormat = 'response_format' in options;
    return this;
  }

  async _generate(messages: BaseMessage[], { signal }: Options): Promise<ChatResult> {
    const written = await this.#model.invoke(messages, { signal, callbacks: [] });
    const isFormat = (name: string): boolean => this.#isStructured && !this.#toolNames.has(name);
    const kind = this.#isNativeFormat ? 'json' : 'text';
    const message = await cleanMessage(this.#turn, kind, written as AIMessage, isFormat);
    this.hasAnswered = true;
    return { generations: [{ text: message.text, message }] };
  }

  override async *_streamResponseChunks(messages: BaseMessage[], { signal }: Options, run?: CallbackManagerForLLMRun) {
    const written = await this.#model.stream(messages, { signal, callbacks: [] });
    for await (const message of cleanChunks(this.#turn, written)) {
      const chunk = new ChatGenerationChunk({ text: message.text, message });
      yield chunk;
      await run?.handleLLMNewToken(chunk.text, undefined, undefined, undefined, undefined, { chunk });
    }
    this.hasAnswered = true;
  }

  /** Providers make these events themselves. Made from their chunks, they would lose tool calls and reasoning. */
  override async *_streamChatModelEvents(messages: BaseMessage[], { signal }: Options) {
    yield* cleanEvents(this.#turn, eventsOf(this.#model, messages, { signal }));
    this.hasAnswered = true;
  }
}
