import { type AIMessage, AIMessageChunk, type BaseMessage } from '@langchain/core/messages';
import { isRecord } from '../../core/input.ts';
import type { Flow, Kind } from '../agents/answers.ts';
import { isText, textIn, withoutEchoes, withText } from '../agents/parts.ts';
import type { Turn } from '../agents/turn.ts';
import { type Block, blocksOf, fetchedIn, rewritten, thoughtField } from './messages.ts';

/** Providers keep copies of the answer beside the content. Reasoning's id and encrypted form must go back to them. */
function notesOf(message: BaseMessage, thought: string | undefined, ...more: string[]): object {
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

function thoughtIn({ additional_kwargs: { reasoning_content: thought } }: BaseMessage): string | undefined {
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
  const blocks = withText(given, await answers.whole(kind, textIn(given, '')), '').map(async (block) => {
    const field = thoughtField(block);
    if (field) return { ...block, [field]: await answers.whole('reasoning', String(block[field])) };
    if (block.id === undefined || !structured.has(block.id)) return block;
    return { ...block, ['input' in block ? 'input' : 'args']: structured.get(block.id) };
  });
  const thought = thoughtIn(message);
  const cleanThought = thought && (await answers.whole('reasoning', thought));
  return rewritten(message, await Promise.all(blocks), {
    tool_calls: calls,
    tool_call_chunks: undefined,
    ...notesOf(message, cleanThought, ...(structured.size > 0 ? ['tool_calls', 'function_call'] : [])),
  });
}

/** Text that arrives in chunks, and the way to send what is left of it at its end. */
interface Lane {
  readonly flow: Flow;
  readonly tail: (rest: string) => AIMessageChunk;
}

/** A model that cannot stream gives one whole message. */
function chunkOf(message: AIMessage | AIMessageChunk): AIMessageChunk {
  if (AIMessageChunk.isInstance(message)) return message;
  const { id, content, additional_kwargs, response_metadata, usage_metadata, tool_calls = [] } = message as AIMessage;
  const tool_call_chunks = tool_calls.map((call, index) => ({
    ...call,
    args: JSON.stringify(call.args),
    index,
    type: 'tool_call_chunk' as const,
  }));
  return new AIMessageChunk({ id, content, additional_kwargs, response_metadata, usage_metadata, tool_call_chunks });
}

export async function* cleanChunks({ answers, history }: Turn, source: AsyncIterable<AIMessageChunk>) {
  const lanes = new Map<string, Lane>();
  async function push(name: string, text: string, tail: Lane['tail']): Promise<string> {
    const flow = lanes.get(name)?.flow ?? (await answers.flow(name === 'text' ? 'text' : 'reasoning'));
    lanes.set(name, { flow, tail });
    return flow.push(text);
  }
  async function* end(names: string[]): AsyncGenerator<AIMessageChunk> {
    for (const name of names) {
      const lane = lanes.get(name);
      lanes.delete(name);
      const rest = await lane?.flow.end();
      if (lane && rest) yield lane.tail(rest);
    }
  }

  for await (const given of source) {
    const chunk = chunkOf(given);
    const { id } = chunk;
    const isPlain = typeof chunk.content === 'string';
    for (const tool of fetchedIn(chunk)) await history.mark(tool);
    if (chunk.text !== '') yield* end([...lanes.keys()].filter((name) => name !== 'text'));
    const blocks: Block[] = [];
    for (const block of blocksOf(chunk)) {
      const { type, index } = block;
      const field = isText(block) ? 'text' : thoughtField(block);
      if (!field || block[field] === '') {
        blocks.push(block);
        continue;
      }
      const safe = await push(field === 'text' ? field : `${field} ${index}`, String(block[field]), (rest) => {
        return new AIMessageChunk({ id, content: isPlain ? rest : [{ type, index, [field]: rest }] });
      });
      blocks.push({ ...block, [field]: safe });
    }
    const thought = thoughtIn(chunk);
    const tail = (rest: string) =>
      new AIMessageChunk({ id, content: '', additional_kwargs: { reasoning_content: rest } });
    yield rewritten(chunk, blocks, notesOf(chunk, thought && (await push('reasoning_content', thought, tail))));
  }
  yield* end([...lanes.keys()]);
}
