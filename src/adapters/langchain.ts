import { AIMessage, type BaseMessage } from '@langchain/core/messages';
import type { ClientTool, ServerTool } from '@langchain/core/tools';
import { type AgentMiddleware, createMiddleware, type ToolCallHandler } from 'langchain';
import { z } from 'zod';
import type { ConversationOptions } from '../ai/conversation-api.ts';
import { InputError } from '../core/errors.ts';
import { quoted } from '../text/printable.ts';
import { AgentGuard } from './agents/agent-guard.ts';
import { type AgentOptions, checkAgentOptions, type Ward } from './agents/options.ts';
import type { Turn } from './agents/turn.ts';
import { GuardedModel, instanceOf } from './langchain/guarded-model.ts';
import { messagesOf, refusalOf, withCanary } from './langchain/messages.ts';
import { callTool, holdTool, runsHere } from './langchain/tools.ts';

export { toolContext } from './agents/tool-context.ts';

export interface GuardAgentOptions extends AgentOptions {
  /** The agent's tools. One that is left out is guarded too, but can have no traits and is not held until it is called. */
  readonly tools?: readonly (ClientTool | ServerTool)[];
}

type ContextSchema = z.ZodObject<{ conversation: z.ZodType<ConversationOptions, ConversationOptions> }>;

const contextSchema: ContextSchema = z.object({
  conversation: z.custom<ConversationOptions>(Boolean, 'Pass { context: { conversation: { id, subject } } }.'),
});

const nameOf = (tool: ClientTool | ServerTool): string => String(tool.name ?? Object(tool).type);

/**
 * Makes the middleware for `createAgent`, where it goes last. Call it once, at start-up: from then on this process runs
 * the tools' approved calls. Each run names its user with `{ context: { conversation: { id, subject } } }`.
 */
export async function guardAgent(
  ward: Ward,
  options: GuardAgentOptions = {},
): Promise<AgentMiddleware<undefined, ContextSchema, z.input<ContextSchema>>> {
  checkAgentOptions(options, 'tools');
  const guard = new AgentGuard(ward, options);
  const { tools = [] } = options;
  if (!Array.isArray(tools)) throw new InputError('tools', `expected a list, not ${quoted(tools)}.`);
  guard.checkTraits(tools.filter(runsHere).map(nameOf), tools.map(nameOf));
  for (const tool of tools.filter(runsHere)) holdTool(guard, tool);

  // A step that is tried again has the same list of messages, and must not audit its prompt again.
  const steps = new WeakMap<BaseMessage[], Turn>();

  return createMiddleware({
    name: 'Wardline',
    contextSchema,
    async wrapModelCall(request, handler) {
      const fresh = guard.turn(request.runtime.context.conversation);
      const tried = steps.get(request.state.messages);
      const turn = tried?.isFor(fresh) ? tried : fresh;
      steps.set(request.state.messages, turn);
      const refusal = await refusalOf(turn.history, request.messages);
      if (refusal !== null)
        return new AIMessage({ content: refusal, response_metadata: { finish_reason: 'content_filter' } });
      const toolNames = new Set(request.tools.map(nameOf));
      const model = new GuardedModel(turn, await instanceOf(request.model), toolNames, Boolean(request.responseFormat));
      const response = await handler({
        ...request,
        model,
        systemMessage: await withCanary(turn.history, request.systemMessage),
        messages: await messagesOf(turn.history, request.messages, request.systemMessage.text === ''),
      });
      if (model.hasAnswered) return response;
      throw new InputError('middleware', "another one answered in the guarded model's place.", "Put Wardline's last.");
    },
    wrapToolCall(request, handler) {
      if (!runsHere(request.tool)) return handler(request);
      return callTool(
        guard.turn(request.runtime.context.conversation),
        holdTool(guard, request.tool),
        request,
        handler as ToolCallHandler,
      );
    },
  });
}
