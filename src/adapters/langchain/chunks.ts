import { AIMessageChunk } from '@langchain/core/messages';
import type { Flow } from '../agents/answers.ts';
import { isText } from '../agents/parts.ts';
import type { Turn } from '../agents/turn.ts';
import { notesOf, thoughtIn } from './answer.ts';
import { type Block, blocksOf, fetchedIn, outputWith, rewritten, thoughtField } from './blocks.ts';

/** Text that arrives in chunks, and the way to send what is left of it at its end. */
interface Lane {
  readonly flow: Flow;
  readonly tail: (rest: string) => AIMessageChunk;
}

export async function* cleanChunks({ answers, history }: Turn, source: AsyncIterable<AIMessageChunk>) {
  const lanes = new Map<string, Lane>();
  let shown = '';
  let id: string | undefined;
  let output: unknown;
  async function push(name: string, text: string, tail: Lane['tail']): Promise<string> {
    const flow = lanes.get(name)?.flow ?? (await answers.flow(name === 'text' ? 'text' : 'reasoning'));
    lanes.set(name, { flow, tail });
    const safe = flow.push(text);
    if (name === 'text') shown += safe;
    return safe;
  }
  async function* end(names: string[]): AsyncGenerator<AIMessageChunk> {
    for (const name of names) {
      const lane = lanes.get(name);
      lanes.delete(name);
      const rest = await lane?.flow.end();
      if (name === 'text') shown += rest;
      if (lane && rest) yield lane.tail(rest);
    }
  }

  for await (const chunk of source) {
    id = chunk.id ?? id;
    output = Object(chunk.response_metadata).output ?? output;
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
  if (output) yield new AIMessageChunk({ id, content: '', response_metadata: outputWith(output, shown) });
}
