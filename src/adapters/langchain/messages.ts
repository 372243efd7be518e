import { AIMessage, type BaseMessage, HumanMessage, SystemMessage, ToolMessage } from '@langchain/core/messages';
import { isRecord } from '../../core/input.ts';
import type { History } from '../agents/history.ts';
import { textIn, withText } from '../agents/parts.ts';
import { blocksOf, fetchedIn, outputWith, rewritten, thoughtField } from './blocks.ts';

export async function refusalOf(history: History, messages: readonly BaseMessage[]): Promise<string | null> {
  const position = messages.findLastIndex(isUser);
  const latest = messages[position];
  if (!latest) return null;
  const isAnswered = messages.slice(position).some(ToolMessage.isInstance);
  return history.refusalOf({ parts: blocksOf(latest), position, isAnswered });
}

/** A message with a role of its own making counts as the user's. */
const isUser = (message: BaseMessage): boolean =>
  HumanMessage.isInstance(message) || !['ai', 'tool', 'system'].includes(message.type);

export async function withCanary<Message extends BaseMessage>(history: History, message: Message): Promise<Message> {
  const [first, ...rest] = blocksOf(message);
  if (typeof first?.text !== 'string' || message.text === '') return message;
  return rewritten(message, [{ ...first, text: await history.system(first.text) }, ...rest]);
}

async function saidOf(history: History, message: AIMessage): Promise<BaseMessage> {
  for (const source of fetchedIn(message)) await history.mark(source);
  const blocks = blocksOf(message);
  const text = await history.said(textIn(blocks, ''));
  const hidden = withText(blocks, text, '').map(async (block) => {
    const field = thoughtField(block);
    if (field) return { ...block, [field]: await history.thought(String(block[field])) };
    return isRecord(block.input) ? { ...block, input: await history.saidJson(block.input) } : block;
  });
  // Structured output may be a tool call, and then its arguments hold restored values too.
  const calls = (message.tool_calls ?? []).map(async (call) => ({ ...call, args: await history.saidJson(call.args) }));
  const [hiddenCalls, metadata] = [await Promise.all(calls), message.response_metadata];
  const { reasoning_content: thought } = message.additional_kwargs;
  const reasoning = typeof thought === 'string' && { reasoning_content: await history.thought(thought) };
  return rewritten(message, await Promise.all(hidden), {
    tool_calls: hiddenCalls,
    response_metadata: { ...metadata, ...outputWith(Object(metadata).output, text, hiddenCalls) },
    additional_kwargs: { ...message.additional_kwargs, ...reasoning },
  });
}

/** The messages as the model may see them. Every tool's result has been audited by the firewall. */
export async function messagesOf(history: History, given: readonly BaseMessage[], needsCanary: boolean) {
  const system = needsCanary ? given.find(SystemMessage.isInstance) : undefined;
  const calls = new Map<string | undefined, { name: string; args: unknown }>();
  const messages: BaseMessage[] = [];
  for (const message of given) {
    if (AIMessage.isInstance(message)) {
      for (const call of message.tool_calls ?? []) calls.set(call.id, call);
      messages.push(await saidOf(history, message));
    } else if (ToolMessage.isInstance(message)) {
      const call = calls.get(message.tool_call_id);
      const origin = { tool: message.name ?? call?.name ?? 'a tool', isNew: false };
      // LangChain answers structured output with a copy of it, which is the model's own words.
      const blocks =
        call && message.content === JSON.stringify(call.args)
          ? [{ type: 'text', text: await history.said(message.content) }]
          : await history.resultParts(blocksOf(message), 'text', origin);
      messages.push(rewritten(message, blocks));
    } else if (isUser(message)) {
      messages.push(rewritten(message, await history.user(blocksOf(message), 'text')));
    } else {
      messages.push(message === system ? await withCanary(history, message) : message);
    }
  }
  return messages;
}
