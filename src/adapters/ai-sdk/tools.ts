import { asSchema, jsonSchema, type Tool } from 'ai';
import type { JsonSchema, StandardSchema, ToolContext } from '../../ai/tools/tool.ts';
import { messageOf } from '../../core/errors.ts';
import type { AgentGuard } from '../agents/agent-guard.ts';
import { wordsIn } from '../agents/parts.ts';
import { describe, standardSchema } from '../agents/schemas.ts';
import type { Turn } from '../agents/turn.ts';

type Options = Parameters<NonNullable<Tool['execute']>>[1];

function inputOf(tool: Tool, outline: object): StandardSchema | JsonSchema {
  if (describe(tool.inputSchema)) return tool.inputSchema as StandardSchema;
  const { validate } = asSchema(tool.inputSchema);
  if (!validate) return outline as JsonSchema;
  return standardSchema(outline, async (given) => {
    const result = await validate(given);
    return result.success ? { value: result.value } : { issues: [{ message: messageOf(result.error) }] };
  });
}

/** A tool that yields has its result last. */
async function execute(tool: Tool, args: unknown, options: Options, wardline: ToolContext): Promise<unknown> {
  const result = await tool.execute?.(args, { ...options, wardline } as Options);
  if (typeof result?.[Symbol.asyncIterator] !== 'function') return result;
  let last: unknown;
  for await (last of result);
  return last;
}

async function wordsOf(tool: Tool, toolCallId: string, input: unknown, output: unknown): Promise<unknown> {
  const converted = await tool.toModelOutput?.({ toolCallId, input, output });
  if (!converted) return output;
  if (converted.type === 'content') return wordsIn(converted.value);
  return 'value' in converted ? converted.value : '';
}

/** Registers a tool that has an `execute`, and gives the way to bind it to a run. */
export async function holdTool(guard: AgentGuard, name: string, tool: Tool): Promise<(turn: Turn) => Tool> {
  const outline = await asSchema(tool.inputSchema).jsonSchema;
  const input = inputOf(tool, outline);
  const held = guard.tool(name, () => ({
    description: typeof tool.description === 'string' ? tool.description : undefined,
    input,
    destructive: tool.needsApproval ? true : undefined,
    run: (args, context) => execute(tool, args, { toolCallId: context.approval ?? '', messages: [] }, context),
  }));
  // The firewall validates, once it has restored placeholders and filled in owner keys.
  const inputSchema = jsonSchema(outline);
  const { toModelOutput } = tool;
  return (turn) =>
    ({
      ...tool,
      inputSchema,
      needsApproval: undefined,
      execute(given: unknown, options: Options) {
        let checked: unknown;
        return turn.call(held, given, {
          id: options.toolCallId,
          run(args, context) {
            checked = args;
            return execute(tool, args, options, context);
          },
          words: (output) => wordsOf(tool, options.toolCallId, checked, output),
        });
      },
      toModelOutput:
        toModelOutput &&
        ((call) => (turn.isNotice(call.output) ? { type: 'text', value: call.output } : toModelOutput(call))),
    }) as Tool;
}
