import {
  type AgentInputItem,
  getDefaultModelSettings,
  type Model,
  type ModelProvider,
  type ModelRequest,
  type protocol,
  Usage,
} from '@openai/agents';
import type { Kind } from '../agents/answers.ts';
import type { Turn } from '../agents/turn.ts';
import { inputOf, type Names, refusalOf } from './input.ts';
import { cleanEvents, cleanOutput } from './output.ts';

export interface Source {
  /** Empty for the provider's default. */
  readonly model: Model | string;
  readonly provider: ModelProvider;
  readonly hasOwnSettings: boolean;
}

const kindOf = ({ outputType }: ModelRequest): Kind => (outputType === 'text' ? 'text' : 'json');
const itemsOf = ({ input }: ModelRequest): AgentInputItem[] =>
  typeof input === 'string' ? [{ role: 'user', content: input }] : input;

/** Structured output has no room for a refusal, so there it takes the SDK's own way for one. */
const answerOf = (request: ModelRequest, refusal: string): protocol.AssistantMessageItem => ({
  type: 'message',
  role: 'assistant',
  status: 'completed',
  content: [kindOf(request) === 'text' ? { type: 'output_text', text: refusal } : { type: 'refusal', refusal }],
});

/** The runner gives a model that it knows by name these settings, and it no longer sees the name. */
function namedSettings({ model, hasOwnSettings }: Source, request: ModelRequest): Partial<ModelRequest> {
  if (typeof model !== 'string') return {};
  if (model === '' && request.prompt) return { overridePromptModel: false };
  if (hasOwnSettings) return {};
  return { modelSettings: { ...getDefaultModelSettings(model || undefined), ...request.modelSettings } };
}

export function guardModel(turn: Turn, source: Source, names: Names): Model {
  const { history } = turn;
  const resolve = async (): Promise<Model> =>
    typeof source.model === 'string' ? source.provider.getModel(source.model || undefined) : source.model;
  const prepared = async (request: ModelRequest): Promise<ModelRequest> => ({
    ...request,
    ...namedSettings(source, request),
    systemInstructions: request.systemInstructions && (await history.system(request.systemInstructions)),
    input: await inputOf(history, itemsOf(request), names),
  });
  return {
    async getResponse(request) {
      const refusal = await refusalOf(history, itemsOf(request));
      // With the id of the last response, a conversation that the provider keeps goes on from there.
      if (refusal !== null)
        return { output: [answerOf(request, refusal)], usage: new Usage(), responseId: request.previousResponseId };
      const { providerData: _, ...response } = await (await resolve()).getResponse(await prepared(request));
      return { ...response, output: await cleanOutput(turn, kindOf(request), response.output) };
    },
    async *getStreamedResponse(request) {
      const refusal = await refusalOf(history, itemsOf(request));
      if (refusal === null) {
        yield* cleanEvents(turn, kindOf(request), (await resolve()).getStreamedResponse(await prepared(request)));
        return;
      }
      const usage = { inputTokens: 0, outputTokens: 0, totalTokens: 0 };
      const response = { id: request.previousResponseId ?? '', usage, output: [answerOf(request, refusal)] };
      yield { type: 'response_started' };
      yield { type: 'output_text_delta', delta: refusal };
      yield { type: 'response_done', response };
    },
    getRetryAdvice: async (failure) => (await resolve()).getRetryAdvice?.(failure),
  };
}
