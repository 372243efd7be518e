import type { AIMessage, BaseMessage } from '@langchain/core/messages';
import { isRecord } from '../../core/input.ts';
import type { Kind } from '../agents/answers.ts';
import { textIn, withoutEchoes, withText } from '../agents/parts.ts';
import type { Turn } from '../agents/turn.ts';
import { blocksOf, fetchedIn, outputWith, rewritten, thoughtField } from './blocks.ts';

/** Providers keep copies of the answer beside the content. Reasoning's id and encrypted form must go back to them. */
export function notesOf(message: BaseMessage, thought: string | undefined, ...more: string[]) {
  const { reasoning } = message.additional_kwargs;
  return {
    response_metadata: withoutEchoes(message.response_metadata, 'output', 'output_text', 'message'),
    additional_kwargs: {
      ...withoutEchoes(message.additional_kwargs, '__raw_response', 'parsed', 'refusal', ...more),
      ...(isRecord(reasoning) && { reasoning: { ...withoutEchoes(reasoning), summary: [] } }),
      ...(thought !== undefined && { reasoning_content: thought }),
    },
  };
}

export function thoughtIn({ additional_kwargs: { reasoning_content: thought } }: BaseMessage): string | undefined {
  return typeof thought === 'string' ? thought : undefined;
}

/** `isFormat` tells the calls that are structured output from those of real tools. */
export async function cleanMessage(turn: Turn, kind: Kind, message: AIMessage, isFormat: (name: string) => boolean) {
  const { answers, history } = turn;
  for (const source of fetchedIn(message)) await history.mark(source);
  const structured = new Map<unknown, unknown>();
  const calls = [];
  for (const call of message.tool_calls ?? []) {
    const args = isFormat(call.name) ? await answers.value(call.args) : call.args;
    if (isFormat(call.name)) structured.set(call.id, args);
    calls.push({ ...call, args });
  }
  const given = blocksOf(message);
  const text = await answers.whole(kind, textIn(given, ''));
  const blocks = withText(given, text, '').map(async (block) => {
    const field = thoughtField(block);
    if (field) return { ...block, [field]: await answers.whole('reasoning', String(block[field])) };
    if (block.id === undefined || !structured.has(block.id)) return block;
    return { ...block, ['input' in block ? 'input' : 'args']: structured.get(block.id) };
  });
  const thought = thoughtIn(message);
  const cleanThought = thought && (await answers.whole('reasoning', thought));
  const notes = notesOf(message, cleanThought, ...(structured.size > 0 ? ['tool_calls', 'function_call'] : []));
  const output = outputWith(Object(message.response_metadata).output, text, calls);
  return rewritten(message, await Promise.all(blocks), {
    tool_calls: calls,
    tool_call_chunks: undefined,
    ...notes,
    response_metadata: { ...notes.response_metadata, ...output },
  });
}
