import type { ToolTraits } from '../../ai/tools/tool.ts';
import type { Guardrails } from '../../compose/features/ai-api.ts';
import { runtimeOf } from '../../compose/runtime-of.ts';
import { parseOptions } from '../../core/input.ts';

/** What `createWardline()` resolves to. */
export interface Ward {
  readonly ai: Guardrails;
}

export interface AgentOptions<Name extends string = string> {
  /** By the tool's name. A tool with none counts as one that writes, reaches outside and returns untrusted text. */
  readonly traits?: { readonly [Each in Name]?: ToolTraits };
  /** Nobody outside can have written the files and images in users' messages. Default: false. */
  readonly trustAttachments?: boolean;
}

export function guardrailsOf(ward: Ward): Guardrails {
  runtimeOf(ward);
  return ward.ai;
}

/** `more` are the options of one adapter, which it checks itself. */
export function checkAgentOptions(options: unknown, ...more: string[]): void {
  parseOptions(options, 'options', ['traits', 'trustAttachments', ...more]);
}
