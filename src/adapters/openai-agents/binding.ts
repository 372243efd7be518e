import { Agent, getHandoff, type Handoff, type Runner, type Tool } from '@openai/agents';
import type { AgentGuard } from '../agents/agent-guard.ts';
import type { Turn } from '../agents/turn.ts';
import { guardModel } from './model.ts';
import { bindTool, checkHoldable, holdTool } from './tools.ts';

/** An object that is `original` but for `changes`. Unlike a clone, it keeps the original's listeners and subclass. */
const derive = <Given extends object>(original: Given, changes: Partial<Given>): Given =>
  Object.assign(Object.create(original), changes);

/** An agent and all that it can hand over to. */
export function agentsFrom(first: Agent): Set<Agent> {
  const agents = new Set([first]);
  for (const agent of agents) for (const next of agent.handoffs) agents.add(getHandoff(next).agent as Agent);
  return agents;
}

/** Stand-ins for the agents, which work for one conversation only. */
export function bindAgent(guard: AgentGuard, turn: Turn, first: Agent, { config }: Runner): Agent {
  const bound = new Map<Agent, Agent>();
  const names = { held: new Set<string>(), handoffs: new Set<string>() };

  async function toolOf(tool: Tool): Promise<Tool> {
    checkHoldable(tool);
    if (tool.type !== 'function') return tool;
    names.held.add(tool.name);
    return bindTool(turn, await holdTool(guard, tool), tool);
  }

  function handoffOf(handoff: Handoff): Handoff {
    names.handoffs.add(handoff.toolName);
    return derive(handoff, {
      agent: bind(handoff.agent),
      onInvokeHandoff: async (context, args) => bind(await handoff.onInvokeHandoff(context, args)),
    });
  }

  function bind(agent: Agent): Agent {
    const known = bound.get(agent);
    if (known) return known;
    const model = agent.model || config.model || Agent.DEFAULT_MODEL_PLACEHOLDER;
    const source = {
      model,
      provider: config.modelProvider,
      hasOwnSettings: Object(agent).hasExplicitModelSettings?.() !== false,
    };
    const standIn = derive(agent, {
      model: guardModel(turn, source, names),
      // Asked at each step, and with the tools of the agent's MCP servers.
      getAllTools: async (...given) => Promise.all((await agent.getAllTools(...given)).map(toolOf)),
    });
    bound.set(agent, standIn);
    standIn.handoffs = agent.handoffs.map((next) => handoffOf(getHandoff(next) as Handoff));
    return standIn;
  }

  return bind(first);
}
