import { type Tool, type ToolSet, wrapLanguageModel } from 'ai';
import type { ConversationOptions } from '../ai/conversation-api.ts';
import { InputError } from '../core/errors.ts';
import { isRecord } from '../core/input.ts';
import { quoted } from '../text/printable.ts';
import { AgentGuard } from './agents/agent-guard.ts';
import { type AgentOptions, checkAgentOptions, type Ward } from './agents/options.ts';
import type { Turn } from './agents/turn.ts';
import { middlewareOf } from './ai-sdk/middleware.ts';
import { holdTool } from './ai-sdk/tools.ts';

export { toolContext } from './agents/tool-context.ts';

type Model = Parameters<typeof wrapLanguageModel>[0]['model'];

export interface GuardAgentOptions<Tools extends ToolSet> extends AgentOptions<NoInfer<keyof Tools & string>> {
  readonly model: Model;
  readonly tools?: Tools;
}

/** A call that is held or refused has a notice for its result. */
export type GuardedTools<Tools extends ToolSet> = {
  [Name in keyof Tools]: Tools[Name] extends Tool<infer Input, infer Output>
    ? Tool<Input, Output | string>
    : Tools[Name];
};

/** Gives the model and the tools for one request, to spread into `generateText`, `streamText` or an agent's call. */
export type GuardedAgent<Tools extends ToolSet> = (conversation: ConversationOptions) => {
  model: ReturnType<typeof wrapLanguageModel>;
  tools: GuardedTools<Tools>;
};

/** Guards a model and its tools. Call it once, at start-up: from then on this process runs the tools' approved calls. */
export async function guardAgent<Tools extends ToolSet = Record<never, never>>(
  ward: Ward,
  options: GuardAgentOptions<Tools>,
): Promise<GuardedAgent<Tools>> {
  checkAgentOptions(options, 'model', 'tools');
  const guard = new AgentGuard(ward, options);
  const { model, tools = {} as ToolSet } = options ?? {};
  if (typeof model?.doGenerate !== 'function')
    throw new InputError('model', `expected a provider's model, not ${quoted(model)}.`, 'For an id, use gateway(id).');
  if (!isRecord(tools)) throw new InputError('tools', `expected tools by their names, not ${quoted(tools)}.`);

  const names = Object.keys(tools);
  const held = new Set(names.filter((name) => tools[name]?.execute));
  guard.checkTraits(
    [...held],
    names.filter((name) => !held.has(name)),
  );
  const binders: [string, (turn: Turn) => Tool][] = [];
  for (const [name, tool] of Object.entries(tools) as [string, Tool][])
    binders.push([name, held.has(name) ? await holdTool(guard, name, tool) : () => tool]);

  return (conversation) => {
    const turn = guard.turn(conversation);
    return {
      model: wrapLanguageModel({ model, middleware: middlewareOf(turn, held) }),
      tools: Object.fromEntries(binders.map(([name, bind]) => [name, bind(turn)])) as GuardedTools<Tools>,
    };
  };
}
