import { Agent, type AgentOutputType, RunContext, Runner, type Tool } from '@openai/agents';
import type { ConversationOptions } from '../ai/conversation-api.ts';
import { InputError } from '../core/errors.ts';
import { quoted } from '../text/printable.ts';
import { AgentGuard } from './agents/agent-guard.ts';
import { type AgentOptions, checkAgentOptions, type Ward } from './agents/options.ts';
import { agentsFrom, bindAgent } from './openai-agents/binding.ts';
import { checkHoldable, holdTool } from './openai-agents/tools.ts';

export { toolContext } from './agents/tool-context.ts';

export interface GuardAgentOptions<Context, Output extends AgentOutputType> extends AgentOptions {
  /** The agents that it hands over to are guarded with it. Connect their MCP servers first. */
  readonly agent: Agent<Context, Output>;
  /** Your runner, if it has a `model` or a `modelProvider` of its own. Default: the SDK's. */
  readonly runner?: Runner;
}

async function toolsOf(agents: Iterable<Agent>): Promise<Tool[]> {
  const own = new Map<string, Tool>();
  const remote: Tool[] = [];
  for (const agent of agents) {
    for (const tool of agent.tools) {
      checkHoldable(tool);
      if (tool.type === 'function' && (own.get(tool.name) ?? tool) !== tool)
        throw new InputError('tools', `two are named ${quoted(tool.name)}.`, 'Approvals find a tool by its name.');
      own.set(tool.name, tool);
    }
    remote.push(...(await agent.getMcpTools(new RunContext())));
  }
  return [...own.values(), ...remote];
}

/**
 * Guards an agent. Call it once, at start-up: from then on this process runs the tools' approved calls. The function
 * that it gives makes the agent to `run` for one request.
 */
export async function guardAgent<Context, Output extends AgentOutputType>(
  ward: Ward,
  options: GuardAgentOptions<Context, Output>,
): Promise<(conversation: ConversationOptions) => Agent<Context, Output>> {
  checkAgentOptions(options, 'agent', 'runner');
  const guard = new AgentGuard(ward, options);
  const { agent: given, runner = new Runner() } = options ?? {};
  if (!(given instanceof Agent)) throw new InputError('agent', `expected an Agent, not ${quoted(given)}.`);
  if (!(runner instanceof Runner)) throw new InputError('runner', `expected a Runner, not ${quoted(runner)}.`);
  const agent = given as unknown as Agent;

  const tools = await toolsOf(agentsFrom(agent));
  const functions = tools.filter((tool) => tool.type === 'function');
  guard.checkTraits(
    functions.map(({ name }) => name),
    tools.map(({ name }) => name),
  );
  for (const tool of functions) await holdTool(guard, tool);

  return (conversation) => bindAgent(guard, guard.turn(conversation), agent, runner) as unknown as typeof given;
}
