import { type FunctionTool, RunContext, type Tool } from '@openai/agents';
import type { Tool as Held } from '../../ai/tools/tool.ts';
import { InputError } from '../../core/errors.ts';
import { quoted } from '../../text/printable.ts';
import type { AgentGuard } from '../agents/agent-guard.ts';
import { isMedia, type Part, wordsIn } from '../agents/parts.ts';
import type { Turn } from '../agents/turn.ts';

type Details = Parameters<FunctionTool['invoke']>[2];

/** The SDK turns a flag into a function without parameters. A rule of the app's own counts as "always". */
const asksForApproval = async ({ needsApproval }: FunctionTool): Promise<boolean> =>
  needsApproval.length > 0 || (needsApproval as () => Promise<boolean>)();

export function checkHoldable(tool: Tool): void {
  if (tool.type === 'function' || tool.type === 'hosted_tool') return;
  const problem = `${quoted(tool.name)} is a ${tool.type} tool, whose calls the firewall cannot hold.`;
  throw new InputError('tools', problem, 'Offer it as a function tool.');
}

export async function holdTool(guard: AgentGuard, tool: FunctionTool): Promise<Held> {
  const destructive = (await asksForApproval(tool)) || undefined;
  return guard.tool(tool.name, () => ({
    description: tool.description,
    input: tool.parameters,
    destructive,
    run: (args, wardline) => tool.invoke(new RunContext(), JSON.stringify(args), { wardline } as Details),
  }));
}

function argumentsOf(input: string): unknown {
  try {
    return JSON.parse(input || '{}');
  } catch {
    // The firewall refuses it, and logs that.
    return input;
  }
}

function wordsOf(result: unknown): unknown {
  const parts = [result].flat();
  return parts.some(isMedia) ? wordsIn(parts.filter(Boolean) as Part[]) : result;
}

export function bindTool(turn: Turn, held: Held, tool: FunctionTool): FunctionTool {
  return {
    ...tool,
    needsApproval: async () => false,
    invoke: (context, input, details) =>
      turn.call(held, argumentsOf(input), {
        id: details?.toolCall?.callId,
        // The SDK knows a call's details by their identity, so they are added to and not copied.
        run: (args, wardline) => tool.invoke(context, JSON.stringify(args), Object.assign(details ?? {}, { wardline })),
        words: wordsOf,
      }),
  };
}
