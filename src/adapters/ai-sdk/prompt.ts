import type { History, Origin } from '../agents/history.ts';
import type { Message } from './types.ts';

type AssistantPart = Extract<Message, { role: 'assistant' }>['content'][number];
type Output = Extract<AssistantPart, { type: 'tool-result' }>['output'];

async function outputOf(history: History, output: Output, origin: Origin): Promise<Output> {
  if (output.type === 'content') return { ...output, value: await history.resultParts(output.value, 'text', origin) };
  if (output.type === 'execution-denied')
    return output.reason ? { ...output, reason: await history.result(output.reason, origin) } : output;
  // The notice for blocked content is text, which is also JSON.
  return { ...output, value: await history.result(output.value, origin) } as Output;
}

async function saidOf(history: History, part: AssistantPart): Promise<AssistantPart> {
  if (part.type === 'text') return { ...part, text: await history.said(part.text) };
  if (part.type === 'reasoning') return { ...part, text: await history.thought(part.text) };
  if (part.type === 'tool-result') await history.mark(part.toolName);
  return part;
}

export async function refusalOf(history: History, prompt: readonly Message[]): Promise<string | null> {
  const position = prompt.findLastIndex(({ role }) => role === 'user');
  const latest = prompt[position];
  if (latest?.role !== 'user') return null;
  const isAnswered = prompt.slice(position).some(({ role }) => role === 'tool');
  return history.refusalOf({ parts: latest.content, position, isAnswered });
}

/** The prompt as the model may see it. The results of `held` tools were audited by the firewall. */
export async function promptOf(
  history: History,
  prompt: readonly Message[],
  held: ReadonlySet<string>,
): Promise<Message[]> {
  const system = prompt.findIndex(({ role }) => role === 'system');
  const lastAnswer = prompt.findLastIndex(({ role }) => role === 'assistant');
  const messages: Message[] = [];
  for (const [position, message] of prompt.entries()) {
    if (message.role === 'system') {
      messages.push(position === system ? { ...message, content: await history.system(message.content) } : message);
    } else if (message.role === 'user') {
      messages.push({ ...message, content: await history.user(message.content, 'text') });
    } else if (message.role === 'assistant') {
      messages.push({ ...message, content: await Promise.all(message.content.map((part) => saidOf(history, part))) });
    } else {
      const content = message.content.map(async (part) => {
        if (part.type !== 'tool-result') return part;
        const origin = { tool: part.toolName, isNew: position > lastAnswer && !held.has(part.toolName) };
        return { ...part, output: await outputOf(history, part.output, origin) };
      });
      messages.push({ ...message, content: await Promise.all(content) });
    }
  }
  return messages;
}
