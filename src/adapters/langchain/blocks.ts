import type { BaseMessage, ToolCall } from '@langchain/core/messages';
import { isRecord } from '../../core/input.ts';
import { type Part, textIn, withoutEchoes } from '../agents/parts.ts';

export type Block = Part & Record<string, unknown>;

const PROVIDER_TOOL = /server_tool|_tool_result$|^mcp_|_call$|^(?:executableCode|codeExecutionResult)$/;
const OWN_TOOL = /^(?:invalid_|custom_)?(?:tool|function)_call$/;

export const blocksOf = ({ content }: BaseMessage): Block[] =>
  (typeof content === 'string' ? [content] : (content as (Block | string)[])).map((block) =>
    typeof block === 'string' ? { type: 'text', text: block } : block,
  );

/** The field that holds a block's reasoning, if it is such a block. */
export const thoughtField = (block: Block): string | undefined =>
  ['thinking', 'reasoning'].find((field) => typeof block[field] === 'string');

/** A message of the same class with other content. Plain text stays plain. */
export function rewritten<Message extends BaseMessage>(message: Message, blocks: Block[], more: object = {}): Message {
  const content = typeof message.content === 'string' ? textIn(blocks, '') : blocks;
  const fields = Object.entries(message).filter(([key]) => !key.startsWith('lc_') && key !== 'type');
  const Kind = message.constructor as new (fields: object) => Message;
  return new Kind({ ...Object.fromEntries(fields), content, ...more });
}

/** A result does not always name its tool, and then counts by the call before it. */
export function providerToolsIn(blocks: readonly Record<string, unknown>[]): string[] {
  return blocks
    .filter(({ type }) => PROVIDER_TOOL.test(String(type)) && !OWN_TOOL.test(String(type)))
    .map(({ name, type }) => String(name ?? type).replace(/_call$|_tool_result$/, ''))
    .filter((name) => !/^server_tool.*_result$/.test(name));
}

/** The provider's own tools that an answer has used. */
export function fetchedIn(message: BaseMessage): string[] {
  const notes: Record<string, unknown> = { ...message.response_metadata, ...message.additional_kwargs };
  const outputs = Array.isArray(notes.tool_outputs) ? notes.tool_outputs.filter(isRecord) : [];
  const tools = providerToolsIn([...blocksOf(message), ...outputs]);
  return notes.citations || notes.groundingMetadata ? [...tools, "the provider's sources"] : tools;
}

/**
 * OpenAI's model keeps its response's items in the metadata and sends those back in the message's place, with ids that
 * the service insists on. This gives them the message's text and arguments.
 */
export function outputWith(output: unknown, text: string, calls: readonly ToolCall[] = []): { output?: unknown } {
  if (!Array.isArray(output)) return {};
  const items = output.filter(isRecord);
  const last = items.findLast(({ type }) => type === 'message');
  const itemOf = ({ parsed_arguments: _, ...item }: Record<string, unknown>, isLast: boolean): object => {
    if (item.type === 'reasoning') return { ...withoutEchoes(item), summary: [] };
    if (item.type === 'message')
      return { ...item, content: [{ type: 'output_text', text: isLast ? text : '', annotations: [] }] };
    const call = item.type === 'function_call' && calls.find(({ id }) => id === item.call_id);
    return call ? { ...item, arguments: JSON.stringify(call.args) } : item;
  };
  return { output: items.map((item) => itemOf(item, item === last)) };
}
