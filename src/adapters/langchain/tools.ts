import { ToolMessage } from '@langchain/core/messages';
import type { RunnableConfig } from '@langchain/core/runnables';
import type { ClientTool } from '@langchain/core/tools';
import { toJsonSchema } from '@langchain/core/utils/json_schema';
import type { ToolCallHandler, ToolCallRequest } from 'langchain';
import { isStandardSchema } from '../../ai/schema/standard-schema.ts';
import type { Tool as Held, JsonSchema, StandardSchema, ToolContext } from '../../ai/tools/tool.ts';
import { isRecord } from '../../core/input.ts';
import type { AgentGuard } from '../agents/agent-guard.ts';
import { wordsIn } from '../agents/parts.ts';
import { describe, standardSchema } from '../agents/schemas.ts';
import type { Turn } from '../agents/turn.ts';
import { blocksOf } from './blocks.ts';

type Result = Awaited<ReturnType<ToolCallHandler>>;

export const runsHere = (tool: unknown): tool is ClientTool => typeof Object(tool).invoke === 'function';

/** The tool parses its arguments itself, so they must reach it without the schema's transforms. */
function inputOf({ schema }: ClientTool): StandardSchema | JsonSchema {
  if (!isStandardSchema(schema)) return schema as JsonSchema;
  return standardSchema(describe(schema) ?? toJsonSchema(schema as never), async (value) => {
    const { issues } = (await schema['~standard'].validate(value)) as { issues?: unknown };
    return issues ? { issues } : { value };
  });
}

const invoke = (tool: ClientTool, input: unknown, config: RunnableConfig | undefined, wardline: ToolContext) =>
  (tool.invoke as (input: unknown, config: object) => Promise<unknown>)(input, { ...config, wardline });

export const holdTool = (guard: AgentGuard, tool: ClientTool): Held =>
  guard.tool(tool.name, () => ({
    description: tool.description,
    input: inputOf(tool),
    // As a call, so that arguments which look like one are not taken for it; and without the approver's callbacks.
    run: (args, context) => invoke(tool, { type: 'tool_call', name: tool.name, args }, { callbacks: [] }, context),
  }));

/** A command may carry tool messages in its update. */
function wordsOf(result: Result): string {
  const messages = ToolMessage.isInstance(result) ? result : isRecord(result.update) && result.update.messages;
  return wordsIn([messages].flat().filter(ToolMessage.isInstance).flatMap(blocksOf));
}

export async function callTool(turn: Turn, held: Held, request: ToolCallRequest, handler: ToolCallHandler) {
  const { toolCall, runtime } = request;
  const tool = request.tool as ClientTool;
  const reply = (content: string, status?: 'error'): ToolMessage =>
    new ToolMessage({ content, status, name: toolCall.name, tool_call_id: toolCall.id ?? '' });
  try {
    const result = await turn.call(held, toolCall.args, {
      id: toolCall.id,
      async run(args, context) {
        const informed = Object.assign(Object.create(tool), {
          invoke: (input: unknown, config?: RunnableConfig) => invoke(tool, input, config, context),
        });
        return handler({ ...request, tool: informed, toolCall: { ...toolCall, args: args as typeof toolCall.args } });
      },
      words: wordsOf,
    });
    return typeof result === 'string' ? reply(result) : result;
  } catch (error) {
    if (Object(error).is_bubble_up || runtime.signal?.aborted) throw error;
    // An agent shows its model a tool's error, but ends the run on one that passes through a middleware.
    return reply(String(error), 'error');
  }
}
